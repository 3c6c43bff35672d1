package flow

import (
	"context"
	"slices"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
)

// clientCredentials trades a client's secret for each token (RFC 6749 §4.4). With
// other parameters, it is a vendor's own login.
type clientCredentials struct{ manifestRequests }

var clientLogin = oauth.Login{Params: map[string]string{"grant_type": "client_credentials"}}

func (k clientCredentials) Obtain(ctx context.Context, p *manifest.Provider, app oauth.App, r Request) (oauth.Result, error) {
	result, err := k.client.LogIn(ctx, p, app, oauth.Grant{Scopes: r.Scopes, Values: r.Inputs}, clientLogin)
	return result, assignBlame(p, err)
}

func (k clientCredentials) Renew(ctx context.Context, p *manifest.Provider, app oauth.App, g oauth.Grant, _ string) (oauth.Grant, error) {
	g.Scopes = scopesToAsk(p, g)
	g, err := k.client.LogInAgain(ctx, p, app, g, clientLogin)
	return g, assignBlame(p, err)
}

// scopesToAsk is the manifest's scopes, and the optional ones that a grant has.
// The granted ones will not do: a provider may report some that cannot be asked for.
func scopesToAsk(p *manifest.Provider, g oauth.Grant) []string {
	missing := p.MissingScopes(p.OptionalScopes, g.Scopes)
	return append(slices.Clone(p.Scopes), slices.DeleteFunc(slices.Clone(p.OptionalScopes), func(scope string) bool {
		return slices.Contains(missing, scope) || scope == "offline_access"
	})...)
}
