// Package credential answers callers who ask for a credential by name.
package credential

import (
	"cmp"
	"maps"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/metrics"
	"github.com/grantd/grantd/internal/refresh"
	"github.com/grantd/grantd/internal/store"
)

// Service is safe for concurrent use.
type Service struct {
	grants    *grant.Records
	refresher *refresh.Service
	metrics   *metrics.Metrics
	cache     *grant.Cache
}

// New makes a Service.
func New(grants *grant.Records, refresher *refresh.Service, meters *metrics.Metrics, cache *grant.Cache) *Service {
	return &Service{grants, refresher, meters, cache}
}

// Credential is a connection as callers see it, without its token.
type Credential struct {
	ID            string            `json:"id"`
	Name          string            `json:"name"`
	Label         string            `json:"label"`
	User          string            `json:"user"`
	Provider      string            `json:"provider"`
	Method        string            `json:"method"`
	Status        store.Status      `json:"status"`
	ExpiresAt     *time.Time        `json:"expires_at"`
	Scopes        []string          `json:"scopes"`
	MissingScopes []string          `json:"missing_scopes"`
	Account       Account           `json:"account"`
	Values        map[string]string `json:"values"`
	API           API               `json:"api"`
	ConnectedBy   string            `json:"connected_by"`
	ConnectedAt   time.Time         `json:"connected_at"`
	RefreshedAt   *time.Time        `json:"refreshed_at"`
	RevokedAt     *time.Time        `json:"revoked_at"`
	LastError     *LastError        `json:"last_error"`

	// The rest is for pages.
	ConnectedByID   string     `json:"-"`
	ConnectURL      string     `json:"-"` // reconnects it, with the same name and inputs
	NextRefreshAt   *time.Time `json:"-"`
	FailingSince    time.Time  `json:"-"` // zero without a LastError
	Unrenewable     bool       `json:"-"` // it expires, and the provider gave no way to refresh it
	NeedsOperator   bool       `json:"-"` // LastError is about the OAuth app
	ProviderMissing bool       `json:"-"` // its manifest is gone
}

// Token is a credential with the means to use it.
type Token struct {
	Credential
	AccessToken string            `json:"access_token"`
	Headers     map[string]string `json:"headers"`
	Params      map[string]string `json:"params"`
}

// Account is whose account at the provider a grant is for.
type Account struct {
	ID    string `json:"id"`
	Label string `json:"label"`
}

// API is where a token may be sent.
type API struct {
	BaseURL string   `json:"base_url"`
	Hosts   []string `json:"hosts"`
}

// LastError is why the grant last failed, until it works again.
type LastError struct {
	Code   string    `json:"code"`
	Detail string    `json:"detail"`
	At     time.Time `json:"at"`
}

// fromRow fills in what needs neither the manifest nor a secret.
func fromRow(g *store.Grant) Credential {
	c := Credential{
		ID: g.ID, Name: g.Name(), Label: g.Label, User: g.Owner, Provider: g.Provider.ID(), Method: g.Provider.Method(),
		Status: g.Status, ExpiresAt: roundDown(g.AccessTokenExpiresAt),
		Scopes: append([]string{}, g.Scopes...), MissingScopes: []string{}, Account: Account{g.ProviderAccountID, g.AccountLabel},
		Values: map[string]string{}, API: API{Hosts: []string{}},
		ConnectedBy: g.ConnectedBy, ConnectedAt: *roundDown(&g.ConnectedAt), RefreshedAt: roundDown(g.RefreshedAt), RevokedAt: roundDown(g.RevokedAt),
	}
	maps.Copy(c.Values, g.PlainValues)
	if e := g.LastError; e != nil {
		c.LastError, c.NeedsOperator = &LastError{e.Code, e.Detail, *roundDown(&e.At)}, e.Misconfigured
		c.FailingSince = cmp.Or(e.Since, e.At)
	}
	return c
}

// roundDown sees that no expiry is shown later than it is.
func roundDown(t *time.Time) *time.Time {
	if t == nil {
		return nil
	}
	return new(t.UTC().Truncate(time.Millisecond))
}

// Of returns a grant as a caller who may see it does.
func (s *Service) Of(caller *access.Caller, row *store.Grant) Credential {
	c := fromRow(row)
	c.ConnectedByID, c.ConnectURL = row.ConnectedByID, s.grants.ConnectURL(caller, row)
	g, err := s.grants.WithManifest(row)
	if c.ProviderMissing = err != nil; c.ProviderMissing {
		return c
	}
	p := g.Manifest
	c.Values, c.MissingScopes = grant.PublicValues(row, p), p.MissingScopes(p.Scopes, g.Scopes)
	if g.Status == store.Connected && (g.CanRefresh() || p.Flow == manifest.FlowAPIKey) {
		c.NextRefreshAt = g.RefreshAt
	} else {
		c.Unrenewable = g.Status == store.Connected && g.AccessTokenExpiresAt != nil
	}
	if api, err := p.PublicAccess(g.ProviderAccountID, g.ClientID, c.Values); err == nil {
		c.API = API{api.BaseURL, append(c.API.Hosts, api.Hosts...)}
	}
	return c
}
