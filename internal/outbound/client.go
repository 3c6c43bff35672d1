// Package outbound calls providers' APIs with a credential attached.
package outbound

import (
	"cmp"
	"context"
	"errors"
	"io"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"sync/atomic"
	"unique"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/netguard"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/refresh"
	"github.com/grantd/grantd/internal/store"
)

// Service opens clients. It is safe for concurrent use.
type Service struct {
	grants    *grant.Records
	refresher *refresh.Service
	cache     *grant.Cache
	transport http.RoundTripper
}

// New makes a Service.
func New(grants *grant.Records, refresher *refresh.Service, cache *grant.Cache, guard netguard.Guard) *Service {
	return &Service{grants, refresher, cache, guard.Transport(newTransport())}
}

// Client calls a provider's API with a credential that its user never sees.
// It is an http.RoundTripper, good for one action or proxied call. What its
// fields point to is shared with other clients, and must not be changed.
type Client struct {
	Name     string
	Provider *manifest.Provider
	Access   manifest.Access // without Headers or Params
	BaseURL  *url.URL        // Access.BaseURL, parsed
	Grant    *store.Grant    // as it was when the client was opened

	service *Service
	caller  *access.Caller

	storedName unique.Handle[string]
	current    atomic.Pointer[grant.Authorization]
}

// Open checks that the caller may use a credential, and returns a client for it.
func (s *Service) Open(ctx context.Context, caller *access.Caller, name string) (*Client, error) {
	c, err := s.open(ctx, caller, name, access.Use)
	if err == nil {
		s.grants.Trail.Used(caller, c.storedName)
	}
	return c, err
}

func (s *Service) open(ctx context.Context, caller *access.Caller, name string, anyOf ...access.Permission) (*Client, error) {
	if err := s.grants.CheckAccess(caller, name, anyOf...); err != nil {
		return nil, err
	}
	entry, ok := s.cache.Get(caller, name, grant.ForCalls, 0)
	if !ok {
		var err error
		if entry, err = s.cache.Fill(caller, name, grant.ForCalls, func() (grant.Cached, error) {
			return s.authorize(s.refresher.Live(ctx, caller, name, refresh.Want{}))
		}); err != nil {
			return nil, s.grants.Refuse(caller, name, err)
		}
	}
	auth := entry.Authorization
	c := &Client{
		Name: name, Provider: auth.Manifest, Access: auth.API, BaseURL: auth.BaseURL, Grant: auth.Grant.Grant,
		service: s, caller: caller, storedName: entry.StoredName,
	}
	c.Access.Headers, c.Access.Params = nil, nil
	c.current.Store(auth)
	return c, nil
}

func (s *Service) authorize(g grant.Grant, err error) (grant.Cached, error) {
	if err != nil {
		return grant.Cached{}, err
	}
	tokens, api, err := s.grants.Access(g)
	if err != nil {
		return grant.Cached{}, err
	}
	entry := grant.NewCached(g)
	entry.Authorization = &grant.Authorization{Grant: g, Token: tokens.AccessToken, API: api}
	entry.Authorization.BaseURL, err = url.Parse(api.BaseURL)
	return entry, err
}

// Require refuses unless one of the scopes was granted. The refusal names the
// first of them that the manifest offers.
func (c *Client) Require(anyOf ...string) error {
	p, grants := c.Provider, c.service.grants
	if len(anyOf) == 0 || len(grant.ScopesAmong(p, anyOf, c.Grant.Scopes)) > 0 {
		return nil
	}
	offered := append(grant.ScopesAmong(p, anyOf, slices.Concat(p.Scopes, p.OptionalScopes)), anyOf[0])
	return grants.Refuse(c.caller, c.Name, grants.LacksScopes(c.caller, grant.Grant{Grant: c.Grant, Manifest: p}, offered[:1]))
}

// ConnectURL is where a member consents again for this connection.
func (c *Client) ConnectURL() string { return c.service.grants.ConnectURL(c.caller, c.Grant) }

// RoundTrip sends a request with the credential attached, to the manifest's
// hosts only. If the token is refused, it sends it once more with a new one:
// never after the caller has left, and never as another account.
func (c *Client) RoundTrip(req *http.Request) (*http.Response, error) {
	auth := c.current.Load()
	resp, refused, err := c.send(req, req.Body, auth)
	if !refused {
		return resp, err
	}
	entry, err := c.service.authorize(c.service.refresher.Rejected(req.Context(), c.caller, c.Name, auth.Token, endpointOf(req)))
	renewed := entry.Authorization
	if err == nil && (renewed.Token == auth.Token || !grant.SameAccount(c.Grant, renewed.Grant.Grant)) {
		return resp, nil
	}
	body := req.Body
	if err == nil && body != nil && body != http.NoBody {
		if req.GetBody == nil {
			return resp, nil // the body is spent, but the next call has a new token
		}
		body, err = req.GetBody()
	}
	_ = resp.Body.Close()
	if err = cmp.Or(err, req.Context().Err()); err != nil {
		return nil, problem.From(err)
	}
	c.current.Store(renewed)
	resp, _, err = c.send(req, body, renewed)
	return resp, err
}

// send makes one request, and reports whether the provider refused its token.
func (c *Client) send(req *http.Request, body io.ReadCloser, auth *grant.Authorization) (resp *http.Response, refused bool, err error) {
	if !auth.API.Allows(req.URL) {
		if body != nil {
			_ = body.Close()
		}
		return nil, false, c.service.grants.Refuse(c.caller, c.Name, problem.New(problem.Forbidden,
			"The token of %s may not go to %.100q, which its manifest's api.hosts does not list.", c.Name, req.URL.Host))
	}
	ctx := req.Context()
	if auth.API.Typed(req.URL) {
		ctx = netguard.Restrict(ctx)
	}
	out := req.WithContext(ctx)
	out.URL, out.Header = new(*req.URL), make(http.Header, len(req.Header)+len(auth.API.Headers))
	maps.Copy(out.Header, req.Header) // what follows replaces values, and changes none
	out.Body, out.Host, out.URL.RawQuery = body, "", withParams(req.URL.RawQuery, auth.API.Params)
	for name, value := range auth.API.DefaultHeaders {
		if out.Header.Get(name) == "" {
			out.Header.Set(name, value)
		}
	}
	for name, value := range auth.API.Headers {
		out.Header.Set(name, value)
	}
	if len(auth.API.URLSecrets) > 0 {
		out.Header.Del("Accept-Encoding") // the transport then decompresses, so that HideKeys can read the body
	}
	askForReadableErrors(auth.Manifest, out.Header)
	if resp, err = c.service.transport.RoundTrip(out); errors.Is(err, netguard.ErrNotPublic) {
		return nil, false, c.service.grants.Refuse(c.caller, c.Name, problem.New(problem.Forbidden, "Nothing was sent to %.100q: %v.", req.URL.Host, netguard.ErrNotPublic))
	} else if err != nil {
		return nil, false, err
	}
	resp.Request = req // which has no key in its query, should anyone print it
	if refused = refusesToken(auth.Manifest, resp); !refused && resp.StatusCode < http.StatusBadRequest {
		c.service.refresher.Accepted(req.Context(), c.caller, auth.Grant, func() string { return endpointOf(req) })
	}
	return resp, refused, nil
}
