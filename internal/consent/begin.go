// Package consent connects from a browser, for a member or through a connect
// link: by way of the provider's consent screen, or of a form.
package consent

import (
	"cmp"
	"context"
	"crypto/rand"
	"maps"
	"net/url"
	"strings"
	"time"

	"golang.org/x/oauth2"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/internal/flow"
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
	Flows      flow.Kinds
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
	Method   string // empty for the default
	Name     string // empty for the provider's default
	Intent   store.Intent
	Scopes   []string // optional scopes to add
	Inputs   map[string]string
}

// Begin starts a member's flow, and returns the provider's page to go to.
func (s *Service) Begin(ctx context.Context, start Start) (string, error) {
	f, p, err := s.memberFlow(ctx, start)
	if err != nil {
		return "", err
	}
	state := newTicket()
	authorizeURL, err := s.authorize(ctx, f, p, state, start.Inputs)
	if err != nil {
		return "", err
	}
	f.Ticket = store.Hash(state)
	return authorizeURL, s.Grants.Store.Tx(ctx, func(tx *store.Tx) error { return createFlow(ctx, tx, f) })
}

func (s *Service) memberFlow(ctx context.Context, start Start) (*store.Flow, *manifest.Provider, error) {
	p, err := s.Grants.Provider(start.Provider, start.Method, problem.NotFound)
	if err != nil {
		return nil, nil, err
	}
	f, err := s.newFlow(ctx, start.Caller, p, start.Name, start.Scopes, start.Intent)
	if err != nil {
		return nil, nil, err
	}
	f.Stage, f.UserID, f.UserName, f.Browser = store.Started, start.Caller.ID, start.Caller.Name, store.Hash(start.Visitor.Session)
	return f, p, nil
}

// newFlow checks what a member's flow and a link's have in common.
func (s *Service) newFlow(ctx context.Context, caller *access.Caller, p *manifest.Provider, name string, extra []string, intent store.Intent) (*store.Flow, error) {
	name = cmp.Or(name, p.Credential)
	if err := s.Grants.CheckAccess(caller, name, access.Manage); err != nil {
		return nil, err
	}
	current, err := s.Connector.CheckName(ctx, caller, name, p)
	switch {
	case err != nil:
		return nil, err
	case current != nil && intent == store.AddAccount:
		return nil, problem.New(problem.NameTaken, "%s is already connected. Choose another name for this account.", name)
	}
	scopes, err := grant.ScopesFor(p, extra, current)
	if err != nil {
		return nil, err
	}
	return &store.Flow{
		ID: store.NewID(), OrganizationID: caller.OrgID, Provider: grant.Ref(p, caller.User == ""), CredentialName: caller.Stored(name),
		Intent: intent, Inputs: map[string]string{}, ExpiresAt: time.Now().Add(stageTerm), Scopes: scopes,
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
	if err := s.Connector.CheckAddresses(ctx, p, inputs); err != nil {
		return "", err
	}
	if app.Server != nil {
		f.Scopes = app.Server.ScopesWith(p, f.Scopes)
	}
	verifier := oauth2.GenerateVerifier()
	s.sealStart(f, p, verifier, inputs)
	f.Provider, f.ClientID, f.ExpiresAt = grant.Ref(p, f.Provider.Plain() && !app.FromOrg), app.ID, time.Now().Add(stageTerm)
	trip := s.oauthFlow(f, state, verifier)
	trip.LoginHint = s.loginHint(ctx, f)
	return oauth.AuthorizeURL(p, app.App, trip)
}

// sealStart keeps the PKCE verifier in a flow's secret, followed by the secret inputs if there are any.
func (s *Service) sealStart(f *store.Flow, p *manifest.Provider, verifier string, inputs map[string]string) {
	secret := url.Values{}
	for key, value := range inputs {
		if p.IsSecret(key) {
			secret.Set(key, value)
		} else {
			f.Inputs[key] = value
		}
	}
	s.Grants.Store.SetFlowSecret(f, strings.TrimSpace(verifier+" "+secret.Encode()))
}

// unsealStart is the reverse of sealStart.
func (s *Service) unsealStart(f *store.Flow, state string) (oauth.Flow, error) {
	sealed, err := s.Grants.Store.FlowSecret(f)
	verifier, encoded, _ := strings.Cut(sealed, " ")
	trip := s.oauthFlow(f, state, verifier)
	trip.Inputs = maps.Clone(trip.Inputs)
	secret, _ := url.ParseQuery(encoded) // we encoded it
	for key := range secret {
		trip.Inputs[key] = secret.Get(key)
	}
	return trip, err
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
