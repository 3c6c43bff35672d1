// Package acme is an unforgiving OAuth provider for tests. It checks PKCE,
// takes a code once, rotates refresh tokens and kills a grant whose refresh
// token is used twice.
package acme

import (
	"crypto/rand"
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"sync"
	"time"

	"golang.org/x/oauth2"

	"github.com/grantd/grantd/test/keytest"
)

// The OAuth apps that the provider knows. They share a secret, and neither may use the other's tokens.
const (
	ClientID      = "acme-app"
	OtherClientID = "acme-other-app"
	ClientSecret  = "acme-client-secret"
)

// The operations, for Calls and the hooks.
const (
	Authorize = "authorize"
	Exchange  = "exchange"
	Refresh   = "refresh"
	Account   = "me"
	Revoke    = "revoke"
	API       = "api"
)

// Behaviour is what a test can change, through Set.
type Behaviour struct {
	Lifetime       time.Duration // zero for tokens that never expire
	RevokesAccount bool          // revoking one token ends every grant of its account
	Account        string        // who consents
	Deny           bool          // they refuse
	Grant          string        // the scopes that they leave ticked; all if empty
	NoRefreshToken bool          // exchanges bring none
	Callback       url.Values    // added to the callback

	// Before may answer a request in the provider's place, and reports whether it did.
	Before func(op string, w http.ResponseWriter, r *http.Request) bool
	// After runs once tokens are issued, before the reply is sent.
	After func(op string)
	// API answers under /api/ for live access tokens.
	API http.HandlerFunc
}

// Tokens is a token reply.
type Tokens struct {
	AccessToken  string  `json:"access_token"`
	RefreshToken string  `json:"refresh_token,omitempty"`
	ExpiresIn    float64 `json:"expires_in"`
	Scope        string  `json:"scope,omitempty"`
}

// Provider is the server.
type Provider struct {
	*httptest.Server

	mu        sync.Mutex
	behaviour Behaviour
	calls     map[string]int
	codes     map[string]url.Values
	tokens    map[string]*token
	reused    int
}

type grant struct {
	account, app string
	dead         bool
}

type token struct {
	*grant
	expires time.Time    // zero for a refresh token
	spent   bool         // rotated, revoked or rejected
	key     *keytest.Key // of a private key
}

// Start serves a provider on loopback until Close.
func Start() *Provider {
	p := &Provider{
		behaviour: Behaviour{Lifetime: time.Hour, Account: "ana"},
		calls:     map[string]int{}, codes: map[string]url.Values{}, tokens: map[string]*token{},
	}
	p.Server = httptest.NewServer(p)
	return p
}

// Manifest describes the provider, with client `acme`.
func (p *Provider) Manifest() string {
	return fmt.Sprintf(`name: Acme
client: acme
scopes: [read, write]
optional_scopes: [admin, export]
authorize: {url: "%s/authorize"}
token: {url: "%[1]s/token"}
account: {url: "%[1]s/me", id: sub, label: email}
revoke: {url: "%[1]s/revoke"}
api: {base_url: "%[1]s/api"}
`, p.URL)
}

// ServeHTTP answers one request.
func (p *Provider) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	op, _, _ := strings.Cut(r.URL.Path[1:], "/")
	if op == "token" {
		if op = Exchange; r.PostFormValue("grant_type") != "authorization_code" {
			op = Refresh
		}
	}
	p.mu.Lock()
	p.calls[op]++
	b := p.behaviour
	p.mu.Unlock()
	if b.Before != nil && b.Before(op, w, r) {
		return
	}
	switch op {
	case Authorize:
		p.authorize(w, r, b)
	case Exchange, Refresh:
		p.token(w, r, op, b)
	case Revoke:
		p.revoke(r.PostFormValue("token"), r.PostFormValue("client_id"), b)
	default:
		account, live := p.Accepts(strings.TrimPrefix(r.Header.Get("Authorization"), "Bearer "))
		if !live {
			Fail(w, http.StatusUnauthorized, "invalid_token")
		} else if op == API && b.API != nil {
			b.API(w, r)
		} else {
			reply(w, http.StatusOK, map[string]string{"sub": account, "email": account + "@example.com"})
		}
	}
}

func (p *Provider) authorize(w http.ResponseWriter, r *http.Request, b Behaviour) {
	asked, code := r.URL.Query(), "code-"+rand.Text()
	back := url.Values{"state": {asked.Get("state")}, "code": {code}}
	if b.Deny {
		back = url.Values{"state": {asked.Get("state")}, "error": {"access_denied"}}
	}
	maps.Copy(back, b.Callback)
	asked.Set("account", b.Account)
	p.mu.Lock()
	p.codes[code] = asked
	p.mu.Unlock()
	http.Redirect(w, r, asked.Get("redirect_uri")+"?"+back.Encode(), http.StatusFound)
}

func (p *Provider) token(w http.ResponseWriter, r *http.Request, op string, b Behaviour) {
	if op == Refresh && r.PostFormValue("grant_type") != "refresh_token" {
		p.logIn(w, r, b)
		return
	}
	if id := r.PostFormValue("client_id"); id != ClientID && id != OtherClientID || r.PostFormValue("client_secret") != ClientSecret {
		Fail(w, http.StatusUnauthorized, "invalid_client")
		return
	}
	tokens, ok := p.redeem(r.PostForm, op, b)
	if !ok {
		Fail(w, http.StatusBadRequest, "invalid_grant")
		return
	}
	if b.After != nil {
		b.After(op)
	}
	reply(w, http.StatusOK, tokens)
}

func (p *Provider) redeem(form url.Values, op string, b Behaviour) (Tokens, bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if op == Exchange {
		asked := p.codes[form.Get("code")]
		delete(p.codes, form.Get("code"))
		if asked == nil || asked.Get("redirect_uri") != form.Get("redirect_uri") ||
			asked.Get("code_challenge") != oauth2.S256ChallengeFromVerifier(form.Get("code_verifier")) {
			return Tokens{}, false
		}
		tokens := p.issue(&grant{account: asked.Get("account"), app: form.Get("client_id")})
		if tokens.Scope = b.Grant; b.NoRefreshToken {
			tokens.RefreshToken = ""
		}
		return tokens, true
	}
	t := p.tokens[form.Get("refresh_token")]
	if t == nil || t.dead || t.app != form.Get("client_id") {
		return Tokens{}, false
	}
	if t.spent {
		t.dead = true
		p.reused++
		return Tokens{}, false
	}
	t.spent = true
	return p.issue(t.grant), true
}

func (p *Provider) issue(g *grant) Tokens {
	tokens := Tokens{AccessToken: "at-" + rand.Text(), RefreshToken: "rt-" + rand.Text(), ExpiresIn: p.behaviour.Lifetime.Seconds()}
	if p.tokens[tokens.AccessToken] = (&token{grant: g}); p.behaviour.Lifetime > 0 {
		p.tokens[tokens.AccessToken].expires = time.Now().Add(p.behaviour.Lifetime)
	}
	p.tokens[tokens.RefreshToken] = &token{grant: g}
	return tokens
}

// revoke answers 200 for another app's token too, and leaves it alone (RFC 7009 §2.2).
func (p *Provider) revoke(value, clientID string, b Behaviour) {
	p.mu.Lock()
	defer p.mu.Unlock()
	t := p.tokens[value]
	if t == nil || t.dead || clientID != "" && t.app != clientID {
		return
	}
	t.spent = true
	for _, other := range p.tokens {
		other.dead = other.dead || b.RevokesAccount && other.account == t.account
	}
}

// Fail writes an OAuth error.
func Fail(w http.ResponseWriter, status int, code string) {
	reply(w, status, map[string]string{"error": code})
}

func reply(w http.ResponseWriter, status int, body any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body)
}
