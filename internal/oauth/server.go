package oauth

import (
	"context"
	"errors"
	"net/http"
	"slices"

	"github.com/modelcontextprotocol/go-sdk/oauthex"

	"github.com/grantd/grantd/internal/manifest"
)

// Server is an authorization server that was discovered, and how one client
// talks to it. Its JSON form is stored.
type Server struct {
	Issuer     string   `json:"issuer"`
	RequireISS bool     `json:"require_iss"`
	Resource   string   `json:"resource"` // RFC 8707
	Scopes     []string `json:"scopes"`   // to ask for, if the manifest names none
	Offline    bool     `json:"offline"`  // it offers the scope offline_access

	Authorize string   `json:"authorize"`
	Token     Endpoint `json:"token"`
	Revoke    Endpoint `json:"revoke"`

	ClientID   string `json:"client_id"`
	ClientAuth string `json:"client_auth"`
	Registered bool   `json:"registered"` // by grantd, and not by a person
}

// Endpoint is a discovered URL.
type Endpoint struct {
	URL     string `json:"url"`
	Trusted bool   `json:"trusted"` // else it must lead to a public address
}

// ScopesWith adds the server's own choice to a flow's scopes, unless the
// manifest makes one, and what it takes to get a refresh token.
func (s *Server) ScopesWith(p *manifest.Provider, scopes []string) []string {
	if len(p.Scopes) == 0 {
		scopes = slices.Concat(s.Scopes, scopes)
	}
	if s.Offline && len(scopes) > 0 { // alone, it would replace the server's default
		scopes = append(slices.Clip(scopes), "offline_access")
	}
	unwanted := func(scope string) bool { return slices.Contains(p.WithoutScopes, scope) }
	return append([]string{}, slices.DeleteFunc(manifest.UsableScopes(scopes), unwanted)...)
}

// withServer completes a manifest that discovers, from the app that was chosen
// for a flow or that issued a grant. So no token goes to any other server.
func withServer(p *manifest.Provider, app App) (*manifest.Provider, App, error) {
	s := app.Server
	if !p.Discovers() {
		return p, app, nil
	} else if s == nil {
		return p, app, failure(Dead, "client_changed", "The OAuth app through which %s was connected is no longer set.", p.Name)
	}
	whole := *p
	whole.Issuer, whole.RequireISS = s.Issuer, p.RequireISS || s.RequireISS
	resource := manifest.Overrides{"resource": &s.Resource}
	whole.Authorize.URL, whole.Authorize.Params = s.Authorize, resource
	for _, r := range []*manifest.Request{&whole.Token, &whole.Refresh.Request} {
		r.URL, r.ClientAuth, r.Params = s.Token.URL, s.ClientAuth, resource
	}
	whole.Revoke.URL, whole.Revoke.ClientAuth = s.Revoke.URL, s.ClientAuth
	for _, e := range []Endpoint{s.Token, s.Revoke} {
		if !e.Trusted {
			whole.Untrusted = append(whole.Untrusted, e.URL)
		}
	}
	if s.Registered {
		// No operator can mend a registration that the server forgot. A member's reconnect does.
		whole.Refresh.DeadErrors = []string{"invalid_client", "unauthorized_client"}
	}
	app.ID = s.ClientID
	return &whole, app, nil
}

// Forgot reports whether a discovered server no longer knows an app. A consent
// screen would tell only the member so. The token endpoint checks the client
// before the grant, so it is sent a refresh token that it never issued.
func (c *Client) Forgot(ctx context.Context, p *manifest.Provider, app App) bool {
	_, err := c.Refresh(ctx, p, app, Grant{RefreshToken: "grantd-checks-its-registration"}, "")
	e, refused := errors.AsType[*Error](err)
	// At another status, unauthorized_client may only mean that this client gets no refresh tokens.
	return refused && (e.Code == "invalid_client" || e.Code == "unauthorized_client" && e.Status == http.StatusUnauthorized)
}

// BearerChallenge returns the parameters of a reply's WWW-Authenticate: Bearer (RFC 6750 §3). It is never nil.
func BearerChallenge(header http.Header) map[string]string {
	for _, value := range header.Values("WWW-Authenticate") {
		challenges, _ := oauthex.ParseWWWAuthenticate([]string{value}) // one that is malformed says nothing
		for _, c := range challenges {
			if c.Scheme == "bearer" && c.Params != nil {
				return c.Params
			}
		}
	}
	return map[string]string{}
}
