package oauth

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/grantd/grantd/internal/manifest"
)

// Refresh makes one attempt to renew g (RFC 6749 §6). Whatever the reply leaves
// out or gets wrong stays as it was, except the expiry.
func (c *Client) Refresh(ctx context.Context, p *manifest.Provider, app App, g Grant, redirectURI string) (Grant, error) {
	p, app, err := withServer(p, app)
	if err != nil {
		return Grant{}, err
	}
	if !p.CanRefresh(g.RefreshToken != "") {
		return Grant{}, failure(Dead, "no_refresh_token", "%s gave no refresh token, so the access token cannot be renewed.", p.Name)
	}
	values := g.values(p, app)
	values["redirect_uri"] = redirectURI
	params := map[string]string{"grant_type": "refresh_token", "refresh_token": g.RefreshToken}

	found := newFindings(p, g)
	found.secrets = []string{app.Secret}
	body, err := c.requestToken(ctx, call{p, "refresh", p.Refresh.Request, params, values, errorLists{p.Refresh.DeadErrors, p.Refresh.PassingErrors}}, found)
	if err != nil {
		return Grant{}, err
	}
	// A grant that holds a former id takes the present one, if the reply has it.
	if g.Account.ID != "" && g.Account.ID == p.FormerAccountID(found.Values) && !p.LooksUpAccount() && found.nameAccount(body) != nil {
		found.Account = g.Account
	}
	return found.Grant, nil
}

// LookUp names the account of an imported grant, and fills in the account.*
// captures that it lacks and that have a single value.
func (c *Client) LookUp(ctx context.Context, p *manifest.Provider, app App, g Grant) (Grant, error) {
	if !p.LooksUpAccount() {
		return g, nil
	}
	found := newFindings(p, g)
	if err := c.lookUp(ctx, app, found); err != nil {
		return Grant{}, err
	}
	// An id made of values that the reply did not confirm is the importer's word.
	if _, err := p.Expand(p.Account.ID, found.labels); err != nil && p.UsesBrowser() {
		found.Account = Account{}
	}
	return found.Grant, nil
}

func (c *Client) lookUp(ctx context.Context, app App, found *findings) error {
	p := found.provider
	request := call{p, "account", p.Account.Request, nil, found.values(p, app), errorLists{dead: p.API.DeadErrors}}
	r, err := c.send(ctx, request)
	if err != nil {
		return err
	}
	if refusesToken(p, r) {
		e := request.refusal(r)
		// Where the request also proves the app, a 401 may be about that.
		if !e.Passes && (e.Class != Misconfigured || p.Account.ClientAuth == manifest.AuthBearer) {
			e.Class, e.Retry = Dead, false
		}
		return e
	}
	// A server that keeps sessions takes the key, and then turns away a ping that has none.
	if p.Pings() && (r.status == http.StatusBadRequest || request.succeeded(r) && !strings.HasPrefix(r.header.Get("Content-Type"), "text/html")) {
		return nil
	}
	// A request that only proves a key may be answered with nothing, but not with a sign-in page.
	onlyProves := !p.UsesBrowser() && p.Account.ID == "" && !strings.HasPrefix(r.header.Get("Content-Type"), "text/html")
	if !request.succeeded(r) || !r.body.Exists() && !onlyProves || onlyProves && len(request.errorCodes(r)) > 0 {
		return request.refusal(r)
	}
	found.capture(manifest.FromAccount, r.body)
	if err = found.nameAccount(r.body); err != nil && len(request.errorCodes(r)) > 0 {
		return request.refusal(r)
	}
	return err
}

// alreadyDead is how providers say that there was nothing left to revoke.
var alreadyDead = []string{"invalid_token", "token_revoked", "token_expired"}

// TooStaleToRevoke reports whether g must be refreshed before Revoke. Where the
// access token is the proof, an expired one would be turned away as dead and
// leave the refresh token alive.
func TooStaleToRevoke(p *manifest.Provider, g Grant) bool {
	stale := g.AccessToken == "" || !g.ExpiresAt.IsZero() && !time.Now().Before(g.ExpiresAt)
	return stale && g.RefreshToken != "" && (p.Revoke.ClientAuth == manifest.AuthBearer || p.Revoke.Uses("access_token"))
}

// Revoke tells the provider that g is no longer wanted (RFC 7009). A token
// that is already dead counts as revoked.
func (c *Client) Revoke(ctx context.Context, p *manifest.Provider, app App, g Grant) error {
	p, app, err := withServer(p, app)
	if err != nil || !p.CanRevoke() {
		return err
	}
	err = c.revoke(ctx, p, app, g)
	if e, ok := errors.AsType[*Error](err); ok && e.Class == Dead {
		return nil
	}
	return err
}

func (c *Client) revoke(ctx context.Context, p *manifest.Provider, app App, g Grant) error {
	bearer := p.Revoke.ClientAuth == manifest.AuthBearer
	params := map[string]string{"token": cmp.Or(g.RefreshToken, g.AccessToken)}
	request := call{p, "revoke", p.Revoke.Request, params, g.values(p, app), errorLists{dead: slices.Concat(alreadyDead, p.Revoke.DeadErrors)}}
	r, err := c.send(ctx, request)
	if err != nil {
		return err
	}
	if request.succeeded(r) && len(request.errorCodes(r)) == 0 || bearer && r.status == http.StatusUnauthorized {
		return nil
	}
	return request.refusal(r)
}
