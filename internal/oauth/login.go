package oauth

import (
	"context"
	"maps"
	"time"

	"github.com/tidwall/gjson"

	"github.com/grantd/grantd/internal/manifest"
)

// Login is a token request that needs no browser.
type Login struct {
	Params map[string]string // the flow's standard ones; the scope is added
	JWT    string            // what ${jwt} stands for
}

// LogIn makes the token request for a new grant, which so far has only its
// inputs and scopes, and names its account.
func (c *Client) LogIn(ctx context.Context, p *manifest.Provider, app App, g Grant, login Login) (Result, error) {
	found := newFindings(p, g)
	body, err := c.logIn(ctx, app, found, login)
	if err != nil {
		return Result{}, err
	}
	return c.finish(ctx, app, found, body)
}

// LogInAgain repeats the token request, in place of a refresh.
func (c *Client) LogInAgain(ctx context.Context, p *manifest.Provider, app App, g Grant, login Login) (Grant, error) {
	found := newFindings(p, g)
	if _, err := c.logIn(ctx, app, found, login); err != nil {
		return Grant{}, err
	}
	return found.Grant, nil
}

func (c *Client) logIn(ctx context.Context, app App, found *findings, login Login) (gjson.Result, error) {
	p := found.provider
	values, params := found.values(p, app), maps.Clone(login.Params)
	if login.JWT != "" {
		values["jwt"] = login.JWT
	}
	if values["scope"] != "" {
		params["scope"] = values["scope"]
	}
	found.secrets = []string{app.Secret, login.JWT}
	body, err := c.requestToken(ctx, call{p, "token", p.Token, params, values, errorLists{p.Refresh.DeadErrors, p.Refresh.PassingErrors}}, found)
	found.RefreshToken, found.RefreshExpiresAt = "", time.Time{} // it would never be used
	return body, err
}

// Verify names the account of a grant whose token no token request vouched for.
// The account request is then the only proof, so its failure is the result.
func (c *Client) Verify(ctx context.Context, p *manifest.Provider, app App, g Grant) (Result, error) {
	result, err := c.finish(ctx, app, newFindings(p, g), gjson.Result{})
	if err == nil && p.LooksUpAccount() {
		err = result.AccountErr
	}
	return result, err
}
