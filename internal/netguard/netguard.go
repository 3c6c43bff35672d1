// Package netguard keeps requests to addresses that we did not choose away from
// private networks.
package netguard

import (
	"context"
	"errors"
	"net"
	"net/http"
	"net/netip"
	"slices"
	"time"
)

// ErrNotPublic is why a restricted request was not sent.
var ErrNotPublic = errors.New("the address is not public, and GRANTD_PRIVATE_NETWORKS does not allow it")

// Resolver looks up host names. *net.Resolver is one.
type Resolver interface {
	LookupNetIP(ctx context.Context, network, host string) ([]netip.Addr, error)
}

// Guard decides where restricted requests may go. The zero Guard allows only
// public addresses.
type Guard struct {
	Allowed  []netip.Prefix // private networks that may be reached too
	Resolver Resolver       // nil for the system's
}

type restrictedKey struct{}

// Restrict marks the requests made with a context as ones that a Guard must check.
func Restrict(ctx context.Context) context.Context {
	return context.WithValue(ctx, restrictedKey{}, true)
}

// notPublic is what IANA's special-purpose registries hold, beyond what netip knows.
var notPublic = prefixes("0.0.0.0/8", "100.64.0.0/10", "192.0.0.0/24", "192.0.2.0/24", "192.88.99.0/24", "198.18.0.0/15",
	"198.51.100.0/24", "203.0.113.0/24", "240.0.0.0/4", "168.63.129.16/32", // the last is Azure's host agent
	"2001::/23", "2001:db8::/32", "2002::/16", "3fff::/20")

var (
	globalIPv6 = netip.MustParsePrefix("2000::/3")
	nat64      = netip.MustParsePrefix("64:ff9b::/96")
)

func prefixes(all ...string) (parsed []netip.Prefix) {
	for _, cidr := range all {
		parsed = append(parsed, netip.MustParsePrefix(cidr))
	}
	return parsed
}

// Allows reports whether a restricted request may go to ip.
func (g Guard) Allows(ip netip.Addr) bool {
	ip = ip.Unmap().WithZone("")
	if nat64.Contains(ip) {
		ip = netip.AddrFrom4([4]byte(ip.AsSlice()[12:]))
	}
	holds := func(network netip.Prefix) bool { return network.Contains(ip) }
	return slices.ContainsFunc(g.Allowed, holds) ||
		ip.IsGlobalUnicast() && !ip.IsPrivate() && (ip.Is4() || globalIPv6.Contains(ip)) && !slices.ContainsFunc(notPublic, holds)
}

// resolve returns a host's addresses, split by whether they are allowed.
func (g Guard) resolve(ctx context.Context, host string) (allowed []netip.Addr, refused bool, err error) {
	resolver := g.Resolver
	if resolver == nil {
		resolver = net.DefaultResolver
	}
	var all []netip.Addr
	if ip, notIP := netip.ParseAddr(host); notIP == nil {
		all = []netip.Addr{ip}
	} else if all, err = resolver.LookupNetIP(ctx, "ip", host); err != nil {
		return nil, false, err
	}
	allowed = slices.DeleteFunc(slices.Clone(all), func(ip netip.Addr) bool { return !g.Allows(ip) })
	return allowed, len(allowed) < len(all), nil
}

// Check is an early warning for a host that will be dialled later. It returns
// ErrNotPublic if none of its addresses is allowed, and nil if it has none now.
func (g Guard) Check(ctx context.Context, host string) error {
	ctx, cancel := context.WithTimeout(ctx, 3*time.Second)
	defer cancel()
	if allowed, refused, _ := g.resolve(ctx, host); refused && len(allowed) == 0 {
		return ErrNotPublic
	}
	return nil
}

type dialFunc = func(ctx context.Context, network, address string) (net.Conn, error)

// dialer connects to the very address that it checked, so that a second answer
// from DNS cannot differ.
func (g Guard) dialer(dial dialFunc) dialFunc {
	return func(ctx context.Context, network, address string) (conn net.Conn, err error) {
		host, port, err := net.SplitHostPort(address)
		if err != nil {
			return nil, err
		}
		allowed, _, err := g.resolve(ctx, host)
		if err == nil && len(allowed) == 0 {
			err = ErrNotPublic
		}
		if err != nil {
			return nil, &net.OpError{Op: "dial", Net: network, Err: err}
		}
		for _, ip := range allowed {
			attempt, cancel := context.WithTimeout(ctx, 10*time.Second)
			conn, err = dial(attempt, network, net.JoinHostPort(ip.Unmap().String(), port))
			if cancel(); err == nil {
				break
			}
		}
		return conn, err
	}
}

// Transport sends restricted requests only where the guard allows, and others as they are.
type Transport struct {
	guard Guard
	// Each has its own connections, so that a checked request never reuses an unchecked one.
	open, checked *http.Transport
}

// Transport wraps base.
func (g Guard) Transport(base *http.Transport) *Transport {
	checked, dial := base.Clone(), base.DialContext
	if dial == nil {
		dial = new(net.Dialer).DialContext
	}
	checked.Proxy, checked.DialContext = nil, g.dialer(dial)
	return &Transport{g, base, checked}
}

// RoundTrip implements http.RoundTripper.
func (t *Transport) RoundTrip(req *http.Request) (*http.Response, error) {
	if req.Context().Value(restrictedKey{}) == nil {
		return t.open.RoundTrip(req)
	}
	if !t.proxied(req) {
		return t.checked.RoundTrip(req)
	}
	// An outbound proxy does the dialling, so only the name can be checked here.
	_, refused, err := t.guard.resolve(req.Context(), req.URL.Hostname())
	if refused {
		err = ErrNotPublic
	}
	if err == nil {
		return t.open.RoundTrip(req)
	}
	if req.Body != nil {
		_ = req.Body.Close()
	}
	return nil, &net.OpError{Op: "dial", Net: "tcp", Err: err}
}

func (t *Transport) proxied(req *http.Request) bool {
	if t.open.Proxy == nil {
		return false
	}
	proxy, err := t.open.Proxy(req)
	return proxy != nil || err != nil
}

// CloseIdleConnections releases the connections that are kept for reuse.
func (t *Transport) CloseIdleConnections() {
	t.open.CloseIdleConnections()
	t.checked.CloseIdleConnections()
}
