package proxy

import (
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
)

const (
	// LinksHeader is set to "proxy" to ask for links that lead back through the proxy.
	LinksHeader = "Grantd-Links"
	// hostParam does in a link what HostHeader does in a request, and wins over it.
	hostParam = "grantd-host"
)

// linkOrQuoted matches a Link header's targets (RFC 8288 §3), and its quoted
// strings so that a < inside one is passed over.
var linkOrQuoted = regexp.MustCompile(`<[^>]*>|"(?:[^"\\]|\\.)*"`)

// linkRewriter turns a provider's URLs into the proxy's. A client that follows
// one with the headers of its first call would otherwise send the provider its API key.
type linkRewriter struct {
	proxy    string   // this credential's proxy URL
	base     *url.URL // the manifest's api.base_url
	allows   func(*url.URL) bool
	nameHost bool // the caller sends HostHeader, so a link to the base URL must name its host too
}

// rewrite changes the Link and Location headers of the reply to a call.
func (l linkRewriter) rewrite(header http.Header, call *url.URL) {
	for i, location := range header["Location"] {
		header["Location"][i] = l.through(call, location)
	}
	for i, links := range header["Link"] {
		header["Link"][i] = linkOrQuoted.ReplaceAllStringFunc(links, func(part string) string {
			if part[0] != '<' {
				return part
			}
			return "<" + l.through(call, strings.TrimSpace(part[1:len(part)-1])) + ">"
		})
	}
}

// through returns the proxy's URL for a target, or the target's own if the proxy may not call it.
func (l linkRewriter) through(call *url.URL, reference string) string {
	target, err := call.Parse(reference)
	if err != nil {
		return reference
	}
	reached := *target
	reached.Host = withoutHTTPSPort(strings.ToLower(target.Host))
	if reached.Scheme == "http" && !l.allows(&reached) {
		reached.Scheme = "https" // an API behind its own TLS proxy often writes http
	}
	if target.User != nil || !l.allows(&reached) {
		return target.String()
	}
	path, pairs := target.EscapedPath(), strings.FieldsFunc(target.RawQuery, func(r rune) bool { return r == '&' })
	onBase := reached.Host == withoutHTTPSPort(strings.ToLower(l.base.Host))
	if onBase {
		var within bool
		if path, within = strings.CutPrefix(path, strings.TrimSuffix(l.base.EscapedPath(), "/")); !within || path != "" && path[0] != '/' {
			return target.String()
		}
		added := strings.Split(l.base.RawQuery, "&") // by the proxy, to every call
		pairs = slices.DeleteFunc(pairs, func(pair string) bool { return slices.Contains(added, pair) })
	}
	if !onBase || l.nameHost {
		pairs = append(pairs, hostParam+"="+url.QueryEscape(reached.Host))
	}
	link := l.proxy + path
	if len(pairs) > 0 {
		link += "?" + strings.Join(pairs, "&")
	}
	if target.Fragment != "" {
		link += "#" + target.EscapedFragment()
	}
	return link
}

// cutHostParam takes hostParam out of a query, and leaves the rest as it was sent.
func cutHostParam(query string) (host, rest string) {
	if !strings.Contains(query, hostParam) {
		return "", query
	}
	pairs := slices.DeleteFunc(strings.Split(query, "&"), func(pair string) bool {
		value, found := strings.CutPrefix(pair, hostParam+"=")
		if found {
			host, _ = url.QueryUnescape(value)
		}
		return found
	})
	return host, strings.Join(pairs, "&")
}
