package sandbox

import (
	"cmp"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"maps"
	"net/http"
	"slices"
	"strings"
	"time"
)

const (
	codeLifetime  = 5 * time.Minute
	refreshPrefix = "1//sandbox-"
)

// token is what an access token, a refresh token or a code stands for.
type token struct {
	account *account
	scopes  []string
	expires time.Time // zero for a refresh token
}

// has reports whether any of the scopes, named without their prefix, was granted.
func (t *token) has(anyOf ...string) bool {
	return slices.ContainsFunc(anyOf, func(name string) bool { return slices.Contains(t.scopes, scopePrefix+name) })
}

type code struct {
	token
	request *authRequest
	offline bool // the exchange brings a refresh token
}

type tokenReply struct {
	AccessToken  string `json:"access_token"`
	ExpiresIn    int    `json:"expires_in"`
	RefreshToken string `json:"refresh_token,omitempty"`
	Scope        string `json:"scope,omitempty"`
	TokenType    string `json:"token_type"`
	IDToken      string `json:"id_token,omitempty"`
}

func injectedOAuthError(status int, reason string) reply {
	return oauthError(status, cmp.Or(reason, "internal_failure"), http.StatusText(status))
}

func (s *Sandbox) issueToken(w http.ResponseWriter, r *http.Request) {
	op, grant := "oauth.exchange", s.exchange
	switch kind := r.PostFormValue("grant_type"); kind {
	case "authorization_code":
	case "refresh_token":
		op, grant = "oauth.refresh", s.renew
	case jwtBearerGrant:
		s.perform("oauth.assertion", injectedOAuthError, func() reply { return s.redeemAssertion(r) }).write(w)
		return
	default:
		oauthError(http.StatusBadRequest, "unsupported_grant_type", "Invalid grant_type: "+kind).write(w)
		return
	}
	s.perform(op, injectedOAuthError, func() reply {
		id, secret, basic := r.BasicAuth()
		if !basic {
			id, secret = r.PostFormValue("client_id"), r.PostFormValue("client_secret")
		}
		if id != s.ClientID || secret != s.ClientSecret {
			return oauthError(http.StatusUnauthorized, "invalid_client", "Unauthorized")
		}
		return grant(r)
	}).write(w)
}

func (s *Sandbox) exchange(r *http.Request) reply {
	c := s.codes[r.PostFormValue("code")]
	delete(s.codes, r.PostFormValue("code")) // a failed try spends it too
	switch {
	case c == nil || time.Now().After(c.expires):
		return oauthError(http.StatusBadRequest, "invalid_grant", "Bad Request")
	case r.PostFormValue("redirect_uri") != c.request.Get("redirect_uri"):
		return oauthError(http.StatusBadRequest, "redirect_uri_mismatch", "Bad Request")
	case !c.verifies(r.PostFormValue("code_verifier")):
		return oauthError(http.StatusBadRequest, "invalid_grant", "Invalid code verifier.")
	}
	out := s.mint(&c.token)
	if c.offline {
		out.RefreshToken = randomID(refreshPrefix)
		s.refresh[out.RefreshToken] = &token{account: c.account, scopes: c.scopes}
	}
	return ok(out)
}

// verifies checks PKCE (RFC 7636 §4.6). A verifier with no challenge fails too.
func (c *code) verifies(verifier string) bool {
	if c.request.Get("code_challenge_method") == "S256" {
		if len(verifier) < 43 || len(verifier) > 128 {
			return false
		}
		sum := sha256.Sum256([]byte(verifier))
		verifier = base64.RawURLEncoding.EncodeToString(sum[:])
	}
	return verifier == c.request.Get("code_challenge")
}

func (s *Sandbox) renew(r *http.Request) reply {
	t := s.refresh[r.PostFormValue("refresh_token")]
	if t == nil {
		return oauthError(http.StatusBadRequest, "invalid_grant", "Token has been expired or revoked.")
	}
	return ok(s.mint(t))
}

func (s *Sandbox) mint(from *token) tokenReply {
	t := &token{account: from.account, scopes: from.scopes, expires: time.Now().Add(s.lifetime)}
	out := tokenReply{
		AccessToken: randomID("ya29.sandbox-"),
		ExpiresIn:   int(s.lifetime.Seconds()),
		Scope:       strings.Join(t.scopes, " "),
		TokenType:   "Bearer",
	}
	s.access[out.AccessToken] = t
	if slices.Contains(t.scopes, scopeOpenID) {
		out.IDToken = s.idToken(t)
	}
	return out
}

// idToken is signed with the client secret, where Google uses a published key.
func (s *Sandbox) idToken(t *token) string {
	claims := struct {
		Issuer   string `json:"iss"`
		Audience string `json:"aud"`
		Subject  string `json:"sub"`
		Email    string `json:"email,omitempty"`
		IssuedAt int64  `json:"iat"`
		Expires  int64  `json:"exp"`
	}{Issuer: s.URL, Audience: s.ClientID, Subject: t.account.ID, IssuedAt: time.Now().Unix(), Expires: t.expires.Unix()}
	if t.has("userinfo.email") {
		claims.Email = t.account.Email
	}
	encode := base64.RawURLEncoding.EncodeToString
	signed := encode([]byte(`{"alg":"HS256","typ":"JWT"}`)) + "." + encode(ok(claims).body)
	mac := hmac.New(sha256.New, []byte(s.ClientSecret))
	mac.Write([]byte(signed))
	return signed + "." + encode(mac.Sum(nil))
}

func (s *Sandbox) revokeToken(w http.ResponseWriter, r *http.Request) {
	value := r.FormValue("token")
	s.perform("oauth.revoke", injectedOAuthError, func() reply {
		t := cmp.Or(s.refresh[value], s.liveToken(value))
		if t == nil {
			return oauthError(http.StatusBadRequest, "invalid_token", "Token expired or revoked")
		}
		s.endGrant(t.account)
		return ok(struct{}{})
	}).write(w)
}

// endGrant ends all that an account ever granted the app, as revoking any one
// of its tokens does at Google.
func (s *Sandbox) endGrant(a *account) {
	a.consented = nil
	s.forgetPicks(a)
	theirs := func(_ string, t *token) bool { return t.account == a }
	maps.DeleteFunc(s.access, theirs)
	maps.DeleteFunc(s.refresh, theirs)
	maps.DeleteFunc(s.codes, func(_ string, c *code) bool { return c.account == a })
}

func (s *Sandbox) liveToken(value string) *token {
	if t := s.access[value]; t != nil && time.Now().Before(t.expires) {
		return t
	}
	return nil
}

func (s *Sandbox) bearer(r *http.Request) *token {
	if value, found := strings.CutPrefix(r.Header.Get("Authorization"), "Bearer "); found {
		return s.liveToken(value)
	}
	return nil
}
