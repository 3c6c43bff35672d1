package main

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/grantd/grantd/test/apptest/acme"
)

// Of every hundred refresh requests while the provider is faulty, so many…
const (
	failing   = 4 // get a 5xx,
	throttled = 1 // get a 429,
	slow      = 2 // and are answered up to slowest after their token is spent.

	slowest = 3 * time.Second
)

// provider stands in front of acme, to inject faults and to note who rotated what.
// It never spends a token and then drops the reply.
type provider struct {
	*httptest.Server
	acme   *acme.Provider
	faulty atomic.Bool

	requests, rotated, failed, throttled, slowed atomic.Int64

	mu    sync.Mutex
	last  map[string]rotation // by account
	holds map[string]hold     // by server
}

// rotation is one successful refresh, as the provider saw it.
type rotation struct{ server, accessToken string }

type hold struct{ caught, released chan struct{} }

func newProvider(lifetime time.Duration) *provider {
	p := &provider{acme: acme.Start(), last: map[string]rotation{}, holds: map[string]hold{}}
	p.setLifetime(lifetime)
	p.Server = httptest.NewServer(http.HandlerFunc(p.refresh))
	return p
}

func (p *provider) Close() {
	p.Server.Close()
	p.acme.Close()
}

func (p *provider) setLifetime(lifetime time.Duration) {
	p.acme.Set(func(b *acme.Behaviour) { b.Lifetime = lifetime })
}

// manifests give a server a token URL of its own, which tells its requests from the others'.
func (p *provider) manifests(server string) map[string]string {
	tokenURL := p.URL + "/token/" + server
	return map[string]string{
		"acme":  strings.Replace(p.acme.Manifest(), p.acme.URL+"/token", tokenURL, 1),
		machine: fmt.Sprintf("name: Machine\nflow: client_credentials\ninputs: {client_id: {}, client_secret: {}}\ntoken: {url: %q}", tokenURL),
	}
}

func (p *provider) refresh(w http.ResponseWriter, r *http.Request) {
	var delay time.Duration
	if p.faulty.Load() {
		// A stride, unlike chance, gives even a short run every kind of fault.
		switch n := p.requests.Add(1) * 37 % 100; {
		case n < failing:
			p.failed.Add(1)
			acme.Fail(w, http.StatusInternalServerError+int(n), "server_error")
			return
		case n < failing+throttled:
			p.throttled.Add(1)
			w.Header().Set("Retry-After", "1")
			acme.Fail(w, http.StatusTooManyRequests, "slow_down")
			return
		case n < failing+throttled+slow:
			p.slowed.Add(1)
			delay = rand.N(slowest)
		}
	}
	reply := httptest.NewRecorder()
	p.acme.ServeHTTP(reply, r)
	var tokens acme.Tokens
	if reply.Code == http.StatusOK && json.Unmarshal(reply.Body.Bytes(), &tokens) == nil && tokens.RefreshToken != "" {
		p.note(rotation{strings.TrimPrefix(r.URL.Path, "/token/"), tokens.AccessToken})
	}
	time.Sleep(delay)
	maps.Copy(w.Header(), reply.Header())
	w.WriteHeader(reply.Code)
	_, _ = reply.Body.WriteTo(w)
}

// note records a rotation, and returns when its reply may go.
func (p *provider) note(r rotation) {
	p.rotated.Add(1)
	account, _ := p.acme.Accepts(r.accessToken)
	p.mu.Lock()
	p.last[account] = r
	h, held := p.holds[r.server]
	delete(p.holds, r.server)
	p.mu.Unlock()
	if held {
		close(h.caught)
		<-h.released
	}
}

// holdRotation waits for a server's next rotation, and withholds the reply until release.
func (p *provider) holdRotation(ctx context.Context, server string) (release func(), caught bool) {
	h := hold{make(chan struct{}), make(chan struct{})}
	p.mu.Lock()
	p.holds[server] = h
	p.mu.Unlock()
	select {
	case <-h.caught:
		caught = true
	case <-ctx.Done():
	case <-time.After(time.Minute):
	}
	return sync.OnceFunc(func() { close(h.released) }), caught
}

func (p *provider) lastRotation(c credential) rotation {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.last[c.String()]
}
