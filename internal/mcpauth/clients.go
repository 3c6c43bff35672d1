// Package mcpauth makes grantd an OAuth client of a remote MCP server, as the
// MCP authorization specification says: it discovers the authorization server,
// checks what it is told, and registers.
package mcpauth

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/netguard"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

// timeout bounds a discovery and a registration together.
const timeout = 20 * time.Second

// Clients are grantd's OAuth clients, each tied to one authorization server.
type Clients struct {
	store     *store.Store
	baseURL   string
	guard     netguard.Guard
	transport http.RoundTripper
	oauth     *oauth.Client
}

// New returns the clients of the installation at baseURL.
func New(s *store.Store, baseURL string, guard netguard.Guard) *Clients {
	base := http.DefaultTransport.(*http.Transport).Clone()
	base.MaxResponseHeaderBytes, base.DisableKeepAlives = 64<<10, true
	transport := guard.Transport(base)
	return &Clients{s, baseURL, guard, transport, oauth.NewClientWith(transport)}
}

// Current returns the app for a new consent. That is the one that an operator
// or an org set, if its ID is not empty, and otherwise grantd's own registration.
func (c *Clients) Current(ctx context.Context, p *manifest.Provider, set oauth.App, byOrg bool) (oauth.App, error) {
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	address, err := url.Parse(p.MCP.URL)
	if err != nil {
		return oauth.App{}, err
	}
	s := site{address, c.guard, c.transport}
	d, err := s.discover(ctx, p.Issuer)
	if err != nil {
		return oauth.App{}, problem.New(problem.ProviderError, "%s cannot be connected: %.600v.", p.Name, err)
	}
	if set.ID != "" {
		return c.pin(ctx, p, d, set, byOrg)
	}
	return c.registered(ctx, p, s, d)
}

// Issuer returns the app that a row's client id names, with the server that it
// had then. set is what an operator or an org has set. Without a Server, the
// app is gone, and the row's tokens can go nowhere.
func (c *Clients) Issuer(ctx context.Context, p *manifest.Provider, clientID string, set oauth.App) (oauth.App, error) {
	app, id := oauth.App{ID: clientID}, clientID
	if set.ID == clientID {
		app, id = set, pinID(p, clientID)
	} else if !strings.HasPrefix(clientID, registeredPrefix) {
		return app, nil
	}
	row, err := c.store.MCPClient(ctx, id)
	if errors.Is(err, store.ErrNotFound) || err == nil && row.Provider != providerKey(p) {
		return app, nil
	} else if err != nil {
		return app, err
	}
	return c.open(row, app)
}

// open adds what a row holds to an app.
func (c *Clients) open(row *store.MCPClient, app oauth.App) (_ oauth.App, err error) {
	app.Server = &oauth.Server{}
	if err = json.Unmarshal([]byte(row.Server), app.Server); err == nil && app.Server.Registered {
		app.Secret, err = c.store.MCPClientSecret(row)
	}
	return app, err
}

func providerKey(p *manifest.Provider) string { return p.ID + ":" + p.MethodID() }

func pinID(p *manifest.Provider, clientID string) string {
	return fmt.Sprintf("set:%x", store.Hash(providerKey(p)+" "+clientID))
}

// pin ties an app that was set to the first issuer that it is used with.
func (c *Clients) pin(ctx context.Context, p *manifest.Provider, d *discovery, app oauth.App, byOrg bool) (oauth.App, error) {
	d.ClientID, d.ClientAuth = app.ID, clientAuth(d.secretMethod(), app.Secret)
	app.Server = &d.Server
	row := &store.MCPClient{ID: pinID(p, app.ID), Provider: providerKey(p), Issuer: d.Issuer, ClientID: app.ID, ByOrg: byOrg, Server: encode(d.Server)}
	return app, c.store.Tx(ctx, func(tx *store.Tx) error {
		first, err := tx.PinMCPClient(ctx, row)
		if err == nil && !sameIssuer(first, d.Issuer) && p.Issuer == "" {
			err = problem.New(problem.ClientMisconfigured, "%s now names the authorization server %.200q, but its OAuth app belongs to %.200q. "+
				"Set an app from the new server or, if the old one has only moved, have the operator put the new one in the manifest as issuer.", p.Name, d.Issuer, first)
		}
		return err
	})
}

// The values of token_endpoint_auth_method (RFC 7591 §2).
const (
	methodBasic = "client_secret_basic"
	methodPost  = "client_secret_post"
	methodNone  = "none"
)

// secretMethod is how the server would have a secret sent. Basic is RFC 8414's default.
func (d *discovery) secretMethod() string {
	if slices.Contains(d.authMethods, methodPost) {
		return methodPost
	}
	return methodBasic
}

// clientAuth is the manifest's word for a method.
func clientAuth(method, secret string) string {
	switch {
	case secret == "", method == methodNone:
		return manifest.AuthIDOnly
	case method == methodPost:
		return manifest.AuthBody
	}
	return manifest.AuthBasic
}

func encode(s oauth.Server) string {
	text, _ := json.Marshal(s) // strings always encode
	return string(text)
}
