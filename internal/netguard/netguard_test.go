package netguard

import (
	"context"
	"errors"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"
)

// Allows only compares numbers; nothing here is dialled.
func TestAllows(t *testing.T) {
	g := Guard{Allowed: prefixes("10.1.0.0/16")}
	for want, list := range map[bool]string{
		true: "93.184.215.14 2606:4700::1 ::ffff:93.184.215.14 64:ff9b::5db8:d70e 10.1.2.3 ::ffff:10.1.2.3",
		false: "127.0.0.1 ::1 :: 0.0.0.0 0.1.2.3 10.2.0.1 172.16.0.1 192.168.0.1 169.254.0.1 100.64.0.1 198.18.0.1 224.0.0.1 255.255.255.255 " +
			"fd00::1 fe80::1%lo fec0::1 ::ffff:127.0.0.1 ::127.0.0.1 64:ff9b::7f00:1 2002:7f00:1::1",
	} {
		for ip := range strings.FieldsSeq(list) {
			if g.Allows(netip.MustParseAddr(ip)) != want {
				t.Errorf("%s: want %v", ip, want)
			}
		}
	}
}

type loopbackResolver struct{}

func (loopbackResolver) LookupNetIP(context.Context, string, string) ([]netip.Addr, error) {
	return []netip.Addr{netip.MustParseAddr("127.0.0.1")}, nil
}

func TestRestrictedRequestsReachOnlyAllowedAddresses(t *testing.T) {
	var calls atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { calls.Add(1) }))
	defer server.Close()
	named := strings.Replace(server.URL, "127.0.0.1", "api.acme.test", 1)
	asProxy := func(*http.Request) (*url.URL, error) { return url.Parse(server.URL) }

	for _, proxy := range []func(*http.Request) (*url.URL, error){nil, asProxy} {
		for _, allowed := range [][]netip.Prefix{nil, prefixes("127.0.0.1/32")} {
			transport := Guard{allowed, loopbackResolver{}}.Transport(&http.Transport{Proxy: proxy})
			get := func(ctx context.Context, url string) error {
				req, _ := http.NewRequestWithContext(ctx, http.MethodGet, url, nil)
				resp, err := transport.RoundTrip(req)
				if err != nil {
					return err
				}
				return resp.Body.Close()
			}
			// This leaves a connection open that a restricted request must not reuse.
			if err := get(t.Context(), server.URL); err != nil {
				t.Fatal(err)
			}
			for _, url := range []string{server.URL, named} {
				before := calls.Load()
				err := get(Restrict(t.Context()), url)
				if sent := calls.Load() > before; sent != (allowed != nil) || errors.Is(err, ErrNotPublic) == sent {
					t.Errorf("%s with %v allowed: sent %v, %v", url, allowed, sent, err)
				}
			}
			transport.CloseIdleConnections()
		}
	}
}
