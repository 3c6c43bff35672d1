package grant

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

// Unseal returns a row's tokens and values.
func (r *Records) Unseal(g *store.Grant) (oauth.Grant, error) {
	secrets, err := r.Store.Secrets(g)
	values := make(map[string]string, len(g.PlainValues)+len(secrets.Values))
	maps.Copy(values, g.PlainValues)
	maps.Copy(values, secrets.Values)
	return oauth.Grant{
		AccessToken: secrets.AccessToken, RefreshToken: secrets.RefreshToken,
		IssuedAt: g.IssuedAt, ExpiresAt: orZero(g.AccessTokenExpiresAt), RefreshExpiresAt: orZero(g.RefreshTokenExpiresAt),
		Scopes: g.Scopes, Values: values, Account: oauth.Account{ID: g.ProviderAccountID, Label: g.AccountLabel},
	}, err
}

// Seal is the reverse of Unseal. What the row held sealed stays sealed, under
// its old name or a new one, whatever the manifest says now.
func (r *Records) Seal(g Grant, from oauth.Grant) {
	var before store.Secrets
	if len(g.SecretValues) > 0 {
		before, _ = r.Store.Secrets(g.Grant) // if they will not open, nothing in from came out of them
	}
	wereSecret := slices.Collect(maps.Values(before.Values))
	secrets := store.Secrets{AccessToken: from.AccessToken, RefreshToken: from.RefreshToken, Values: map[string]string{}}
	g.PlainValues = map[string]string{}
	for key, value := range from.Values {
		if _, was := before.Values[key]; was || g.Manifest.IsSecret(key) || slices.Contains(wereSecret, value) {
			secrets.Values[key] = value
			// A manifest that no longer calls an input secret could name the account after it.
			if input, ok := g.Manifest.Inputs[key]; ok && was && !input.Secret {
				from.Account = oauth.Account{ID: unlessHolding(from.Account.ID, value), Label: unlessHolding(from.Account.Label, value)}
			}
		} else {
			g.PlainValues[key] = value
		}
	}
	r.Store.SetSecrets(g.Grant, secrets)
	g.IssuedAt, g.AccessTokenExpiresAt, g.RefreshTokenExpiresAt = from.IssuedAt, orNil(from.ExpiresAt), orNil(from.RefreshExpiresAt)
	g.Scopes, g.ProviderAccountID, g.AccountLabel = from.Scopes, from.Account.ID, from.Account.Label
}

func unlessHolding(text, secret string) string {
	if strings.Contains(text, secret) {
		return ""
	}
	return text
}

// FetchedValues returns the values that go out with a token: secret captures do,
// and secret inputs never. Once the manifest no longer calls a sealed value a
// secret capture, it goes out only where it will not have been an input.
func FetchedValues(g Grant, all map[string]string) map[string]string {
	values := PublicValues(g.Grant, g.Manifest)
	for key, value := range all {
		capture, isCapture := g.Manifest.Capture[key]
		if _, isInput := g.Manifest.Inputs[key]; capture.Secret || isCapture && g.Manifest.UsesBrowser() || g.Provider.Plain() && !isInput {
			values[key] = value
		}
	}
	return values
}

// PublicValues returns the values that lists and pages may show.
func PublicValues(g *store.Grant, p *manifest.Provider) map[string]string {
	values := make(map[string]string, len(g.PlainValues))
	for key, value := range g.PlainValues {
		if !p.IsSecret(key) {
			values[key] = value
		}
	}
	return values
}

// Access unseals a grant and works out how to call its API.
func (r *Records) Access(g Grant) (oauth.Grant, manifest.Access, error) {
	tokens, err := r.Unseal(g.Grant)
	if err != nil {
		return tokens, manifest.Access{}, err
	}
	api, err := g.Manifest.Access(tokens.AccessToken, g.ProviderAccountID, g.ClientID, tokens.Values)
	if err != nil {
		err = problem.New(problem.ClientMisconfigured,
			"%s no longer fits the manifest of %s: %v. Reconnect it, or ask the operator to mend the manifest.", g.Name(), g.Manifest.Name, err)
	}
	return tokens, api, err
}

// Consent is what a provider granted, while it waits in a flow for a last step.
// Its JSON form is stored, sealed.
type Consent struct {
	Grant   oauth.Grant               `json:"grant"`
	Choices map[string][]oauth.Option `json:"choices,omitempty"`
}

// UnsealConsent returns the consent in a flow that holds tokens.
func (r *Records) UnsealConsent(f *store.Flow) (c Consent, err error) {
	secret, err := r.Store.FlowSecret(f)
	if err == nil {
		err = json.Unmarshal([]byte(secret), &c)
	}
	return c, err
}

func orZero(t *time.Time) time.Time {
	if t == nil {
		return time.Time{}
	}
	return *t
}

func orNil(t time.Time) *time.Time {
	if t.IsZero() {
		return nil
	}
	return &t
}
