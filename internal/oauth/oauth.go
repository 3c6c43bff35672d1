// Package oauth talks to a provider as its manifest says. It stores nothing
// and retries nothing: a code or a rotating refresh token is spent when sent,
// so trying again is the caller's decision.
package oauth

import (
	"cmp"
	"maps"
	"strings"
	"time"

	"github.com/grantd/grantd/internal/manifest"
)

// App is an OAuth app registered with a provider.
type App struct {
	ID, Secret string
	Server     *Server // only for a manifest that discovers it
}

// Account is who was connected, as the provider names them.
type Account struct {
	ID    string `json:"id"`
	Label string `json:"label"`
}

// Grant is everything known about one grant. Its JSON form is stored, sealed.
type Grant struct {
	AccessToken  string `json:"access_token"`
	RefreshToken string `json:"refresh_token"`

	// IssuedAt is when the request was sent, so that a slow reply cannot
	// stretch a lifetime. A zero time is unknown.
	IssuedAt         time.Time `json:"issued_at,omitzero"`
	ExpiresAt        time.Time `json:"expires_at,omitzero"`
	RefreshExpiresAt time.Time `json:"refresh_expires_at,omitzero"`

	Scopes  []string          `json:"scopes"`
	Values  map[string]string `json:"values"`  // inputs and captures, secret ones too
	Account Account           `json:"account"` // empty if there is none or the lookup failed
}

// Flow is one member's trip to the consent screen.
type Flow struct {
	RedirectURI, State, Verifier string
	LoginHint                    string // the account to offer first (OpenID Connect Core §3.1.2.1)
	Scopes                       []string
	Inputs                       map[string]string
}

// Option is one of several values that a capture found.
type Option struct {
	Value string `json:"value"`
	Label string `json:"label"`
}

// Result is the outcome of exchanging a code.
type Result struct {
	Grant Grant
	// Choices holds the captures that found several values. Each is absent
	// from Grant.Values until Choose is given the member's pick.
	Choices map[string][]Option
	// AccountErr is why the account is unknown. That fails the exchange only
	// when a request or header needs something from the lookup.
	AccountErr error
}

// values returns what ${key} can name in a request about this grant.
func (g Grant) values(p *manifest.Provider, app App) manifest.Values {
	values := manifest.Values{}
	maps.Copy(values, g.Values)
	// A member's own client takes the app's place, and is never paired with its secret.
	if _, own := p.Inputs["client_id"]; own {
		app = App{ID: cmp.Or(g.Values["client_id"], p.Inputs["client_id"].Default)}
	}
	if _, own := p.Inputs["client_secret"]; own {
		app.Secret = g.Values["client_secret"]
	}
	maps.Copy(values, manifest.Values{
		"client_id":     app.ID,
		"client_secret": app.Secret,
		"scope":         strings.Join(g.Scopes, p.ScopeSeparator),
		"access_token":  g.AccessToken,
		"refresh_token": g.RefreshToken,
		"account_id":    g.Account.ID,
	})
	return values
}

// clone returns a grant whose Values can be changed without touching g's.
func (g Grant) clone() Grant {
	values := map[string]string{}
	maps.Copy(values, g.Values)
	g.Values = values
	return g
}
