package issuer

import (
	"errors"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
	"time"
)

// HTTPClient is for calls to an issuer. It follows no redirect.
func HTTPClient() *http.Client {
	return &http.Client{
		Timeout:       15 * time.Second,
		Transport:     cappedReplies{},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
}

// cappedReplies bounds what go-oidc reads, which it does not do itself.
type cappedReplies struct{}

func (cappedReplies) RoundTrip(r *http.Request) (*http.Response, error) {
	reply, err := http.DefaultTransport.RoundTrip(r)
	if err == nil {
		reply.Body = http.MaxBytesReader(nil, reply.Body, 1<<20)
	}
	return reply, err
}

// CheckURL refuses what cannot name an issuer (OpenID Connect Discovery §3).
func CheckURL(text string) error {
	u, err := url.Parse(text)
	unprintable := strings.ContainsFunc(text, func(r rune) bool { return r <= ' ' || r > '~' })
	switch {
	case err != nil || !secure(u) || u.User != nil || unprintable || strings.ContainsAny(text, "?#") || len(text) > 500:
		return errors.New("an issuer is an https URL with no query, exactly as its tokens spell it in iss")
	case strings.HasSuffix(u.Path, "/.well-known/openid-configuration"):
		return errors.New("give the issuer's URL without /.well-known/openid-configuration")
	}
	return nil
}

// secure reports whether signing keys can be read from a URL without anyone on the way changing them.
func secure(u *url.URL) bool {
	ip, _ := netip.ParseAddr(u.Hostname())
	return u.Scheme == "https" && u.Hostname() != "" || u.Scheme == "http" && (ip.IsLoopback() || u.Hostname() == "localhost")
}
