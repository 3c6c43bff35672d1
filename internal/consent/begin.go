// Package consent takes a browser to a provider's consent screen and back,
// for a member or through a connect link.
package consent

import (
	"cmp"
	"context"
	"crypto/rand"
	"maps"
	"slices"
	"time"

	"golang.org/x/oauth2"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/inflight"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/oauthapp"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/revoke"
	"github.com/grantd/grantd/internal/store"
)

const (
	// stageTerm is how long a flow waits at any one stage.
	stageTerm = 10 * time.Minute
	// MaxOpenFlows bounds one person's unfinished flows in an org.
	MaxOpenFlows = 100
)

// Service is safe for concurrent use.
type Service struct {
	Grants     *grant.Records
	Apps       *oauthapp.Apps
	OAuth      *oauth.Client
	Connector  *connect.Service
	Revoker    *revoke.Service
	Work       *inflight.Group
	ReturnURLs []string
}

// Visitor is the browser at hand.
type Visitor struct {
	UserID  string // empty when signed out
	Session string // identifies the sign-in, and so binds a member's flow to its browser
	Browser string // a random cookie, which binds a connect link's flow
}

// Start is a member's request to connect.
type Start struct {
	Caller   *access.Caller // with a User, for a personal connection
	Visitor  Visitor
	Provider string
	Name     string // empty for the provider's default
	Intent   store.Intent
	Scopes   []string // optional scopes to add
	Inputs   map[string]string
}

// Begin starts a member's flow, and returns the provider's page to go to.
func (s *Service) Begin(ctx context.Context, start Start) (string, error) {
	p, err := s.Grants.Provider(start.Provider, problem.NotFound)
	if err != nil {
		return "", err
	}
	f, err := s.newFlow(ctx, start.Caller, p, start.Name, start.Scopes, start.Intent)
	if err != nil {
		return "", err
	}
	f.Stage, f.UserID, f.UserName, f.Browser = store.Started, start.Caller.ID, start.Caller.Name, store.Hash(start.Visitor.Session)
	state := newTicket()
	authorizeURL, err := s.authorize(ctx, f, p, state, start.Inputs)
	if err != nil {
		return "", err
	}
	f.Ticket = store.Hash(state)
	return authorizeURL, s.Grants.Store.Tx(ctx, func(tx *store.Tx) error { return createFlow(ctx, tx, f) })
}

// newFlow checks what a member's flow and a link's have in common.
func (s *Service) newFlow(ctx context.Context, caller *access.Caller, p *manifest.Provider, name string, extra []string, intent store.Intent) (*store.Flow, error) {
	name = cmp.Or(name, p.Credential)
	if err := s.Grants.CheckAccess(caller, name, access.Manage); err != nil {
		return nil, err
	}
	for _, scope := range extra {
		if !slices.Contains(p.OptionalScopes, scope) && !slices.Contains(p.Scopes, scope) {
			return nil, problem.New(problem.InvalidRequest,
				"%s does not offer the scope %.200q. The operator can add it to the manifest's optional_scopes.", p.Name, scope)
		}
	}
	current, err := s.Connector.CheckName(ctx, caller, name, p)
	switch {
	case err != nil:
		return nil, err
	case current != nil && intent == store.AddAccount:
		return nil, problem.New(problem.NameTaken, "%s is already connected. Choose another name for this account.", name)
	case current != nil: // asking for more must not lose what was granted before
		extra = slices.Concat(extra, current.Scopes)
	}
	return &store.Flow{
		ID: store.NewID(), OrganizationID: caller.OrgID, Provider: grant.Ref(p, caller.User == ""), CredentialName: caller.Stored(name),
		Intent: intent, Inputs: map[string]string{}, ExpiresAt: time.Now().Add(stageTerm),
		Scopes: append(append([]string{}, p.Scopes...), grant.ScopesAmong(p, p.OptionalScopes, extra)...),
	}, nil
}

// authorize gives a flow its app, inputs and PKCE verifier, and returns the provider's page.
func (s *Service) authorize(ctx context.Context, f *store.Flow, p *manifest.Provider, state string, typed map[string]string) (string, error) {
	app, err := s.Apps.Current(ctx, f.OrganizationID, p)
	if app, err = oauthapp.Require(p, app, err); err != nil {
		return "", err
	}
	inputs, err := p.CheckInputs(typed)
	if err != nil {
		return "", err
	}
	maps.Copy(f.Inputs, inputs)
	verifier := oauth2.GenerateVerifier()
	s.Grants.Store.SetFlowSecret(f, verifier)
	f.Provider, f.ClientID, f.ExpiresAt = grant.Ref(p, f.Provider.Plain() && !app.FromOrg), app.ID, time.Now().Add(stageTerm)
	return oauth.AuthorizeURL(p, app.App, s.oauthFlow(f, state, verifier))
}

func (s *Service) oauthFlow(f *store.Flow, state, verifier string) oauth.Flow {
	return oauth.Flow{RedirectURI: s.Grants.RedirectURI(f.Provider.ID()), State: state, Verifier: verifier, Scopes: f.Scopes, Inputs: f.Inputs}
}

func createFlow(ctx context.Context, tx *store.Tx, f *store.Flow) error {
	open, err := tx.OpenFlows(ctx, f.OrganizationID, f.UserName)
	if err != nil {
		return err
	}
	if open >= MaxOpenFlows {
		refusal := problem.New(problem.RateLimited, "%s has %d unfinished connections. Finish one, or wait ten minutes for them to lapse.", f.UserName, open)
		refusal.RetryAfter = time.Minute
		return refusal
	}
	return tx.CreateFlow(ctx, f)
}

func newTicket() string { return rand.Text() + rand.Text() }
