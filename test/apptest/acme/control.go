package acme

import (
	"maps"
	"net/http"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// Set changes the provider's behaviour from the next request on.
func (p *Provider) Set(change func(*Behaviour)) {
	p.mu.Lock()
	defer p.mu.Unlock()
	change(&p.behaviour)
}

// Break makes an operation fail until Mend.
func (p *Provider) Break(op string, status int, code string) {
	p.Set(func(b *Behaviour) {
		b.Before = func(asked string, w http.ResponseWriter, _ *http.Request) bool {
			if asked == op {
				Fail(w, status, code)
			}
			return asked == op
		}
	})
}

// Mend undoes Break.
func (p *Provider) Mend() { p.Set(func(b *Behaviour) { b.Before = nil }) }

// Hold keeps the next request for an operation waiting until release is called.
// The channel closes once it has arrived.
func (p *Provider) Hold(op string) (arrived <-chan struct{}, release func()) {
	wait, arrived, release := gate()
	p.Set(func(b *Behaviour) {
		b.Before = func(asked string, _ http.ResponseWriter, _ *http.Request) bool {
			if asked == op {
				wait()
			}
			return false
		}
	})
	return arrived, release
}

// HoldRefresh withholds the reply to the next refresh until release is called.
// The channel closes once that refresh has spent its token.
func (p *Provider) HoldRefresh() (spent <-chan struct{}, release func()) {
	wait, spent, release := gate()
	p.Set(func(b *Behaviour) {
		b.After = func(op string) {
			if op == Refresh {
				wait()
			}
		}
	})
	return spent, release
}

// gate stops the first caller of wait until release. Later ones pass.
func gate() (wait func(), reached <-chan struct{}, release func()) {
	var taken atomic.Bool
	arrived, released := make(chan struct{}), make(chan struct{})
	return func() {
		if taken.Swap(true) {
			return
		}
		close(arrived)
		select {
		case <-released:
		case <-time.After(time.Minute): // the test has failed; let it end
		}
	}, arrived, sync.OnceFunc(func() { close(released) })
}

// Issue makes a grant without a flow, to be imported.
func (p *Provider) Issue(account string) Tokens {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.issue(&grant{account: account, app: ClientID})
}

// Accepts reports whether a token works now, and whose it is.
func (p *Provider) Accepts(value string) (account string, ok bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	t := p.tokens[value]
	if t == nil {
		if g := p.signer(value); g != nil { // a JWT that is itself the token
			return g.account, !g.dead
		}
		return "", false
	}
	return t.account, !t.dead && !t.spent && (t.expires.IsZero() || time.Now().Before(t.expires))
}

// Honours reports whether the grant that a token came from is alive, and which app it belongs to.
func (p *Provider) Honours(value string) (app string, alive bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	t := p.tokens[value]
	return t.app, !t.dead
}

// ExpiresAt is when an access token expires, or zero if it was never issued.
func (p *Provider) ExpiresAt(value string) time.Time {
	p.mu.Lock()
	defer p.mu.Unlock()
	if t := p.tokens[value]; t != nil {
		return t.expires
	}
	return time.Time{}
}

// Reject ends one token, and leaves its grant's others alone.
func (p *Provider) Reject(value string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if t := p.tokens[value]; t != nil {
		t.spent = true
	}
}

// Kill ends every grant, as when users remove the app.
func (p *Provider) Kill() {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, t := range p.tokens {
		t.dead = true
	}
}

// Calls counts the requests for an operation, failed ones included.
func (p *Provider) Calls(op string) int {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.calls[op]
}

// Reused counts the refresh tokens that were sent a second time.
func (p *Provider) Reused() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.reused
}

// Issued lists every token so far.
func (p *Provider) Issued() []string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Collect(maps.Keys(p.tokens))
}
