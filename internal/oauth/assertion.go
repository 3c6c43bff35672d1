package oauth

import (
	"cmp"
	"crypto/rand"
	"regexp"
	"time"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/signing"
)

// maxBackdate is how far iat is set back, for a provider whose clock is behind ours.
const maxBackdate = 30 * time.Second

// aboutTime matches a refusal of a JWT's times. It comes with the same code as
// the refusal of its key, but says nothing about the key.
var aboutTime = regexp.MustCompile(`(?i)\b(iat|exp|nbf|clock)\b|reasonable timeframe|short-lived token|in the future|not yet valid|valid time range|(assertion|jwt) (is |has )?expired`)

// signed reports whether the call's only proof is a JWT of ours. Any other token
// may be a JWT too, whose expiry is no fault of our clock.
func (c call) signed() bool {
	p := c.provider
	if p.Flow == manifest.FlowJWTBearer {
		return c.name == "token" || p.Token.URL == ""
	}
	return c.spec.ClientAuth == manifest.AuthPrivateKeyJWT && c.name != "refresh"
}

// Assertion signs the manifest's JWT for a grant (RFC 7523 §3), and says when it expires.
func Assertion(p *manifest.Provider, app App, g Grant) (jwt string, expires time.Time, err error) {
	values := g.values(p, app)
	key, err := p.Expand(p.JWT.Key, values)
	if err != nil {
		return "", expires, unfit(p, "jwt", err)
	}
	return sign(p, p.JWT, key, values, map[string]string{})
}

// clientAssertion proves the client with its private key (RFC 7523 §2.2).
func clientAssertion(p *manifest.Provider, values manifest.Values) (string, error) {
	spec := p.JWT
	if p.Flow == manifest.FlowJWTBearer { // where the jwt section describes the grant
		spec = manifest.JWT{Header: spec.Header, Lifetime: time.Minute}
	}
	id := values["client_id"]
	issuer, _ := p.Expand(p.Issuer, values)
	jwt, _, err := sign(p, spec, values["client_secret"], values, map[string]string{"iss": id, "sub": id, "aud": cmp.Or(issuer, tokenURL(p, values))})
	return jwt, err
}

func tokenURL(p *manifest.Provider, values manifest.Values) string {
	u, err := p.ExpandURL(p.Token.URL, values)
	if err != nil {
		return "" // there is none, or the request itself is about to fail
	}
	return u.String()
}

func sign(p *manifest.Provider, spec manifest.JWT, key string, values manifest.Values, standard map[string]string) (string, time.Time, error) {
	values["token_url"] = cmp.Or(values["token_url"], tokenURL(p, values))
	issued := time.Now().Add(-min(maxBackdate, spec.Lifetime/10)).Truncate(time.Second)
	expires := issued.Add(spec.Lifetime).UTC()

	standard["jti"] = rand.Text()
	claims := map[string]any{"iat": issued.Unix(), "exp": expires.Unix()}
	for name, value := range fillFields(p, standard, spec.Claims, values) {
		claims[name] = value
	}
	jwt, err := signing.Sign(spec.Alg, key, fillFields(p, map[string]string{"typ": "JWT"}, spec.Header, values), claims)
	if err != nil {
		return "", expires, failure(Misconfigured, CodeBadKey, "The private key for %s cannot be used: %v.", p.Name, err)
	}
	return jwt, expires, nil
}

// fillFields lays a JWT's header or claims over the standard ones, and leaves
// out those that come out empty.
func fillFields(p *manifest.Provider, fields map[string]string, overrides manifest.Overrides, values manifest.Values) map[string]string {
	for name, template := range overrides {
		delete(fields, name)
		if template == nil {
			continue
		}
		if value, err := p.Expand(*template, values); err == nil && value != "" {
			fields[name] = value
		}
	}
	return fields
}
