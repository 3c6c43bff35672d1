// Package oauthapp says which OAuth app serves an org and a provider: the
// org's own, else the one in the environment, else the one the operator entered.
package oauthapp

import (
	"context"
	"errors"
	"slices"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/mcpauth"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

// Apps are the OAuth apps of an installation.
type Apps struct {
	// Remote serves the manifests that discover their authorization server.
	Remote *mcpauth.Clients

	store *store.Store
	env   func(client string) (id, secret string)
}

// New returns the apps of a store and an environment.
func New(s *store.Store, env func(client string) (id, secret string)) *Apps {
	return &Apps{store: s, env: env}
}

// App is an OAuth app and where it was set. The zero App is none.
type App struct {
	oauth.App
	FromEnv, FromOrg bool
}

// Current returns the app that a new consent in an org would use, if any. For a
// remote MCP server it asks that server, and registers unless an app is set.
func (a *Apps) Current(ctx context.Context, orgID string, p *manifest.Provider) (App, error) {
	if !p.NeedsApp && !p.Discovers() {
		return App{}, nil
	}
	app, err := a.current(ctx, orgID, p)
	if err == nil && p.Discovers() {
		app.App, err = a.Remote.Current(ctx, p, app.App, app.FromOrg)
	}
	return app, err
}

// Issuer returns the app with the client id that a row names. If that one is
// gone it returns the operator's, if any, under which the provider may or may
// not honour the row's tokens. No app stands in for a remote MCP server's.
func (a *Apps) Issuer(ctx context.Context, orgID string, p *manifest.Provider, ref store.ProviderRef, clientID string) (App, error) {
	if !p.NeedsApp && !p.Discovers() {
		return App{}, nil
	}
	app, err := a.issuer(ctx, orgID, p, ref, clientID)
	if err == nil && p.Discovers() {
		app.App, err = a.Remote.Issuer(ctx, p, clientID, app.App)
	}
	return app, err
}

func (a *Apps) current(ctx context.Context, orgID string, p *manifest.Provider) (App, error) {
	app, err := a.ofOrg(ctx, orgID, p.Client, "")
	if err != nil || app.ID != "" {
		return app, err
	}
	return a.ofOperator(ctx, p.Client, "")
}

func (a *Apps) issuer(ctx context.Context, orgID string, p *manifest.Provider, ref store.ProviderRef, clientID string) (App, error) {
	if !ref.Plain() || clientID == "" {
		if app, err := a.ofOrg(ctx, orgID, p.Client, clientID); err != nil || app.ID != "" {
			return app, err
		}
	}
	return a.ofOperator(ctx, p.Client, clientID)
}

// Require passes on an app, or says what to set if one is needed and there is none.
func Require(p *manifest.Provider, app App, err error) (App, error) {
	if err == nil && app.ID == "" && p.NeedsApp {
		err = problem.New(problem.ClientMisconfigured,
			"%s has no OAuth app. The operator can enter one on the providers page, or set %[2]s_CLIENT_ID and %[2]s_CLIENT_SECRET.",
			p.Name, manifest.EnvPrefix(p.Client))
	}
	return app, err
}

// ofOrg returns the org's app with a client id or, given "", its current one.
func (a *Apps) ofOrg(ctx context.Context, orgID, client, clientID string) (App, error) {
	rows, err := a.store.OrgApps(ctx, orgID)
	i := slices.IndexFunc(rows, func(row store.OrgApp) bool {
		return row.Client == client && (clientID == "" || row.ClientID == clientID)
	})
	if i < 0 {
		return App{}, err
	}
	secret, err := a.store.OrgAppSecret(&rows[i])
	return App{App: oauth.App{ID: rows[i].ClientID, Secret: secret}, FromOrg: true}, err
}

// ofOperator prefers the environment's app, unless the stored one has the wanted client id.
func (a *Apps) ofOperator(ctx context.Context, client, wanted string) (App, error) {
	var fromEnv App
	if id, secret := a.env(client); id != "" {
		if fromEnv = (App{App: oauth.App{ID: id, Secret: secret}, FromEnv: true}); wanted == "" || wanted == id {
			return fromEnv, nil
		}
	}
	row, secret, err := a.store.OAuthClient(ctx, client)
	switch {
	case errors.Is(err, store.ErrNotFound), err == nil && fromEnv.FromEnv && row.ClientID != wanted:
		return fromEnv, nil
	case err != nil:
		return App{}, err
	}
	return App{App: oauth.App{ID: row.ClientID, Secret: secret}}, nil
}
