package flow

import (
	"context"
	"errors"
	"time"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
)

// jwtBearer trades a freshly signed JWT for each token (RFC 7523 §2.1). With no
// token URL, the JWT is the token.
type jwtBearer struct{ manifestRequests }

// proofTimeout bounds the wait to hear that a self-signed token is refused.
const proofTimeout = 3 * time.Second

func (k jwtBearer) Obtain(ctx context.Context, p *manifest.Provider, app oauth.App, r Request) (oauth.Result, error) {
	g, login, err := sign(p, app, oauth.Grant{Scopes: r.Scopes, Values: r.Inputs})
	var result oauth.Result
	switch {
	case err != nil:
	case p.Token.URL == "":
		result, err = k.client.Verify(ctx, p, app, g)
	default:
		result, err = k.client.LogIn(ctx, p, app, g, login)
	}
	return result, assignBlame(p, err)
}

func (k jwtBearer) Renew(ctx context.Context, p *manifest.Provider, app oauth.App, g oauth.Grant, _ string) (oauth.Grant, error) {
	g.Scopes = scopesToAsk(p, g)
	g, login, err := sign(p, app, g)
	switch {
	case err != nil:
	case p.Token.URL == "":
		err = k.refusal(ctx, p, app, g)
	default:
		g, err = k.client.LogInAgain(ctx, p, app, g, login)
	}
	return g, assignBlame(p, err)
}

// refusal asks whether a self-signed token is any good, since signing with a
// withdrawn key succeeds. An outage is no reason to hold the token back.
func (k jwtBearer) refusal(ctx context.Context, p *manifest.Provider, app oauth.App, g oauth.Grant) error {
	ctx, cancel := context.WithTimeout(ctx, proofTimeout)
	defer cancel()
	_, err := k.Identify(ctx, p, app, g)
	if failure, ok := errors.AsType[*oauth.Error](err); ok && failure.Class == oauth.Dead {
		return err
	}
	return nil
}

// sign returns the token request, or a grant whose access token is the JWT.
func sign(p *manifest.Provider, app oauth.App, g oauth.Grant) (oauth.Grant, oauth.Login, error) {
	jwt, expires, err := oauth.Assertion(p, app, g)
	if p.Token.URL == "" {
		g.AccessToken, g.IssuedAt, g.ExpiresAt = jwt, time.Now().UTC(), expires
	}
	return g, oauth.Login{JWT: jwt, Params: map[string]string{"grant_type": "urn:ietf:params:oauth:grant-type:jwt-bearer", "assertion": jwt}}, err
}
