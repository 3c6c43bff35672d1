package login

import (
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"sync/atomic"

	"github.com/coreos/go-oidc/v3/oidc"
	"golang.org/x/oauth2"

	"github.com/grantd/grantd/internal/issuer"
	"github.com/grantd/grantd/internal/problem"
)

// Derive makes a value for one purpose from a random secret, without revealing the secret.
func Derive(secret, purpose string) string {
	mac := hmac.New(sha256.New, []byte(secret))
	mac.Write([]byte(purpose))
	return base64.RawURLEncoding.EncodeToString(mac.Sum(nil))
}

// SSO signs people in through an OpenID Connect issuer.
//
// An attempt's state, nonce and PKCE verifier all derive from one secret that
// only its browser holds, so a stranger's attempt stores nothing here.
type SSO struct {
	issuer     string
	app        oauth2.Config
	client     *http.Client
	discovered atomic.Pointer[oidc.Provider]
}

// Subject is a person as an issuer knows them. Their email plays no part.
type Subject struct{ Issuer, ID string }

// NewSSO does not contact the issuer, so that grantd starts while it is down.
func NewSSO(issuerURL, clientID, clientSecret, redirectURI string) *SSO {
	return &SSO{
		issuer: issuerURL,
		app: oauth2.Config{
			ClientID: clientID, ClientSecret: clientSecret, RedirectURL: redirectURI,
			Scopes: []string{oidc.ScopeOpenID, "email", "profile"},
		},
		client: issuer.HTTPClient(),
	}
}

// Issuer is the issuer's URL.
func (s *SSO) Issuer() string { return s.issuer }

// Begin returns where to send the browser that holds secret.
func (s *SSO) Begin(ctx context.Context, secret string) (string, error) {
	_, app, err := s.discover(ctx)
	if err != nil {
		return "", err
	}
	return app.AuthCodeURL(Derive(secret, "state"), oidc.Nonce(Derive(secret, "nonce")), oauth2.S256ChallengeOption(Derive(secret, "verifier"))), nil
}

// Finish checks the issuer's callback to the browser that holds secret.
func (s *SSO) Finish(ctx context.Context, secret string, callback url.Values) (Subject, error) {
	if secret == "" || !hmac.Equal([]byte(callback.Get("state")), []byte(Derive(secret, "state"))) {
		return Subject{}, problem.New(problem.StateInvalid, "This sign-in expired, or was started in another browser or tab. Start it again.")
	}
	if callback.Has("error") {
		refusal := problem.New(problem.Unauthorized, "Your identity provider did not sign you in. Try again, or ask whoever runs it to give you access to grantd.")
		refusal.Cause = fmt.Errorf("the issuer answered %.64q", callback.Get("error"))
		return Subject{}, refusal
	}
	provider, app, err := s.discover(ctx)
	if err != nil {
		return Subject{}, err
	}
	ctx = oidc.ClientContext(ctx, s.client)
	token, err := app.Exchange(ctx, callback.Get("code"), oauth2.VerifierOption(Derive(secret, "verifier")))
	if refused, ok := errors.AsType[*oauth2.RetrieveError](err); ok {
		err = fmt.Errorf("the issuer answered %d %.64q", refused.Response.StatusCode, refused.ErrorCode) // its own text may hold the whole reply
	}
	if err != nil {
		return Subject{}, ssoFailed("would not complete the sign-in", "GRANTD_OIDC_CLIENT_ID and GRANTD_OIDC_CLIENT_SECRET", err)
	}
	raw, _ := token.Extra("id_token").(string)
	id, err := provider.Verifier(&oidc.Config{ClientID: app.ClientID}).Verify(ctx, raw)
	if err == nil && (id.Nonce != Derive(secret, "nonce") || id.Subject == "") {
		err = errors.New("the ID token has the wrong nonce, or no subject")
	}
	if err != nil {
		return Subject{}, ssoFailed("sent an ID token that grantd cannot trust", "the server's log", err)
	}
	return Subject{s.issuer, id.Subject}, nil
}

func (s *SSO) discover(ctx context.Context) (*oidc.Provider, *oauth2.Config, error) {
	provider := s.discovered.Load()
	if provider == nil {
		var err error
		if provider, err = oidc.NewProvider(oidc.ClientContext(ctx, s.client), s.issuer); err != nil {
			return nil, nil, ssoFailed("could not be reached", "GRANTD_OIDC_ISSUER", err)
		}
		s.discovered.Store(provider)
	}
	app := s.app
	app.Endpoint = provider.Endpoint()
	// Left to guess, x/oauth2 would send a refused code a second time in the other style.
	var offers struct {
		Methods []string `json:"token_endpoint_auth_methods_supported"`
	}
	_ = provider.Claims(&offers) // with none listed, Basic is the default
	app.Endpoint.AuthStyle = oauth2.AuthStyleInHeader
	if app.ClientSecret == "" || slices.Contains(offers.Methods, "client_secret_post") && !slices.Contains(offers.Methods, "client_secret_basic") {
		app.Endpoint.AuthStyle = oauth2.AuthStyleInParams
	}
	return provider, &app, nil
}

func ssoFailed(what, check string, cause error) error {
	failure := problem.New(problem.ProviderError, "Your identity provider %s. Try again; if it keeps failing, the operator should check %s.", what, check)
	failure.Cause = cause
	return failure
}
