package flow

import (
	"context"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
)

// authorizationCode is consent in a browser, kept alive by a refresh token (RFC 6749 §4.1).
type authorizationCode struct{ manifestRequests }

func (k authorizationCode) Obtain(ctx context.Context, p *manifest.Provider, app oauth.App, r Request) (oauth.Result, error) {
	return k.client.Exchange(ctx, p, app, r.Flow, r.Callback)
}

func (k authorizationCode) Renew(ctx context.Context, p *manifest.Provider, app oauth.App, g oauth.Grant, redirectURI string) (oauth.Grant, error) {
	return k.client.Refresh(ctx, p, app, g, redirectURI)
}
