package api

import (
	"bytes"
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"io"
	"net"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/server"
)

const (
	// A proxied call may last proxyTimeout, if neither end stalls for proxyStall.
	proxyTimeout = time.Hour
	proxyStall   = 2 * time.Minute
)

// proxyMethods leaves out CONNECT, and TRACE, whose reply would quote the token.
var proxyMethods = []string{
	http.MethodGet, http.MethodHead, http.MethodPost, http.MethodPut, http.MethodPatch, http.MethodDelete, http.MethodOptions,
}

var proxyRoute = regexp.MustCompile(`^/v1/credentials/[^/]+/proxy(?:/|$)`)

// RelaysBody reports whether a path is the proxy's, which never decodes a body.
func RelaysBody(path string) bool { return proxyRoute.MatchString(path) }

// proxy relays one request to the provider. It follows no redirect.
func (a *API) proxy(c *fiber.Ctx, caller *access.Caller) error {
	links := c.Get(linksHeader)
	if links != "" && !strings.EqualFold(links, "proxy") {
		return problem.New(problem.InvalidRequest, "%s can only be `proxy`. Leave it out to get the provider's links as they are.", linksHeader)
	}
	waiting := server.CallerContext(c)
	conn, err := a.Grants.Use(waiting, caller, c.Params("name"))
	if err != nil {
		return err
	}
	// Cut from the path as it was sent, since the route's wildcard drops a final slash.
	_, path, _ := strings.Cut(c.Path(), "/v1/credentials/"+conn.Name+"/proxy")
	host, query := cutHostParam(string(c.Request().URI().QueryString()))
	target, err := proxyTarget(conn, cmp.Or(host, c.Get(hostHeader)), path, query)
	if err != nil {
		return err
	}
	header, err := outboundHeader(c)
	if err != nil {
		return err
	}
	// The reply is streamed after this handler returns, so the relay ends the context.
	ctx, cancel := context.WithTimeout(waiting, proxyTimeout)
	reply := &relay{client: c.Context().Conn(), cancel: cancel, stall: time.AfterFunc(proxyStall, cancel)}
	req, err := http.NewRequestWithContext(ctx, c.Method(), "", bytes.NewReader(c.Request().Body()))
	if err != nil {
		return errors.Join(err, reply.Close())
	}
	req.URL, req.Header = target, header
	resp, err := conn.RoundTrip(req) //nolint:bodyclose // the server closes the relay, which closes it
	if err != nil {
		return errors.Join(unanswered(conn, req, err), reply.Close())
	}
	reply.body = resp.Body
	if links != "" {
		base, _ := url.Parse(conn.Access.BaseURL) // proxyTarget has parsed it
		proxyLinks{
			proxy: a.BaseURL + "/v1/credentials/" + conn.Name + "/proxy", base: base, allows: conn.Access.Allows, nameHost: c.Get(hostHeader) != "",
		}.rewrite(resp.Header, target)
	}
	inboundHeader(c, resp.Header, target)
	c.Status(resp.StatusCode)
	c.Response().ImmediateHeaderFlush = resp.ContentLength < 0
	c.Response().SetBodyStream(reply, int(resp.ContentLength))
	return nil
}

// unanswered words the failure of a request that got no reply.
func unanswered(conn *grant.Connection, req *http.Request, err error) error {
	if _, ours := errors.AsType[*problem.Error](err); ours {
		return err
	}
	if op, ok := errors.AsType[*net.OpError](err); ok && op.Op == "dial" {
		return problem.New(problem.ProviderError, "%s could not be reached at %s, so nothing was sent. Try again shortly.", conn.Provider.Name, req.URL.Host)
	}
	if _, untrusted := errors.AsType[*tls.CertificateVerificationError](err); untrusted {
		return problem.New(problem.ProviderError, "The TLS certificate of %s is not trusted, so nothing was sent. Tell the operator.", req.URL.Host)
	}
	if req.Method == http.MethodGet || req.Method == http.MethodHead || req.Method == http.MethodOptions {
		return problem.New(problem.ProviderError, "%s did not answer. Try again shortly.", conn.Provider.Name)
	}
	p := problem.New(problem.ProviderError, "%s did not answer, and may have made the change. Check before you send it again.", conn.Provider.Name)
	p.OutcomeUnknown = true
	return p
}

// relay is a provider's reply on its way to the caller. The server's write
// timeout covers a whole reply, so each piece that arrives moves it on.
type relay struct {
	body   io.ReadCloser // nil until the provider answers
	client net.Conn
	stall  *time.Timer
	cancel context.CancelFunc
}

func (r *relay) Read(p []byte) (int, error) {
	r.stall.Reset(proxyStall)
	n, err := r.body.Read(p)
	_ = r.client.SetWriteDeadline(time.Now().Add(proxyStall)) // fails only if the next write will
	return n, err
}

func (r *relay) Close() error {
	defer r.cancel()
	if r.stall.Stop(); r.body == nil {
		return nil
	}
	return r.body.Close()
}
