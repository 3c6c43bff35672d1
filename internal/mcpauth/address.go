package mcpauth

import (
	"cmp"
	"errors"
	"net/http"
	"net/netip"
	"net/url"
	"strings"

	"github.com/grantd/grantd/internal/netguard"
	"github.com/grantd/grantd/internal/oauth"
)

const maxURL = 2048

var errNotHTTPS = errors.New("it is not a plain https URL")

// site is the MCP server that a manifest names. The operator chose that
// address. Every other one is the server's word.
type site struct {
	*url.URL
	guard netguard.Guard
	base  http.RoundTripper // applies guard
}

// endpoint judges a URL that the server named.
func (s site) endpoint(raw string) (oauth.Endpoint, error) {
	u, err := url.Parse(raw)
	// With ${ it would be read as a manifest's template.
	if err != nil || u.Hostname() == "" || u.User != nil || len(raw) > maxURL || strings.ContainsAny(raw, "# \\") || strings.Contains(raw, "${") {
		return oauth.Endpoint{}, errNotHTTPS
	}
	trusted := sameOrigin(u, s.URL) || isLoopback(s.URL) && isLoopback(u)
	if u.Scheme != "https" && (u.Scheme != "http" || !trusted) {
		return oauth.Endpoint{}, errNotHTTPS
	}
	// A name is checked when it is dialled. This much can be said of a page that only the browser opens.
	if ip, ok := addressOf(u); ok && !trusted && !s.guard.Allows(ip) {
		return oauth.Endpoint{}, netguard.ErrNotPublic
	}
	return oauth.Endpoint{URL: raw, Trusted: trusted}, nil
}

// RoundTrip holds every request of a discovery to endpoint's rules, redirects too.
func (s site) RoundTrip(req *http.Request) (*http.Response, error) {
	e, err := s.endpoint(req.URL.String())
	if err != nil {
		if req.Body != nil {
			_ = req.Body.Close()
		}
		return nil, err
	}
	ctx := req.Context()
	if !e.Trusted {
		ctx = netguard.Restrict(ctx)
	}
	req = req.Clone(ctx)
	req.Header.Set("User-Agent", "grantd")
	return s.base.RoundTrip(req)
}

func (s site) client() *http.Client { return &http.Client{Transport: s} }

func (s site) origin() string { return s.Scheme + "://" + s.Host }

// within reports whether a resource identifier is the MCP server's URL, or a parent of it.
func (s site) within(resource string) bool {
	u, err := url.Parse(resource)
	if _, unfit := s.endpoint(resource); err != nil || unfit != nil {
		return false
	}
	return sameOrigin(u, s.URL) && strings.HasPrefix(s.Path+"/", strings.TrimSuffix(u.Path, "/")+"/")
}

func sameOrigin(a, b *url.URL) bool {
	port := func(u *url.URL) string {
		return cmp.Or(u.Port(), map[string]string{"http": "80", "https": "443"}[u.Scheme])
	}
	return a.Scheme == b.Scheme && strings.EqualFold(a.Hostname(), b.Hostname()) && port(a) == port(b)
}

// addressOf returns a host's address, if that takes no lookup.
func addressOf(u *url.URL) (netip.Addr, bool) {
	if strings.EqualFold(u.Hostname(), "localhost") {
		return netip.AddrFrom4([4]byte{127, 0, 0, 1}), true
	}
	ip, err := netip.ParseAddr(u.Hostname())
	return ip, err == nil
}

func isLoopback(u *url.URL) bool {
	ip, ok := addressOf(u)
	return ok && ip.IsLoopback()
}
