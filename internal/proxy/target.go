package proxy

import (
	"fmt"
	"net/url"
	"regexp"
	"strings"

	"github.com/grantd/grantd/internal/outbound"
	"github.com/grantd/grantd/internal/problem"
)

// HostHeader picks another of a manifest's api.hosts for a proxied call.
const HostHeader = "Grantd-Host"

// targetURL is where a proxied call goes. The path and the query are as they
// were sent, and stay so. The connection refuses a host that is not the manifest's.
func targetURL(conn *outbound.Client, host, path, query string) (_ *url.URL, err error) {
	target := new(*conn.BaseURL)
	// Naming the base URL's own host is no way out of its path.
	if host = strings.ToLower(host); host != "" && withoutHTTPSPort(host) != withoutHTTPSPort(strings.ToLower(target.Host)) {
		// Plain HTTP is for a provider that is on loopback throughout.
		if target = (&url.URL{Scheme: target.Scheme, Host: withoutHTTPSPort(host)}); !conn.Access.Allows(target) {
			target.Scheme = "https"
		}
	}
	if target.Host == "" {
		return nil, problem.New(problem.InvalidRequest,
			"The manifest of %s has no api.base_url. Name one of its api.hosts in a %s header, or ask the operator to add one.", conn.Provider.Name, HostHeader)
	}
	if path != "" {
		target.RawPath = strings.TrimSuffix(target.EscapedPath(), "/") + escape(notInPath, path)
		if target.Path, err = url.PathUnescape(target.RawPath); err != nil {
			return nil, problem.New(problem.InvalidRequest, "The path has a %% that starts no escape. Write it as %%25.")
		}
	}
	if climbs(path) {
		return nil, problem.New(problem.InvalidRequest, "The path has a .. segment, which could lead out of the provider's API. Write it without one.")
	}
	if target.RawQuery != "" && query != "" {
		target.RawQuery += "&"
	}
	target.RawQuery += escape(notInQuery, query)
	return target, nil
}

// withoutHTTPSPort trims every :443, so that no later trim can turn one host into another.
func withoutHTTPSPort(host string) string {
	for strings.HasSuffix(host, ":443") {
		host = strings.TrimSuffix(host, ":443")
	}
	return host
}

// notInPath is what a lenient client leaves unescaped. Given a path with any of it, net/url
// would encode the whole path afresh, and turn %2F into a slash.
func notInPath(b byte) bool { return notInQuery(b) || strings.IndexByte("\"#<>?\\^`{|}", b) >= 0 }

func notInQuery(b byte) bool { return b < '!' || b > '~' }

func escape(unfit func(byte) bool, text string) string {
	escaped := make([]byte, 0, len(text))
	for _, b := range []byte(text) {
		if unfit(b) {
			escaped = fmt.Appendf(escaped, "%%%02X", b)
		} else {
			escaped = append(escaped, b)
		}
	}
	return string(escaped)
}

// dotDot matches a segment that some server reads as "..": escaped any number of
// times, between backslashes, padded, or with parameters after a semicolon.
var dotDot = regexp.MustCompile(strings.ReplaceAll(
	`(?i)(?:[/\\]|%(?:2f|5c))(?:\.|%2e){2}(?:\s|%(?:20|09))*(?:$|[/\\;]|%(?:2f|5c|3b|3f|23|00))`, "%", "%(?:25)*"))

func climbs(path string) bool {
	if !strings.Contains(path, "..") && !strings.Contains(path, "%") {
		return false
	}
	decoded, _ := url.PathUnescape(path) // which also undoes the likes of %25%32%65
	return dotDot.MatchString(path) || dotDot.MatchString(decoded)
}
