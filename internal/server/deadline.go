package server

import (
	"context"
	"net"
	"sync"
	"time"
)

// deadlineSlack is how far a deadline may lie from the one that was asked for.
const deadlineSlack = 100 * time.Millisecond

// lazyListener accepts lazyConns.
type lazyListener struct{ net.Listener }

func (l lazyListener) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	if err != nil {
		return nil, err
	}
	open, hangUp := context.WithCancel(context.Background())
	return &lazyConn{Conn: conn, open: open, hangUp: hangUp}, nil
}

// lazyConn moves a deadline's timer only when a read or a write is about to
// need it. fasthttp sets three deadlines for each request, which would cost a
// twentieth of a warm fetch. A call that is already waiting keeps its deadline.
type lazyConn struct {
	net.Conn
	read, write deadline

	open   context.Context // ends when either side is known to have closed
	hangUp context.CancelFunc
	watch  *watch // from CallerContext until the server next reads
}

func (c *lazyConn) Close() error {
	c.hangUp()
	return c.Conn.Close()
}

func (c *lazyConn) Read(p []byte) (int, error) {
	if c.watch != nil && len(p) > 0 {
		if n := copy(p, c.stopWatch()); n > 0 {
			return n, nil
		}
	}
	if err := c.read.apply(c.Conn.SetReadDeadline); err != nil {
		return 0, err
	}
	return c.Conn.Read(p)
}

func (c *lazyConn) Write(p []byte) (int, error) {
	if err := c.write.apply(c.Conn.SetWriteDeadline); err != nil {
		return 0, err
	}
	return c.Conn.Write(p)
}

func (c *lazyConn) SetReadDeadline(t time.Time) error  { c.read.want(t); return nil }
func (c *lazyConn) SetWriteDeadline(t time.Time) error { c.write.want(t); return nil }
func (c *lazyConn) SetDeadline(t time.Time) error      { c.read.want(t); c.write.want(t); return nil }

type deadline struct {
	mu              sync.Mutex
	wanted, applied time.Time
}

func (d *deadline) want(t time.Time) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.wanted = t
}

func (d *deadline) apply(set func(time.Time) error) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.wanted.Sub(d.applied).Abs() < deadlineSlack {
		return nil
	}
	d.applied = d.wanted
	return set(d.wanted)
}
