package acme

import (
	"crypto/rand"
	"net/http"
	"time"

	"github.com/grantd/grantd/test/keytest"
)

// NewSecret makes an API key for an account, which is also the secret of the
// client with the account's name. Kill withdraws it.
func (p *Provider) NewSecret(account string) string {
	p.mu.Lock()
	defer p.mu.Unlock()
	value := "sk-" + rand.Text()
	p.tokens[value] = &token{grant: &grant{account: account}}
	return value
}

// NewPrivateKey registers a key with which an account signs. Kill withdraws it.
func (p *Provider) NewPrivateKey(account string) string {
	p.mu.Lock()
	defer p.mu.Unlock()
	key := keytest.NewEC()
	p.tokens[key.PEM] = &token{grant: &grant{account: account}, key: &key}
	return key.PEM
}

// logIn answers the token requests that need no browser. They count as Refresh.
func (p *Provider) logIn(w http.ResponseWriter, r *http.Request, b Behaviour) {
	p.mu.Lock()
	var g *grant
	status, code := http.StatusUnauthorized, "invalid_client"
	switch {
	case r.PostFormValue("grant_type") != "client_credentials":
		g, status, code = p.signer(r.PostFormValue("assertion")), http.StatusBadRequest, "invalid_grant"
	case r.PostForm.Has("client_assertion"):
		g = p.signer(r.PostFormValue("client_assertion"))
	case r.PostFormValue("client_id") == ClientID && r.PostFormValue("client_secret") == ClientSecret:
		g = &grant{account: ClientID}
	default:
		if t := p.tokens[r.PostFormValue("client_secret")]; t != nil && t.account == r.PostFormValue("client_id") {
			g = t.grant
		}
	}
	var tokens Tokens
	if g != nil && !g.dead {
		tokens = Tokens{AccessToken: "at-" + rand.Text(), ExpiresIn: b.Lifetime.Seconds()}
		p.tokens[tokens.AccessToken] = &token{grant: g, expires: time.Now().Add(b.Lifetime)}
	}
	p.mu.Unlock()
	if tokens.AccessToken == "" {
		Fail(w, status, code)
		return
	}
	if b.After != nil {
		b.After(Refresh)
	}
	reply(w, http.StatusOK, tokens)
}

// signer returns the grant whose key signed a JWT for this provider, or nil.
func (p *Provider) signer(jwt string) *grant {
	for _, t := range p.tokens {
		if t.key == nil {
			continue
		}
		if _, claims, err := t.key.Verify(jwt); err == nil && claims["iss"] == t.account && claims["aud"] == p.URL+"/token" {
			return t.grant
		}
	}
	return nil
}
