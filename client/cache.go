package client

import (
	"context"
	"sync"
	"time"
)

// maxAge is how long a disconnect can go unnoticed by a Client.
const maxAge = 30 * time.Second

// cache holds one request for each credential: under way, or lately answered.
type cache struct {
	mu      sync.Mutex
	flights map[cacheKey]*flight
}

type cacheKey struct {
	org, user, name string
	personal        bool
}

func (c *Client) cacheKey(name string) cacheKey {
	return cacheKey{c.config.Org, c.config.User, name, c.config.User != "" || c.forUser}
}

type flight struct {
	done chan struct{} // closed once the rest is set

	credential *Credential
	err        error
	until      time.Time // zero after a failure
}

// cached returns a shared credential, which must not be changed. Given a token
// that the provider rejected, it reports that one unless it knows a newer.
func (c *Client) cached(ctx context.Context, name, rejected string) (*Credential, error) {
	key := c.cacheKey(name)
	for {
		f, first := c.tokens.join(key, rejected)
		if first {
			// Others may come to wait for it, so it does not end with this caller.
			go c.fly(context.WithoutCancel(ctx), key, f, rejected)
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-f.done:
		}
		if first || f.err != nil || f.credential.AccessToken != rejected {
			return f.credential, f.err
		}
	}
}

func (c *Client) fly(ctx context.Context, key cacheKey, f *flight, rejected string) {
	defer close(f.done)
	if rejected == "" {
		f.credential, f.err = c.Get(ctx, key.name, Need{})
	} else {
		f.credential, f.err = c.refresh(ctx, key.name, rejected)
	}
	var age time.Duration
	if f.err == nil {
		if age = maxAge; f.credential.ExpiresAt != nil {
			age = min(age, time.Until(*f.credential.ExpiresAt)/4)
		}
		// By the wall clock, which goes on while a machine or a function is suspended.
		f.until = time.Now().Round(0).Add(age)
	}
	time.AfterFunc(age, func() { c.tokens.forget(key, f) })
}

// join returns the flight to wait for, and whether the caller must start it.
func (c *cache) join(key cacheKey, rejected string) (f *flight, first bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if f := c.flights[key]; f != nil {
		select {
		case <-f.done:
			if time.Now().Before(f.until) && f.credential.AccessToken != rejected {
				return f, false
			}
		default:
			return f, false
		}
	}
	f = &flight{done: make(chan struct{})}
	c.flights[key] = f
	return f, true
}

// forget drops a key's flight: any, or only the one given.
func (c *cache) forget(key cacheKey, only *flight) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if only == nil || c.flights[key] == only {
		delete(c.flights, key)
	}
}
