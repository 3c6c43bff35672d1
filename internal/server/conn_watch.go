package server

import (
	"context"
	"errors"
	"os"
	"sync"
	"time"

	"github.com/gofiber/fiber/v2"
)

// watchAfter spares a quick request the cost of watching its connection.
const watchAfter = 10 * time.Millisecond

// CallerContext returns a context that ends when the caller hangs up, which
// Fiber's never does. It lasts while a reply is streamed after the handler returns.
func CallerContext(c *fiber.Ctx) context.Context {
	conn, ok := c.Context().Conn().(*lazyConn)
	if !ok {
		return c.UserContext()
	}
	if conn.watch == nil {
		w := &watch{done: make(chan struct{})}
		w.timer = time.AfterFunc(watchAfter, func() { conn.awaitHangUp(w) })
		conn.watch = w
	}
	return conn.open
}

// watch is a read that waits on a connection while its request is served: only
// a read learns that the other end has closed.
type watch struct {
	timer *time.Timer
	done  chan struct{}
	early []byte // the start of the caller's next request, if that came instead

	mu      sync.Mutex
	stopped bool
}

func (c *lazyConn) awaitHangUp(w *watch) {
	defer close(w.done)
	w.mu.Lock()
	if w.stopped {
		w.mu.Unlock()
		return
	}
	_ = c.Conn.SetReadDeadline(time.Time{}) // if the connection is closed, the read says so
	w.mu.Unlock()
	var first [1]byte
	n, err := c.Conn.Read(first[:])
	if w.early = first[:n]; err != nil && !errors.Is(err, os.ErrDeadlineExceeded) {
		c.hangUp()
	}
}

// stopWatch gives the connection back to the server, with what the watch read from it.
func (c *lazyConn) stopWatch() (early []byte) {
	w := c.watch
	if c.watch = nil; w.timer.Stop() {
		return nil
	}
	past := time.Unix(1, 0)
	w.mu.Lock()
	w.stopped = true
	_ = c.Conn.SetReadDeadline(past)
	w.mu.Unlock()
	<-w.done
	c.read.mu.Lock()
	defer c.read.mu.Unlock()
	c.read.applied = past
	return w.early
}
