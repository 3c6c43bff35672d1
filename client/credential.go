package client

import (
	"context"
	"math"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"golang.org/x/oauth2"
)

// Credential is a connection with its live access token. Keep it out of logs.
type Credential struct {
	ID            string            `json:"id"`
	Name          string            `json:"name"`
	Provider      string            `json:"provider"`
	Method        string            `json:"method"` // how it was connected; "default" unless the provider has several ways
	Label         string            `json:"label"`
	User          string            `json:"user"` // whose own it is; empty when it is shared
	Status        string            `json:"status"`
	AccessToken   string            `json:"access_token"`
	ExpiresAt     *time.Time        `json:"expires_at"` // nil when unknown
	Scopes        []string          `json:"scopes"`
	MissingScopes []string          `json:"missing_scopes"` // asked for, but not granted
	Account       Account           `json:"account"`
	Values        map[string]string `json:"values"` // the manifest's inputs and captures, such as a tenant's id
	API           API               `json:"api"`
	ConnectedBy   string            `json:"connected_by"`
	ConnectedAt   time.Time         `json:"connected_at"`
	RefreshedAt   *time.Time        `json:"refreshed_at"`
	RevokedAt     *time.Time        `json:"revoked_at"`
	LastError     *LastError        `json:"last_error"`
	Headers       map[string]string `json:"headers"` // what to send with each call to API
	Params        map[string]string `json:"params"`  // and what to add to its query
}

// Account is whose account at the provider a credential acts as.
type Account struct {
	ID    string `json:"id"`
	Label string `json:"label"`
}

// API is where a credential's token may be sent.
type API struct {
	BaseURL string   `json:"base_url"`
	Hosts   []string `json:"hosts"`
}

// LastError is why the last refresh failed, until one succeeds.
type LastError struct {
	Code   string    `json:"code"`
	Detail string    `json:"detail"`
	At     time.Time `json:"at"`
}

// Need is what a step asks of a token. The zero Need takes any live one.
type Need struct {
	// MinTTL has the token refreshed first if less is left. The server caps it
	// at half the token's lifetime.
	MinTTL time.Duration
	// Scopes must all have been granted, or the error is ErrMissingScopes.
	Scopes []string
}

// Get fetches a credential. It asks the server every time.
func (c *Client) Get(ctx context.Context, name string, need Need) (*Credential, error) {
	query, rest := url.Values{"scope": need.Scopes}, ""
	if need.MinTTL > 0 {
		query.Set("min_ttl", strconv.Itoa(int(min(math.Ceil(need.MinTTL.Seconds()), math.MaxInt32))))
	}
	if encoded := query.Encode(); encoded != "" {
		rest = "?" + encoded
	}
	return c.credential(ctx, http.MethodGet, name, rest, nil)
}

// Refresh reports an access token that the provider rejected, and returns the
// credential with another. However many steps report one token, it is refreshed
// once. With an empty token it refreshes regardless.
func (c *Client) Refresh(ctx context.Context, name, rejectedToken string) (*Credential, error) {
	defer c.tokens.forget(c.cacheKey(name), nil)
	return c.refresh(ctx, name, rejectedToken)
}

func (c *Client) refresh(ctx context.Context, name, rejected string) (*Credential, error) {
	return c.credential(ctx, http.MethodPost, name, "/refresh", struct {
		RejectedToken string `json:"rejected_token,omitempty"`
	}{rejected})
}

func (c *Client) credential(ctx context.Context, method, name, rest string, input any) (*Credential, error) {
	var credential Credential
	if err := c.do(ctx, method, name, rest, input, &credential); err != nil {
		return nil, err
	}
	if credential.AccessToken == "" {
		return nil, notGrantd(&http.Response{StatusCode: http.StatusOK})
	}
	return &credential, nil
}

// TokenSource gives the named credential's tokens to an SDK, such as Google's
// through option.WithTokenSource.
//
// A token's Expiry is at most a minute away, however long it really has. SDKs
// keep a token until then, and would otherwise miss a reconnect or a rotation.
func (c *Client) TokenSource(name string) oauth2.TokenSource { return tokenSource{c, name} }

type tokenSource struct {
	client *Client
	name   string
}

func (s tokenSource) Token() (*oauth2.Token, error) {
	credential, err := s.client.cached(context.Background(), s.name, "")
	if err != nil {
		return nil, err
	}
	token := &oauth2.Token{AccessToken: credential.AccessToken, TokenType: "Bearer", Expiry: time.Now().Add(time.Minute)}
	if scheme, ok := strings.CutSuffix(credential.Headers["Authorization"], " "+credential.AccessToken); ok {
		token.TokenType = scheme
	}
	if credential.ExpiresAt != nil && credential.ExpiresAt.Before(token.Expiry) {
		token.Expiry = *credential.ExpiresAt
	}
	return token, nil
}
