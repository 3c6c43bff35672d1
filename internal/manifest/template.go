package manifest

import (
	"cmp"
	"errors"
	"fmt"
	"net/netip"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/tidwall/gjson"
	"golang.org/x/net/http/httpguts"
)

// Values are what ${key} can name: a grant's inputs and captures, and the
// standard keys such as client_id.
type Values map[string]string

// MissingError says that a template names a key that has no value.
type MissingError struct{ Key string }

func (e *MissingError) Error() string { return fmt.Sprintf("there is no value for ${%s}", e.Key) }

var errUnclosed = errors.New("a ${ has no closing }")

// fill replaces each ${key} in one pass, so a value is never read as a
// template. value is told the text that precedes the placeholder.
func fill(template string, value func(key, before string) (string, error)) (string, error) {
	if !strings.Contains(template, "${") {
		return template, nil
	}
	var out strings.Builder
	for {
		literal, rest, found := strings.Cut(template, "${")
		out.WriteString(literal)
		if !found {
			return out.String(), nil
		}
		key, rest, closed := strings.Cut(rest, "}")
		if !closed {
			return "", errUnclosed
		}
		v, err := value(key, out.String())
		if err != nil {
			return "", err
		}
		out.WriteString(v)
		template = rest
	}
}

// fillLoosely is fill for text that is never sent anywhere.
func fillLoosely(template string, value func(key string) string) string {
	out, _ := fill(template, func(key, _ string) (string, error) { return value(key), nil })
	return out
}

// references lists what a template reads, such as subject and key_file.client_email
// for ${subject|key_file.client_email}.
func references(template string) (all []string) {
	fillLoosely(template, func(key string) string {
		all = append(all, strings.Split(key, "|")...)
		return ""
	})
	return all
}

// names reports whether a template reads a key, or a field of it.
func names(template, key string) bool {
	return slices.ContainsFunc(references(template), func(ref string) bool { return ref == key || strings.HasPrefix(ref, key+".") })
}

// TypedAddress reports whether a URL starts with an address that a member typed,
// or has a host that such an address reported, and so may lead only to a public host.
func (p *Provider) TypedAddress(template string) bool {
	isAddress := func(key string) bool { return p.Inputs[key].Type == TypeURL }
	return slices.ContainsFunc(references(template), func(key string) bool {
		_, captured := p.Capture[key]
		return isAddress(key) || captured && slices.ContainsFunc(p.places[key], func(at place) bool { return at <= inHost }) &&
			slices.ContainsFunc(references(p.Token.URL+p.Account.URL), isAddress)
	})
}

// valueOf falls back on the manifest's default, which covers grants made
// before the manifest had the key.
func (p *Provider) valueOf(key string, values Values) string {
	if v := values[key]; v != "" {
		return v
	}
	if first, rest, ok := strings.Cut(key, "|"); ok {
		return cmp.Or(p.valueOf(first, values), p.valueOf(rest, values))
	}
	if name, field, ok := strings.Cut(key, "."); ok {
		return gjson.Get(p.valueOf(name, values), field).String()
	}
	if input, ok := p.Inputs[key]; ok {
		return input.Default
	}
	return p.Capture[key].Default
}

func require(p *Provider, key string, values Values) (string, error) {
	v := p.valueOf(key, values)
	// A provider may have no scopes, and a public client has no secret.
	if v == "" && key != "scope" && key != "client_secret" && !p.Inputs[key].Optional {
		return "", &MissingError{key}
	}
	return v, nil
}

// Expand fills in a parameter. Whoever encodes the request escapes it.
func (p *Provider) Expand(template string, values Values) (string, error) {
	return fill(template, func(key, _ string) (string, error) { return require(p, key, values) })
}

// ExpandHeader fills in a header's value.
func (p *Provider) ExpandHeader(template string, values Values) (string, error) {
	return fill(template, func(key, _ string) (string, error) {
		v, err := require(p, key, values)
		if err == nil && !httpguts.ValidHeaderFieldValue(v) {
			err = fmt.Errorf("${%s} holds a character that a header cannot", key)
		}
		return v, err
	})
}

// A place is the part of a URL in which a placeholder stands.
type place int

const (
	asOrigin       place = iota
	asHostOrOrigin       // a whole entry of api.hosts
	inHost
	inPath
	inQuery
)

func placeAfter(before string) place {
	_, afterScheme, _ := strings.Cut(before, "://")
	switch {
	case before == "":
		return asOrigin
	case strings.ContainsAny(before, "?#"):
		return inQuery
	case strings.Contains(afterScheme, "/"):
		return inPath
	}
	return inHost
}

// FragmentOrigin turns the fragment of authorize.url into a URL, so that it is
// checked and filled in like one. Nothing is sent there.
const FragmentOrigin = "https://fragment.invalid/"

var hostText = regexp.MustCompile(`^[A-Za-z0-9_.-]+(:[0-9]+)?$`)

// ExpandURL fills in a URL, escaping each value for where it lands. No value
// can move the URL to a host that its pattern does not allow. Errors name keys
// and never values.
func (p *Provider) ExpandURL(template string, values Values) (*url.URL, error) {
	raw, err := fill(template, func(key, before string) (string, error) {
		v, err := require(p, key, values)
		if err != nil {
			return "", err
		}
		return escape(p, key, v, placeAfter(before))
	})
	if err != nil {
		return nil, err
	}
	return parseURL(raw)
}

func escape(p *Provider, key, v string, at place) (string, error) {
	switch at {
	case inQuery:
		return url.QueryEscape(v), nil
	case inPath:
		if strings.Trim(v, ".") == "" {
			return "", fmt.Errorf("${%s} cannot be only dots in a path", key)
		}
		return url.PathEscape(v), nil
	}
	if p.Inputs[key].Type == TypeURL && at != inHost {
		if _, err := parseURL(v); err != nil || strings.Contains(v, "?") || !p.Matches(key, v) {
			return "", fmt.Errorf("${%s} must be an https address, such as https://example.com", key)
		}
		return v, nil
	}
	// Patterns are checked again here because the manifest may have been
	// tightened since the value was stored.
	if p.patterns[key] == nil || !p.Matches(key, v) {
		return "", fmt.Errorf("${%s} does not match its pattern", key)
	}
	if at == inHost || at == asHostOrOrigin && !strings.Contains(v, "://") {
		if !hostText.MatchString(v) {
			return "", fmt.Errorf("${%s} cannot be part of a host name", key)
		}
		return v, nil
	}
	v = strings.TrimSuffix(v, "/")
	if u, err := parseURL(v); err != nil || !strings.EqualFold(v, u.Scheme+"://"+u.Host) {
		return "", fmt.Errorf("${%s} must be exactly an https origin, such as https://example.com", key)
	}
	return v, nil
}

// parseURL accepts only URLs that a secret may be sent to.
func parseURL(raw string) (*url.URL, error) {
	u, err := url.Parse(raw)
	switch {
	case err != nil || u.Hostname() == "" || strings.ContainsAny(raw, " \\"):
		return nil, errors.New("it is not a whole URL, such as https://example.com/path")
	case !secure(u):
		return nil, errors.New("it must start with https://, unless its host is loopback")
	case u.User != nil:
		return nil, errors.New("it cannot hold a user name or password")
	case strings.Contains(raw, "#"):
		return nil, errors.New("it cannot have a #fragment")
	}
	return u, nil
}

func secure(u *url.URL) bool {
	if u.Scheme != "http" {
		return u.Scheme == "https"
	}
	if ip, err := netip.ParseAddr(u.Hostname()); err == nil {
		return ip.IsLoopback()
	}
	return strings.EqualFold(u.Hostname(), "localhost")
}
