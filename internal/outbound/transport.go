package outbound

import (
	"context"
	"net"
	"net/http"
	"sync"
	"time"
)

func newTransport() *http.Transport {
	t := http.DefaultTransport.(*http.Transport).Clone()
	t.MaxIdleConns, t.MaxIdleConnsPerHost = 1024, 128
	t.ResponseHeaderTimeout = time.Minute
	t.MaxResponseHeaderBytes = 256 << 10
	dial := t.DialContext
	t.DialContext = func(ctx context.Context, network, address string) (net.Conn, error) {
		conn, err := dial(ctx, network, address)
		if err != nil {
			return nil, err
		}
		return &replyFirstConn{Conn: conn, closed: make(chan struct{})}, nil
	}
	return t
}

// replyFirstConn delays the error of a failed write. An API may answer an upload
// with a 401 and hang up, and net/http reports whichever it notices first: the
// answer, or the broken pipe.
type replyFirstConn struct {
	net.Conn
	closed chan struct{}
	once   sync.Once
}

func (c *replyFirstConn) Write(p []byte) (int, error) {
	n, err := c.Conn.Write(p)
	if err != nil {
		select {
		case <-c.closed:
		case <-time.After(2 * time.Second):
		}
	}
	return n, err
}

func (c *replyFirstConn) Close() error {
	c.once.Do(func() { close(c.closed) })
	return c.Conn.Close()
}
