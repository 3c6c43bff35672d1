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

const (
	defaultKeepAlive   = 7 * 24 * time.Hour
	defaultCheckEvery  = 24 * time.Hour // to find a secret that was withdrawn
	defaultJWTLifetime = 5 * time.Minute
)

var defaultLabels = map[string]string{
	FlowAuthorizationCode: "Sign in",
	FlowAPIKey:            "API key",
	FlowClientCredentials: "Client credentials",
	FlowJWTBearer:         "Private key",
}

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
	if flowOf(tree, "") == FlowAPIKey {
		tree = tree.replacing("${"+KeyInput+"}", "${access_token}")
	}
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
	p.Flow = cmp.Or(p.Flow, FlowAuthorizationCode)
	p.Label = cmp.Or(p.Label, defaultLabels[p.Flow])
	p.JWT.Lifetime = cmp.Or(p.JWT.Lifetime, defaultJWTLifetime)
	unasked := func(scope string) bool { return p.Flow == FlowAPIKey || slices.Contains(p.WithoutScopes, scope) }
	p.Scopes, p.OptionalScopes = slices.DeleteFunc(p.Scopes, unasked), slices.DeleteFunc(p.OptionalScopes, unasked)
	if p.Flow == FlowJWTBearer {
		p.Token.ClientAuth = cmp.Or(p.Token.ClientAuth, AuthNone)
	}
	setInputDefaults(p)
	setMCPDefaults(p)

	refresh := &p.Refresh
	refresh.URL = cmp.Or(refresh.URL, p.Token.URL)
	refresh.ClientAuth = cmp.Or(refresh.ClientAuth, p.Token.ClientAuth)
	if refresh.Method != http.MethodGet {
		refresh.Encoding = cmp.Or(refresh.Encoding, p.Token.Encoding)
	}
	refresh.Headers = overlayHeaders(p.Token.Headers, refresh.Headers)
	refresh.Response = refresh.Response.or(p.Token.Response)
	if !p.UsesBrowser() {
		refresh.KeepAlive = cmp.Or(refresh.KeepAlive, defaultCheckEvery)
	}
	refresh.KeepAlive = cmp.Or(refresh.KeepAlive, defaultKeepAlive)

	for _, r := range []*Request{&p.Token, &p.Upgrade, &refresh.Request, &p.Revoke.Request} {
		r.setDefaults(http.MethodPost, defaultClientAuth(p))
	}
	if a := &p.Account; a.Endpoint != "" && a.URL != "" && !strings.Contains(a.URL, "://") {
		if base := p.API.Endpoints[a.Endpoint]; base != "" {
			a.URL = strings.TrimSuffix(base, "/") + "/" + strings.TrimPrefix(a.URL, "/")
		} else {
			*a = Account{} // a replaced base may lack the endpoint, as with actions
		}
	}
	p.Account.setDefaults(http.MethodGet, AuthBearer)

	_, replaced := refresh.Params["refresh_token"]
	p.needsRefreshToken = !replaced || refresh.Uses("refresh_token")

	p.API.setDefaults()
}

// defaultClientAuth is body, wherever there is a client secret that may be sent.
func defaultClientAuth(p *Provider) string {
	switch auth := p.Token.ClientAuth; {
	case p.Flow == FlowAPIKey:
		return AuthBearer
	case auth == AuthPrivateKeyJWT, auth == AuthNone && !p.UsesBrowser():
		return auth
	case p.Flow == FlowJWTBearer:
		return AuthNone
	}
	return AuthBody
}

func setInputDefaults(p *Provider) {
	if written := p.tree.child("inputs"); written != nil {
		for _, input := range written.children {
			if _, kept := p.Inputs[input.key]; kept {
				p.InputOrder = append(p.InputOrder, input.key)
			}
		}
	}
	if _, declared := p.Inputs[KeyInput]; p.Flow == FlowAPIKey && !declared {
		if p.Inputs == nil {
			p.Inputs = map[string]Input{}
		}
		p.Inputs[KeyInput], p.InputOrder = Input{}, append(p.InputOrder, KeyInput)
	}
	for key, input := range p.Inputs {
		isKey := p.Flow == FlowAPIKey && key == KeyInput
		if isKey {
			input.Label = cmp.Or(input.Label, defaultLabels[FlowAPIKey])
		}
		input.Label, input.Type = cmp.Or(input.Label, key), cmp.Or(input.Type, TypeText)
		input.Secret = input.Secret || isKey || names(p.JWT.Key, key) || key == "client_secret"
		input.PEM = input.Type == TypeText && p.isPrivateKey(key)
		if fallback := p.tree.at("inputs", key, "default"); fallback != nil && fallback.kind == scalar && fallback.value == "" {
			input.Optional = true
		}
		p.Inputs[key] = input
	}
}

func (a *API) setDefaults() {
	carriesToken := Request{URL: a.BaseURL, Headers: a.Headers}.Uses("access_token")
	for _, template := range a.Params {
		carriesToken = carriesToken || names(template, "access_token")
	}
	var bearer Overrides
	if !carriesToken && a.Basic == (Basic{}) {
		bearer = Overrides{"Authorization": new("Bearer ${access_token}")}
	}
	a.Headers = overlayHeaders(bearer, a.Headers)
	if a.Basic != (Basic{}) {
		a.Headers = overlayHeaders(a.Headers, Overrides{"Authorization": nil})
	}
	for name, value := range a.Headers {
		maps.DeleteFunc(a.DefaultHeaders, func(other, _ string) bool { return value != nil && strings.EqualFold(name, other) })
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
	uses := func(template *string) bool { return template != nil && names(*template, key) }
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
