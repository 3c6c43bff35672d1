// Package orgapp lets an org bring OAuth apps of its own.
package orgapp

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauthapp"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/refresh"
	"github.com/grantd/grantd/internal/store"
)

// Service is safe for concurrent use. On pages, only an admin may reach it.
type Service struct {
	Grants    *grant.Records
	Refresher *refresh.Service
}

// App is an org's app, without its secret.
type App struct {
	Client      string    `json:"client"`
	ClientID    string    `json:"client_id"`
	Providers   []string  `json:"providers"`
	Connections int       `json:"connections" jsonschema:"How many connections removing it ends."`
	UpdatedAt   time.Time `json:"updated_at"`
}

// Credentials are what a provider's console gives for an app.
type Credentials struct {
	ClientID     string `json:"client_id"`
	ClientSecret string `json:"client_secret,omitempty"`
}

// An app serves many names, so a key that is limited to some has no say over it.
func (s *Service) checkAccess(caller *access.Caller) error {
	err := caller.Check("", access.Manage)
	if err == nil && !slices.Contains(caller.Allow, "*") {
		err = problem.New(problem.Forbidden, "The key %q is limited to some credentials, and an OAuth app serves them all. Use a key that allows *.", caller.Name)
	}
	return s.Grants.Trail.Refuse(caller, "", err)
}

// List returns the org's current apps, by client.
func (s *Service) List(ctx context.Context, caller *access.Caller) ([]App, error) {
	if err := s.checkAccess(caller); err != nil {
		return nil, err
	}
	rows, err := s.Grants.Store.OrgApps(ctx, caller.OrgID)
	if err != nil {
		return nil, err
	}
	apps := []App{}
	for _, row := range rows {
		if len(apps) == 0 || apps[len(apps)-1].Client != row.Client {
			apps = append(apps, App{Client: row.Client, ClientID: row.ClientID, Providers: s.providersOf(row.Client), UpdatedAt: row.UpdatedAt.UTC()})
		}
		dependent, err := s.dependent(ctx, &s.Grants.Store.Reader, row)
		if err != nil {
			return nil, err
		}
		apps[len(apps)-1].Connections += len(dependent)
	}
	return apps, nil
}

// Get returns the org's app for a client.
func (s *Service) Get(ctx context.Context, caller *access.Caller, client string) (App, error) {
	apps, err := s.List(ctx, caller)
	if i := slices.IndexFunc(apps, func(app App) bool { return app.Client == client }); i >= 0 {
		return apps[i], nil
	} else if err != nil {
		return App{}, err
	}
	return App{}, problem.New(problem.NotFound, "This org has no OAuth app of its own for %.64q.", client)
}

// Set makes an app the one that the org's new consents use. Grants stay with the app that issued them.
func (s *Service) Set(ctx context.Context, caller *access.Caller, client string, in Credentials) (App, error) {
	if err := s.checkAccess(caller); err != nil {
		return App{}, err
	}
	if len(s.providersOf(client)) == 0 {
		refusal := problem.New(problem.NotFound, "No provider uses an OAuth app named %.64q.", client)
		if p, ok := s.Grants.Manifests.Catalog().Get(client); ok && p.Client != client {
			refusal.Detail += fmt.Sprintf(" That of %s is named %s.", p.Name, p.Client)
		}
		return App{}, refusal
	}
	clientID, secret, err := oauthapp.Tidy(in.ClientID, in.ClientSecret)
	if err != nil {
		return App{}, err
	}
	if err := s.Grants.Store.Tx(ctx, func(tx *store.Tx) error {
		if err := tx.SetOrgApp(ctx, caller.OrgID, client, clientID, secret); err != nil {
			return err
		}
		if err := tx.RetryGrantsOf(ctx, caller.OrgID, []string{clientID}); err != nil {
			return err
		}
		return tx.Audit(ctx, store.Event{OrgID: caller.OrgID, Type: "app.set", Actor: caller.Actor, Detail: client + ": " + clientID})
	}); err != nil {
		return App{}, err
	}
	return s.Get(ctx, caller, client)
}

// Remove deletes the org's apps for a client, and returns what that was. The
// connections that it ends come back if the app is set again.
func (s *Service) Remove(ctx context.Context, caller *access.Caller, client string) (App, error) {
	app, err := s.Get(ctx, caller, client)
	if err != nil {
		return App{}, err
	}
	return app, s.Grants.Store.Tx(ctx, func(tx *store.Tx) error {
		removed, err := tx.DeleteOrgApps(ctx, caller.OrgID, client)
		for _, row := range removed {
			if err == nil {
				err = s.endGrantsOf(ctx, tx, caller.Actor, row)
			}
		}
		if err != nil {
			return err
		}
		return tx.Audit(ctx, store.Event{OrgID: caller.OrgID, Type: "app.removed", Actor: caller.Actor, Detail: client + ": " + app.ClientID})
	})
}

func (s *Service) endGrantsOf(ctx context.Context, tx *store.Tx, by access.Actor, app store.OrgApp) error {
	dependent, err := s.dependent(ctx, &tx.Reader, app)
	if err != nil {
		return err
	}
	for _, row := range dependent {
		g, err := tx.LockGrantByID(ctx, row.OrganizationID, row.ID)
		if err == nil && g.Status == store.Connected && g.ClientID == app.ClientID {
			err = s.Refresher.End(ctx, tx, by, g, store.CodeClientChanged, "The org's own OAuth app, which it was granted to, was removed.")
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// dependent returns the connected grants that need an app to be refreshed.
func (s *Service) dependent(ctx context.Context, db *store.Reader, app store.OrgApp) ([]store.Grant, error) {
	rows, err := db.GrantsOfApp(ctx, app.OrganizationID, app.ClientID)
	return slices.DeleteFunc(rows, func(row store.Grant) bool {
		g, err := s.Grants.WithManifest(&row)
		return err != nil || row.Status != store.Connected || row.Provider.Plain() || g.Manifest.Client != app.Client || !g.CanRefresh()
	}), err
}

func (s *Service) providersOf(client string) []string {
	ids := []string{}
	for _, p := range s.Grants.Manifests.Catalog().All() {
		if slices.ContainsFunc(p.AllMethods(), func(m *manifest.Provider) bool { return m.NeedsApp && m.Client == client }) {
			ids = append(ids, p.ID)
		}
	}
	return ids
}
