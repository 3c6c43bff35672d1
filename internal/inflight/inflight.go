// Package inflight runs work that has to outlive its caller and a shutdown
// signal: once a provider has been sent a one-time code or token, its reply
// must be stored.
package inflight

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/grantd/grantd/internal/problem"
)

// Group is the work under way in one process.
type Group struct {
	ctx     context.Context // ends only when Close gives up
	abandon context.CancelFunc
	closing chan struct{}

	mu      sync.Mutex // orders the closing of `closing` with additions to running
	running sync.WaitGroup
}

// New makes a Group, which must be closed.
func New() *Group {
	ctx, abandon := context.WithCancel(context.Background())
	return &Group{ctx: ctx, abandon: abandon, closing: make(chan struct{})}
}

// ErrClosing refuses new work during a shutdown.
var ErrClosing = &problem.Error{Code: problem.Unavailable, Detail: "This server is shutting down. Try again.", RetryAfter: time.Second}

// Do runs work, unless the group is closing.
func (g *Group) Do(work func(context.Context) error) error {
	g.mu.Lock()
	select {
	case <-g.closing:
		g.mu.Unlock()
		return ErrClosing
	default:
	}
	g.running.Add(1)
	g.mu.Unlock()
	defer g.running.Done()
	return work(g.ctx)
}

// Closing is closed when Close is called.
func (g *Group) Closing() <-chan struct{} { return g.closing }

// Sleep waits, and reports whether it is still worth starting something new.
func (g *Group) Sleep(duration time.Duration) bool {
	select {
	case <-g.closing:
		return false
	case <-time.After(duration):
		return true
	}
}

// Close waits for the work under way. It gives up only when ctx ends.
func (g *Group) Close(ctx context.Context) error {
	g.mu.Lock()
	close(g.closing)
	g.mu.Unlock()
	stop := context.AfterFunc(ctx, g.abandon)
	g.running.Wait()
	if !stop() {
		return errors.New("stopped without waiting for refreshes to be saved")
	}
	return nil
}
