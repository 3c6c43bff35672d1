// Package proxy relays a caller's own HTTP request to a provider, with the
// credential attached. The API's /proxy and the MCP tool http_request both use it.
package proxy

import (
	"bytes"
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"net"
	"net/http"
	"strings"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/audit"
	"github.com/grantd/grantd/internal/outbound"
	"github.com/grantd/grantd/internal/problem"
)

// Proxy holds what a proxied call needs.
type Proxy struct {
	Outbound *outbound.Service
	Trail    *audit.Trail
	BaseURL  string // grantd's own
}

// Send relays a request through the named credential, if the caller's rules
// allow it. It follows no redirect. The reply's header is fit to pass on.
func (p *Proxy) Send(ctx context.Context, caller *access.Caller, name string, call access.Request) (*http.Response, error) {
	links, namedHost := call.Header.Get(LinksHeader), call.Header.Get(HostHeader)
	if links != "" && !strings.EqualFold(links, "proxy") {
		return nil, problem.New(problem.InvalidRequest, "%s can only be `proxy`. Leave it out to get the provider's links as they are.", LinksHeader)
	}
	var host string
	host, call.Query = cutHostParam(call.Query)
	headerErr := cleanOutbound(call.Header)
	// The rules judge what will be sent, and do so before a token is refreshed for it.
	if err := caller.CheckRequest(call); err != nil {
		return nil, p.Trail.RefuseByRule(caller, name, err)
	}
	conn, err := p.Outbound.Open(ctx, caller, name)
	if err != nil {
		return nil, err
	}
	target, err := targetURL(conn, cmp.Or(host, namedHost), call.Path, call.Query)
	if err = cmp.Or(err, headerErr); err != nil {
		return nil, err
	}
	base := conn.BaseURL
	if err := caller.CheckHost(call, target, base.Host == "" || target.Host == base.Host); err != nil {
		return nil, p.Trail.RefuseByRule(caller, name, err)
	}
	req, err := http.NewRequestWithContext(ctx, call.Method, "", bytes.NewReader(call.Body))
	if err != nil {
		return nil, err
	}
	req.URL, req.Header = target, call.Header
	resp, err := conn.RoundTrip(req)
	if err != nil {
		return nil, unanswered(conn, req, err)
	}
	if links != "" {
		linkRewriter{
			proxy: p.BaseURL + "/v1/credentials/" + name + "/proxy", base: base, allows: conn.Access.Allows, nameHost: namedHost != "",
		}.rewrite(resp.Header, target)
	}
	cleanInbound(resp.Header, target)
	conn.HideKeys(resp)
	return resp, nil
}

// unanswered words the failure of a request that got no reply.
func unanswered(conn *outbound.Client, req *http.Request, err error) error {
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
