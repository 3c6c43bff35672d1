package proxy

import (
	"net/http"
	"net/url"
	"slices"
	"strings"

	"golang.org/x/net/http/httpguts"

	"github.com/grantd/grantd/internal/problem"
)

// The headers that the proxy drops. A name that ends in - is a prefix.
var (
	// Those of one hop (RFC 9110 §7.6.1), credentials, and grantd's own.
	neverRelayed = []string{
		"Connection", "Keep-Alive", "Proxy-", "Te", "Trailer", "Transfer-Encoding", "Upgrade", "Content-Length", "Authorization", "Grantd-",
	}
	// Those that describe the way to grantd, or could make a gateway route the call elsewhere.
	notSent = []string{
		"Cookie", "Expect", "Host", "Forwarded", "Via", "X-Forwarded-", "X-Real-Ip", "X-Host", "X-Original-", "X-Rewrite-Url",
	}
	// Those that a browser or a reverse proxy would obey as if grantd had sent them.
	notReturned = []string{
		"Set-Cookie", "Set-Cookie2", "Access-Control-", "Alt-Svc", "Clear-Site-Data", "Content-Security-Policy-Report-Only", "Nel", "Refresh",
		"Report-To", "Reporting-Endpoints", "Service-Worker-Allowed", "Strict-Transport-Security", "X-Accel-", "X-Sendfile",
		"Cdn-Cache-Control", "Surrogate-Control",
	}
)

func strip(header http.Header, also []string) {
	for _, listed := range header.Values("Connection") {
		for name := range strings.SplitSeq(listed, ",") {
			header.Del(strings.TrimSpace(name))
		}
	}
	for name := range header {
		matches := func(rule string) bool {
			return name == rule || strings.HasSuffix(rule, "-") && strings.HasPrefix(name, rule)
		}
		if slices.ContainsFunc(neverRelayed, matches) || slices.ContainsFunc(also, matches) {
			delete(header, name)
		}
	}
}

// cleanOutbound leaves what the provider gets of a request's header.
func cleanOutbound(header http.Header) error {
	strip(header, notSent)
	for name, values := range header {
		if !httpguts.ValidHeaderFieldName(name) || !httpguts.ValidHeaderFieldValue(strings.Join(values, ",")) {
			return problem.New(problem.InvalidRequest, "The header %.64q has a character that HTTP does not allow. Remove it.", name)
		}
	}
	return nil
}

// cleanInbound readies a provider's header for the caller, such that no cache keeps
// the reply and no browser runs it as a page of grantd's.
func cleanInbound(header http.Header, target *url.URL) {
	strip(header, notReturned)
	// Left relative, it would send the caller and its key to another of grantd's routes.
	if location := header.Get("Location"); location != "" {
		header.Del("Location")
		if absolute, err := target.Parse(location); err == nil {
			header.Set("Location", absolute.String())
		}
	}
	header.Del("Cache-Control") // the API sets no-store
	header.Set("Content-Security-Policy", "sandbox; default-src 'none'; frame-ancestors 'none'")
	header.Set("X-Content-Type-Options", "nosniff")
}
