package manifest

import (
	"cmp"
	"maps"
	"net/http"
	"reflect"
	"slices"
	"strings"
	"time"
)

const defaultKeepAlive = 7 * 24 * time.Hour

var standardResponse = Response{
	AccessToken:      "access_token",
	RefreshToken:     "refresh_token",
	ExpiresIn:        "expires_in",
	ExpiresAt:        "expires_at",
	RefreshExpiresIn: "refresh_token_expires_in",
	Scope:            "scope",
	Error:            "error",
}

// decodeProvider reads a tree as it stands, with no checks beyond its shape.
func decodeProvider(tree *node) (*Provider, Problems) {
	p := &Provider{tree: tree, Authorize: Authorize{PKCE: true}}
	var d decoder
	d.decode(tree, reflect.ValueOf(p).Elem(), "", "")
	return p, d.problems
}

func defaultCredential(id string) string { return strings.ReplaceAll(id, "-", "_") + "_token" }

func (p *Provider) setDefaults() {
	p.Name = cmp.Or(oneLine(strings.Join(strings.Fields(p.Name), " ")), p.ID)
	p.Credential = cmp.Or(p.Credential, defaultCredential(p.ID))
	p.Client = strings.ToLower(cmp.Or(p.Client, p.ID))
	p.ScopeSeparator = cmp.Or(p.ScopeSeparator, " ")
	p.Authorize.CodeParam = cmp.Or(p.Authorize.CodeParam, "code")
	for key, input := range p.Inputs {
		input.Label = cmp.Or(input.Label, key)
		p.Inputs[key] = input
	}

	refresh := &p.Refresh
	refresh.URL = cmp.Or(refresh.URL, p.Token.URL)
	refresh.ClientAuth = cmp.Or(refresh.ClientAuth, p.Token.ClientAuth)
	if refresh.Method != http.MethodGet {
		refresh.Encoding = cmp.Or(refresh.Encoding, p.Token.Encoding)
	}
	refresh.Headers = overlayHeaders(p.Token.Headers, refresh.Headers)
	refresh.Response = refresh.Response.or(p.Token.Response)
	refresh.KeepAlive = cmp.Or(refresh.KeepAlive, defaultKeepAlive)

	for _, r := range []*Request{&p.Token, &p.Upgrade, &refresh.Request, &p.Revoke.Request} {
		r.setDefaults(http.MethodPost, AuthBody)
	}
	p.Account.setDefaults(http.MethodGet, AuthBearer)

	_, replaced := refresh.Params["refresh_token"]
	p.needsRefreshToken = !replaced || refresh.Uses("refresh_token")

	var bearer Overrides
	if !(Request{Headers: p.API.Headers}).Uses("access_token") {
		bearer = Overrides{"Authorization": new("Bearer ${access_token}")}
	}
	p.API.Headers = overlayHeaders(bearer, p.API.Headers)
	for name, value := range p.API.Headers {
		maps.DeleteFunc(p.API.DefaultHeaders, func(other, _ string) bool { return value != nil && strings.EqualFold(name, other) })
	}
}

func (r *Request) setDefaults(method, clientAuth string) {
	r.Method = cmp.Or(r.Method, method)
	r.ClientAuth = cmp.Or(r.ClientAuth, clientAuth)
	r.Encoding = cmp.Or(r.Encoding, EncodingForm)
	if r.Method == http.MethodGet && r.Encoding == EncodingForm {
		r.Encoding = EncodingQuery
	}
	r.Response = r.Response.or(standardResponse)
}

// Uses reports whether the request's URL, parameters or headers name ${key}.
func (r Request) Uses(key string) bool {
	placeholder := "${" + key + "}"
	uses := func(template *string) bool { return template != nil && strings.Contains(*template, placeholder) }
	return uses(&r.URL) ||
		slices.ContainsFunc(slices.Collect(maps.Values(r.Params)), uses) ||
		slices.ContainsFunc(slices.Collect(maps.Values(r.Headers)), uses)
}

func (r Response) or(base Response) Response {
	return Response{
		AccessToken:      cmp.Or(r.AccessToken, base.AccessToken),
		RefreshToken:     cmp.Or(r.RefreshToken, base.RefreshToken),
		ExpiresIn:        cmp.Or(r.ExpiresIn, base.ExpiresIn),
		ExpiresAt:        cmp.Or(r.ExpiresAt, base.ExpiresAt),
		RefreshExpiresIn: cmp.Or(r.RefreshExpiresIn, base.RefreshExpiresIn),
		Scope:            cmp.Or(r.Scope, base.Scope),
		Error:            cmp.Or(r.Error, base.Error),
		OK:               cmp.Or(r.OK, base.OK),
	}
}

// overlayHeaders merges two sets of headers, whose names ignore case.
func overlayHeaders(base, over Overrides) Overrides {
	out := Overrides{}
	maps.Copy(out, base)
	for name := range over {
		maps.DeleteFunc(out, func(other string, _ *string) bool { return strings.EqualFold(name, other) })
	}
	maps.Copy(out, over)
	return out
}
