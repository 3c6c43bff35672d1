// Package flow obtains, renews, identifies and revokes each kind of credential.
//
// A kind is one file here and one entry in New. Nothing is stored and nothing is
// retried, and every error is an *oauth.Error.
package flow

import (
	"context"
	"net/url"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
)

// Request is what a member has given or consented to.
type Request struct {
	oauth.Flow            // without a browser, only Scopes and Inputs
	Callback   url.Values // what the browser brought back
}

// Obtainer turns a member's request into a grant, having asked the provider.
type Obtainer interface {
	Obtain(ctx context.Context, p *manifest.Provider, app oauth.App, r Request) (oauth.Result, error)
}

// Renewer makes one attempt to get a new access token for a grant.
type Renewer interface {
	Renew(ctx context.Context, p *manifest.Provider, app oauth.App, g oauth.Grant, redirectURI string) (oauth.Grant, error)
}

// Identifier asks the provider whose a grant is. An error of class Dead means
// that the provider refuses its access token.
type Identifier interface {
	Identify(ctx context.Context, p *manifest.Provider, app oauth.App, g oauth.Grant) (oauth.Grant, error)
}

// Revoker tells the provider that a grant is no longer wanted.
type Revoker interface {
	Revoke(ctx context.Context, p *manifest.Provider, app oauth.App, g oauth.Grant) error
}

// Kind is one kind of credential.
type Kind interface {
	Obtainer
	Renewer
	Identifier
	Revoker
}

// Kinds holds every kind of credential, by a manifest's flow.
type Kinds map[string]Kind

// New returns the kinds, which make their requests through client.
func New(client *oauth.Client) Kinds {
	requests := manifestRequests{client}
	return Kinds{
		manifest.FlowAuthorizationCode: authorizationCode{requests},
		manifest.FlowAPIKey:            apiKey{requests},
		manifest.FlowClientCredentials: clientCredentials{requests},
		manifest.FlowJWTBearer:         jwtBearer{requests},
	}
}

// For returns the kind that serves a provider's method.
func (k Kinds) For(p *manifest.Provider) Kind { return k[p.Flow] }

// manifestRequests identifies and revokes with the manifest's account and revoke requests.
type manifestRequests struct{ client *oauth.Client }

func (m manifestRequests) Identify(ctx context.Context, p *manifest.Provider, app oauth.App, g oauth.Grant) (oauth.Grant, error) {
	return m.client.LookUp(ctx, p, app, g)
}

func (m manifestRequests) Revoke(ctx context.Context, p *manifest.Provider, app oauth.App, g oauth.Grant) error {
	return m.client.Revoke(ctx, p, app, g)
}
