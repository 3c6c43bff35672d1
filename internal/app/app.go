// Package app puts grantd together, for `serve`, the demo and the tests alike.
package app

import (
	"context"
	"errors"
	"io/fs"
	"log/slog"
	"time"

	"github.com/grantd/grantd/internal/action"
	"github.com/grantd/grantd/internal/action/google"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/audit"
	"github.com/grantd/grantd/internal/config"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/jobs"
	"github.com/grantd/grantd/internal/lifecycle"
	"github.com/grantd/grantd/internal/login"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/metrics"
	"github.com/grantd/grantd/internal/netguard"
	"github.com/grantd/grantd/internal/oauthapp"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/proxy"
	"github.com/grantd/grantd/internal/remote"
	"github.com/grantd/grantd/internal/server"
	"github.com/grantd/grantd/internal/server/api"
	"github.com/grantd/grantd/internal/server/mcp"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/providers"
)

// Options are the settings, and what only a test changes.
type Options struct {
	config.Config
	Log          *slog.Logger
	Version      string
	BuiltIn      fs.FS             // nil for the whole catalogue
	LeaseTerm    time.Duration     // zero for the default
	Resolver     netguard.Resolver // for addresses that members type; nil for the system's
	PasswordCost login.Cost        // zero for the default
}

// App is one replica.
type App struct {
	Store     *store.Store
	Manifests *manifest.Registry
	lifecycle.Services
	Accounts *login.Accounts
	Server   *server.Server

	log     *slog.Logger
	trail   *audit.Trail
	auth    *apikey.Authenticator
	jobs    *jobs.Jobs
	actions *action.Runner
}

// OpenStore opens and migrates the database that the settings name.
func OpenStore(ctx context.Context, c config.Config) (*store.Store, error) {
	return store.Open(ctx, store.Options{DatabaseURL: c.DatabaseURL, DataDir: c.DataDir, Keys: c.EncryptionKeys})
}

// New opens the database and builds a replica. Run serves it, and closes it.
func New(ctx context.Context, o Options) (*App, error) {
	db, err := OpenStore(ctx, o.Config)
	if err != nil {
		return nil, err
	}
	a := &App{Store: db, log: o.Log}
	if err := a.wire(o); err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return a, nil
}

func (a *App) wire(o Options) (err error) {
	if o.BuiltIn == nil {
		o.BuiltIn = providers.FS
	}
	a.Manifests = manifest.NewRegistry(o.BuiltIn, o.ProvidersDir, o.Log)
	a.trail = audit.New(a.Store, o.Log)
	a.auth = apikey.NewAuthenticator(a.Store, a.trail)
	if a.jobs, err = jobs.New(jobs.Options{
		Store: a.Store, Log: o.Log, ReadRetention: o.ReadRetention,
		EngineURL: o.EngineURL, EngineToken: o.EngineToken, WebhookURL: o.WebhookURL, WebhookSecret: o.WebhookSecret,
	}); err != nil {
		return err
	}
	meters := metrics.New(a.Store)
	a.Services = lifecycle.New(
		&grant.Records{Store: a.Store, Manifests: a.Manifests, Trail: a.trail, Jobs: a.jobs, Log: o.Log, BaseURL: o.BaseURL},
		oauthapp.New(a.Store, o.Apps),
		lifecycle.Options{
			Metrics: meters, ReturnURLs: o.ReturnURLs, CacheBytes: o.CacheBytes, LeaseTerm: o.LeaseTerm,
			Guard: netguard.Guard{Allowed: o.PrivateNetworks, Resolver: o.Resolver},
		},
	)
	a.actions = action.NewRunner(a.Outbound, a.trail, google.Actions(), remote.New(o.Version, o.Log))
	relay := &proxy.Proxy{Outbound: a.Outbound, Trail: a.trail, BaseURL: o.BaseURL}
	v1 := &api.API{
		Auth: a.auth, Orgs: org.New(a.Store), Services: a.Services, Manifests: a.Manifests, Trail: a.trail, Metrics: meters,
		Actions: a.actions, Proxy: relay, BaseURL: o.BaseURL, Version: o.Version,
		MCP: mcp.New(mcp.Options{Services: a.Services, Actions: a.actions, Proxy: relay, Manifests: a.Manifests, Log: o.Log, Version: o.Version}),
	}
	site, err := a.pages(o)
	if err != nil {
		return err
	}
	a.Server = server.New(server.Options{
		BaseURL: o.BaseURL, Log: o.Log, Ready: a.Store.Ready, LargeBody: v1.LargeBody, RelaysBody: api.RelaysBody, Routes: []server.Routes{v1, site},
	})
	return nil
}
