package api

import (
	"context"
	"errors"
	"io"
	"net"
	"net/http"
	"regexp"
	"strings"
	"sync"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/server"
)

const (
	// A proxied call may last proxyTimeout, if neither end stalls for proxyStall.
	proxyTimeout = time.Hour
	proxyStall   = 2 * time.Minute

	// The server copies a reply 4 KiB at a time, which suits only a small one.
	smallReply  = 32 << 10
	relayBuffer = 64 << 10
)

var proxyRoute = regexp.MustCompile(`^/v1/credentials/[^/]+/proxy(?:/|$)`)

// RelaysBody reports whether a path is the proxy's, which never decodes a body.
func RelaysBody(path string) bool { return proxyRoute.MatchString(path) }

// proxy relays one request to the provider, and streams the reply back.
func (a *API) proxy(c *fiber.Ctx, caller *access.Caller) error {
	name := c.Params("name")
	call := access.Request{Method: c.Method(), Query: string(c.Request().URI().QueryString()), Header: http.Header{}, Body: c.Request().Body()}
	// Cut from the path as it was sent, since the route's wildcard drops a final slash.
	_, call.Path, _ = strings.Cut(c.Path(), "/v1/credentials/"+name+"/proxy")
	for name, value := range c.Request().Header.All() {
		call.Header.Add(string(name), string(value))
	}
	// The reply is streamed after this handler returns, so the relay ends the context.
	ctx, cancel := context.WithCancel(server.CallerContext(c))
	reply := &relay{client: c.Context().Conn(), cancel: cancel, stall: time.AfterFunc(proxyStall, cancel), end: c.Context().Time().Add(proxyTimeout)}
	resp, err := a.Proxy.Send(ctx, caller, name, call) //nolint:bodyclose // the server closes the relay, which closes it
	if err != nil {
		return errors.Join(err, reply.Close())
	}
	reply.body, reply.small = resp.Body, 0 <= resp.ContentLength && resp.ContentLength < smallReply
	for name, values := range resp.Header {
		for _, value := range values {
			c.Response().Header.Add(name, value)
		}
	}
	c.Status(resp.StatusCode)
	c.Response().ImmediateHeaderFlush = resp.ContentLength < 0
	c.Response().SetBodyStream(reply, int(resp.ContentLength))
	return nil
}

// relay is a provider's reply on its way to the caller. The server's write
// timeout covers a whole reply, so each piece that arrives moves it on.
type relay struct {
	body   io.ReadCloser // nil until the provider answers
	client net.Conn
	small  bool
	end    time.Time
	stall  *time.Timer
	cancel context.CancelFunc
}

func (r *relay) Read(p []byte) (int, error) {
	r.stall.Reset(min(proxyStall, time.Until(r.end)))
	n, err := r.body.Read(p)
	_ = r.client.SetWriteDeadline(time.Now().Add(proxyStall)) // fails only if the next write will
	return n, err
}

var relayBuffers = sync.Pool{New: func() any { return new([relayBuffer]byte) }}

// SupportsBodyWriteTo has the server call WriteTo.
func (r *relay) SupportsBodyWriteTo() bool { return !r.small }

func (r *relay) WriteTo(w io.Writer) (int64, error) {
	buffer := relayBuffers.Get().(*[relayBuffer]byte)
	defer relayBuffers.Put(buffer)
	return io.CopyBuffer(struct{ io.Writer }{w}, struct{ io.Reader }{r}, buffer[:])
}

func (r *relay) Close() error {
	defer r.cancel()
	if r.stall.Stop(); r.body == nil {
		return nil
	}
	return r.body.Close()
}
