package oauth

import (
	"context"
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/tidwall/gjson"
	"golang.org/x/oauth2"

	"github.com/grantd/grantd/internal/manifest"
)

func (f Flow) values(p *manifest.Provider, app App, g Grant) manifest.Values {
	g.Scopes = f.Scopes
	values := g.values(p, app)
	values["redirect_uri"], values["state"] = f.RedirectURI, f.State
	return values
}

// AuthorizeURL is the address of the provider's consent screen (RFC 6749 §4.1.1).
func AuthorizeURL(p *manifest.Provider, app App, f Flow) (string, error) {
	p, app, err := withServer(p, app)
	if err != nil {
		return "", err
	}
	values := f.values(p, App{ID: app.ID}, Grant{Values: f.Inputs})
	page, fragment, hasFragment := strings.Cut(p.Authorize.URL, "#")
	u, err := p.ExpandURL(page, values)
	if err != nil {
		return "", unfit(p, "authorize", err)
	}
	params := map[string]string{
		"response_type": "code",
		"client_id":     app.ID,
		"redirect_uri":  f.RedirectURI,
		"state":         f.State,
	}
	if len(f.Scopes) > 0 {
		params["scope"] = values["scope"]
	}
	if f.LoginHint != "" {
		params["login_hint"] = f.LoginHint
	}
	if p.Authorize.PKCE {
		params["code_challenge"] = oauth2.S256ChallengeFromVerifier(f.Verifier)
		params["code_challenge_method"] = "S256"
	}
	if err := override(p, params, p.Authorize.Params, values); err != nil {
		return "", unfit(p, "authorize", err)
	}
	if !hasFragment {
		addQuery(u, params)
		return u.String(), nil
	}
	route, err := p.ExpandURL(manifest.FragmentOrigin+fragment, values)
	if err != nil {
		return "", unfit(p, "authorize", err)
	}
	addQuery(route, params)
	return u.String() + "#" + strings.TrimPrefix(route.String(), manifest.FragmentOrigin), nil
}

// Exchange turns a callback into a grant. The caller has already matched the
// callback's state to f.
func (c *Client) Exchange(ctx context.Context, p *manifest.Provider, app App, f Flow, callback url.Values) (Result, error) {
	p, app, err := withServer(p, app)
	if err != nil {
		return Result{}, err
	}
	if err := checkCallback(p, app, f, callback); err != nil {
		return Result{}, err
	}
	found := newFindings(p, Grant{Scopes: f.Scopes, Values: f.Inputs})
	found.secrets = []string{callback.Get(p.Authorize.CodeParam), app.Secret}
	// A captured host is checked before the code and the secret go to it.
	found.capture(manifest.FromCallback, formDocument(callback))
	if err := found.require(manifest.FromCallback); err != nil {
		return Result{}, err
	}

	values := f.values(p, app, found.Grant)
	values["code"] = callback.Get(p.Authorize.CodeParam)
	params := map[string]string{"grant_type": "authorization_code", "code": values["code"], "redirect_uri": f.RedirectURI}
	if p.Authorize.PKCE {
		params["code_verifier"] = f.Verifier
	}
	first, err := c.requestToken(ctx, call{p, "token", p.Token, params, values, errorLists{}}, found)
	if err != nil {
		return Result{}, err
	}
	if p.Upgrade.URL != "" {
		if _, err := c.requestToken(ctx, call{p, "upgrade", p.Upgrade, nil, f.values(p, app, found.Grant), errorLists{}}, found); err != nil {
			return Result{}, err
		}
	}
	return c.finish(ctx, app, found, first)
}

// finish names the account of a new grant, and checks that it has its captures.
func (c *Client) finish(ctx context.Context, app App, found *findings, tokenReply gjson.Result) (Result, error) {
	p := found.provider
	if err := found.require(manifest.FromToken, manifest.FromIDToken); err != nil {
		return Result{}, err
	}

	var accountErr error
	if p.LooksUpAccount() {
		accountErr = c.lookUp(ctx, app, found)
	} else {
		accountErr = found.nameAccount(tokenReply)
	}
	missing := found.require(manifest.FromAccount)
	if accountErr != nil && (missing != nil || p.Needs("account_id")) {
		return Result{}, accountErr
	} else if missing != nil {
		return Result{}, missing
	}
	found.applyDefaults()
	return Result{Grant: found.Grant, Choices: found.choices, AccountErr: accountErr}, nil
}

func checkCallback(p *manifest.Provider, app App, f Flow, callback url.Values) error {
	// RFC 9207 §2.4: an error from the wrong issuer is not to be believed either.
	if p.Issuer != "" {
		issuer, err := p.Expand(p.Issuer, f.Inputs)
		if err != nil {
			return unfit(p, "issuer", err)
		}
		got, sent := callback["iss"]
		if sent && !slices.Equal(got, []string{issuer}) || !sent && p.RequireISS {
			return failure(Transient, "issuer_mismatch", "The answer did not identify itself as coming from %s (%s), so it was not used.", p.Name, issuer)
		}
	}
	if callback.Get("error") != "" {
		values := f.values(p, app, Grant{})
		values["code"] = callback.Get(p.Authorize.CodeParam)
		return call{provider: p, name: "authorization", values: values}.refusal(reply{body: formDocument(callback)})
	}
	if callback.Get(p.Authorize.CodeParam) == "" {
		return failure(Transient, "missing_code", "%s sent the browser back without a code. Try connecting again.", p.Name)
	}
	return nil
}

// Choose returns g with the member's pick for one of Result.Choices, and with
// the account named if the manifest names it after that capture.
func Choose(p *manifest.Provider, g Grant, key string, pick Option) Grant {
	found := newFindings(p, g)
	found.Values[key], found.labels[key] = pick.Value, pick.Label
	found.nameFromValues()
	return found.Grant
}

// override lays a manifest's parameters over the standard ones.
func override(p *manifest.Provider, params map[string]string, overrides manifest.Overrides, values manifest.Values) error {
	for _, name := range slices.Sorted(maps.Keys(overrides)) {
		if overrides[name] == nil {
			delete(params, name)
			continue
		}
		value, err := p.Expand(*overrides[name], values)
		if err != nil {
			return err
		}
		if !manifest.Omitted(*overrides[name], value) {
			params[name] = value
		}
	}
	return nil
}
