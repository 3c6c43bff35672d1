package pages

import (
	"net/netip"
	"strings"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/login"
)

func TestLocalPathNeverLeavesTheSite(t *testing.T) {
	for _, next := range []string{
		"", "account", "https://other.example", "//other.example", "///other.example", `/\other.example`, "/\t/other.example",
		"/\r\nSet-Cookie: a=b", "/.//other.example", "/%2Fother.example/é", "/%5Cother.example/é", "/../neighbour", "/%2e%2e/neighbour", "javascript:alert(1)", "/" + strings.Repeat("a", maxNext),
	} {
		if got := localPath(next); got != "/" {
			t.Errorf("localPath(%q) = %q", next, got)
		}
	}
	for next, want := range map[string]string{
		"/orgs/north/audit?actor=a%40b.example": "/orgs/north/audit?actor=a%40b.example",
		"/oauth/acme?org=north":                 "/oauth/acme?confirm=1&org=north",
	} {
		if got := localPath(next); got != want {
			t.Errorf("localPath(%q) = %q, want %q", next, got, want)
		}
	}
}

func TestClientAddress(t *testing.T) {
	trusted := []netip.Prefix{netip.MustParsePrefix("10.0.0.0/8")}
	for _, c := range []struct{ name, peer, forwarded, want string }{
		{"an untrusted peer is not believed", "192.0.2.1", "198.51.100.1", "192.0.2.1"},
		{"what the client wrote is ignored", "10.0.0.1", "198.51.100.1, 192.0.2.1", "192.0.2.1"},
		{"two proxies", "10.0.0.1", "192.0.2.1, 10.0.0.2", "192.0.2.1"},
		{"with a port", "10.0.0.1", "[2001:db8::1]:443", "2001:db8::1"},
		{"nonsense stops the walk", "10.0.0.1", "192.0.2.1, unknown", "10.0.0.1"},
	} {
		if got := clientAddress(netip.MustParseAddr(c.peer), strings.Split(c.forwarded, ","), trusted); got.String() != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestWords(t *testing.T) {
	for _, c := range [][2]string{
		{relative(-time.Minute), "just now"},
		{relative(20 * time.Second), "in under a minute"},
		{relative(59*time.Minute + 50*time.Second), "in 1 hour"},
		{relative(-50 * time.Hour), "2 days ago"},
		{count(1234567, "request"), "1,234,567 requests"},
		{monogram("élodie.martin@example.com"), "ÉM"},
		{monogram("!!"), ""},
		{newTile("Pale", "#ff0").Ink, "#111"},
		{newTile("Deep", "#188038").Ink, "#fff"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestAnAttemptToLinkCannotBeMadeFromCookiesAlone(t *testing.T) {
	secretWith := func(passwordHash string) string {
		v := &visit{token: "cookie", session: &login.Session{User: &login.User{PasswordHash: passwordHash}}}
		return (&ssoAttempt{Secret: "chosen", Link: true}).secret(v)
	}
	if secretWith("one") == secretWith("two") || secretWith("") != "" || (&ssoAttempt{Secret: "chosen", Link: true}).secret(&visit{}) != "" {
		t.Error("the attempt does not depend on a password that was confirmed")
	}
}
