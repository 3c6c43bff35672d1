package flow

import (
	"context"
	"maps"
	"time"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
)

// apiKey is a pasted key, which serves as the access token.
type apiKey struct{ manifestRequests }

func (k apiKey) Obtain(ctx context.Context, p *manifest.Provider, app oauth.App, r Request) (oauth.Result, error) {
	g := oauth.Grant{AccessToken: r.Inputs[manifest.KeyInput], IssuedAt: time.Now().UTC(), Scopes: []string{}, Values: maps.Clone(r.Inputs)}
	delete(g.Values, manifest.KeyInput)
	return k.client.Verify(ctx, p, app, g)
}

func (apiKey) Renew(_ context.Context, p *manifest.Provider, _ oauth.App, _ oauth.Grant, _ string) (oauth.Grant, error) {
	return oauth.Grant{}, &oauth.Error{Class: oauth.Dead, Code: "key_refused", Detail: p.Name + " no longer accepts the key."}
}
