package access

import (
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Methods are those that the proxy relays. They leave out CONNECT, and TRACE,
// whose reply would quote the token.
var Methods = []string{
	http.MethodGet, http.MethodHead, http.MethodPost, http.MethodPut, http.MethodPatch, http.MethodDelete, http.MethodOptions,
}

// route is a parsed "METHOD [host]/path/GLOB".
type route struct {
	method, host string
	segments     []string
}

var (
	routeHost = regexp.MustCompile(`^(?:[\w-]+(?:\.[\w-]+)+(?::\d+)?)?$`)
	escaped   = regexp.MustCompile(`%(?:[[:xdigit:]]{2}|[uU][[:xdigit:]]{4})`)
)

// parseRoute returns errors that finish the sentence "The route …".
func parseRoute(text string) (route, error) {
	fields := strings.Fields(text)
	if len(fields) != 2 || len(text) > 500 {
		return route{}, errors.New("is not one method and one path of up to 500 characters")
	}
	r := route{method: strings.ToUpper(fields[0])}
	if r.method != "*" && !slices.Contains(Methods, r.method) {
		return route{}, fmt.Errorf("must start with one of %s, or *", strings.Join(Methods, ", "))
	}
	host, path, found := strings.Cut(fields[1], "/")
	if r.host = strings.TrimSuffix(host, ":443"); !found || !routeHost.MatchString(host) {
		return route{}, errors.New("needs a path that starts with /, or a bare host name and a path")
	}
	switch {
	case strings.Contains(path, "?"):
		return route{}, errors.New("has a query, but only paths are matched")
	case strings.ContainsAny(path, "{}"):
		return route{}, errors.New("has a {placeholder}, where * stands for one segment")
	case strings.Contains(strings.ToUpper(path), "%2A"):
		return route{}, errors.New("has an escaped *, which cannot be told from a wildcard")
	}
	var err error
	if r.segments, err = splitPath("/" + path); err != nil {
		return route{}, err
	}
	if slices.ContainsFunc(r.segments, func(s string) bool { return s != "**" && strings.Contains(s, "**") }) {
		return route{}, errors.New("has a ** that is not a whole segment")
	}
	return r, nil
}

// splitPath returns a path's unescaped segments; a final slash gives an empty
// one. It refuses any spelling that two servers could split differently, with
// an error that finishes the sentence "a path that …".
func splitPath(path string) ([]string, error) {
	rest, rooted := strings.CutPrefix(path, "/")
	if !rooted && path != "" {
		return nil, errors.New("does not start with /")
	}
	segments := strings.Split(rest, "/")
	for i, raw := range segments {
		segment, err := url.PathUnescape(raw)
		// Some servers fold the likes of a full-width slash into ASCII.
		switch folded := norm.NFKC.String(segment); {
		case err != nil || escaped.MatchString(folded):
			return nil, errors.New("has a broken or doubled % escape")
		case segment == "" && i < len(segments)-1:
			return nil, errors.New("has two slashes in a row")
		case !utf8.ValidString(segment) || strings.ContainsFunc(segment, unicode.IsControl):
			return nil, errors.New("has a control character, or is not UTF-8")
		case strings.ContainsAny(folded, `/\;?#`):
			return nil, errors.New(`has a \ or a ; or an escaped /, ? or #`)
		case segment != "" && strings.TrimFunc(folded, func(r rune) bool { return r == '.' || unicode.IsSpace(r) }) == "":
			return nil, errors.New("has a segment of only dots or spaces")
		}
		segments[i] = segment
	}
	return segments, nil
}

func (r route) matches(method string, segments []string) bool {
	return (r.method == "*" || r.method == method) && wildcard(r.segments, segments, "**", func(glob, segment string) bool {
		return Match(glob, segment) && (segment != "" || glob == "")
	})
}

// Match reports whether text fits a glob in which * stands for any characters.
func Match(glob, text string) bool {
	return wildcard([]byte(glob), []byte(text), '*', func(a, b byte) bool { return a == b })
}

// wildcard matches items against a pattern in which star stands for any number
// of them. Going back only to the last star keeps it from taking exponential time.
func wildcard[T comparable](pattern, items []T, star T, fits func(T, T) bool) bool {
	p, i, lastStar, resume := 0, 0, -1, 0
	for i < len(items) {
		switch {
		case p < len(pattern) && pattern[p] == star:
			lastStar, resume = p, i
			p++
		case p < len(pattern) && fits(pattern[p], items[i]):
			p, i = p+1, i+1
		case lastStar >= 0:
			resume++
			p, i = lastStar+1, resume
		default:
			return false
		}
	}
	return !slices.ContainsFunc(pattern[p:], func(rest T) bool { return rest != star })
}
