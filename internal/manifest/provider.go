package manifest

import (
	"slices"
	"strings"
	"time"

	"github.com/grantd/grantd/internal/text"
)

// BuiltIn is the Source of a provider that ships in the binary.
const BuiltIn = "built-in"

// CanRefresh reports whether a grant has what the refresh request needs. Some
// providers renew the access token itself and issue no refresh token, and the
// flows without a browser ask afresh.
func (p *Provider) CanRefresh(hasRefreshToken bool) bool {
	if !p.UsesBrowser() {
		return p.Flow != FlowAPIKey
	}
	return hasRefreshToken || !p.needsRefreshToken
}

// CanRevoke reports whether the provider can be told of a disconnect.
func (p *Provider) CanRevoke() bool { return p.Revoke.URL != "" || p.Discovers() }

// RevokeEndsAccount reports whether revoking one grant ends the account's others.
func (p *Provider) RevokeEndsAccount() bool { return p.Revoke.Ends == "account" }

// RevokeURL identifies where a grant would be revoked, so that grants can be
// compared. Secrets stay as their ${names}. It is "" if there is no such place.
func (p *Provider) RevokeURL(values map[string]string) string {
	return fillLoosely(p.Revoke.URL, func(key string) string {
		if v := p.valueOf(key, values); v != "" && !p.IsSecret(key) {
			return strings.ToLower(v)
		}
		return "${" + key + "}"
	})
}

// LooksUpAccount reports whether naming the account takes a request.
func (p *Provider) LooksUpAccount() bool { return p.Account.URL != "" }

// FormerAccountID is the id that an earlier version of the manifest would have
// given the account with these values, or "". A grant that still holds that id
// may be the same account.
func (p *Provider) FormerAccountID(values map[string]string) string {
	id, _ := p.Expand(p.Account.FormerID, values)
	return id
}

// Needs reports whether any URL, parameter or header names ${key}.
func (p *Provider) Needs(key string) bool { return p.used[key] }

// MissingScopes returns the wanted scopes that were not granted. Providers
// seldom echo offline_access, so it is never missing. Nor is anything for an API
// key, whose rights only the provider knows.
func (p *Provider) MissingScopes(want, granted []string) []string {
	if p.Flow == FlowAPIKey {
		return []string{}
	}
	missing, granted := []string{}, withImplied(p, granted)
	for _, scope := range want {
		same := func(other string) bool { return p.sameScope(scope, other) }
		if scope != "offline_access" && !slices.ContainsFunc(granted, same) && !slices.ContainsFunc(missing, same) {
			missing = append(missing, scope)
		}
	}
	return missing
}

// withImplied adds the scopes that these include, and those that they include.
func withImplied(p *Provider, scopes []string) []string {
	scopes = slices.Clip(scopes)
	for i := 0; i < len(scopes); i++ {
		for wider, included := range p.ScopeImplies {
			for _, scope := range included {
				if p.sameScope(scopes[i], wider) && !slices.Contains(scopes, scope) {
					scopes = append(scopes, scope)
				}
			}
		}
	}
	return scopes
}

func (p *Provider) sameScope(a, b string) bool {
	returned := func(scope string) string {
		if alias, ok := p.ScopeAliases[scope]; ok {
			return alias
		}
		return scope
	}
	return returned(a) == returned(b)
}

// ScopeLabel puts a scope in plain words, or returns it as it is.
func (p *Provider) ScopeLabel(scope string) string {
	if label, ok := p.ScopeLabels[scope]; ok {
		return label
	}
	for _, labelled := range sortedKeys(p.ScopeLabels) {
		if p.sameScope(scope, labelled) {
			return p.ScopeLabels[labelled]
		}
	}
	return scope
}

// Hint returns the manifest's advice for an error code, or "". age is the time
// since the grant was connected. A hint keyed CODE@7d wins from a tenth before
// that age to a quarter after, since a dead grant is only noticed at its next
// refresh.
func (p *Provider) Hint(code string, age time.Duration) string {
	for _, key := range sortedKeys(p.Hints) {
		if when, ok := strings.CutPrefix(key, code+"@"); ok {
			if at, _ := text.Duration(when); age >= at-at/10 && age-at <= at/4 {
				return p.Hints[key]
			}
		}
	}
	return p.Hints[code]
}

// ValidName reports whether a credential name matches [a-z0-9][a-z0-9_-]{0,63}.
// Every fetch calls it, so it uses no regexp.
func ValidName(name string) bool {
	for i := range len(name) {
		switch c := name[i]; {
		case 'a' <= c && c <= 'z', '0' <= c && c <= '9':
		case i > 0 && (c == '_' || c == '-'):
		default:
			return false
		}
	}
	return name != "" && len(name) <= 64
}

// EnvPrefix is how a client's variables start: my-app has MY_APP_CLIENT_ID.
func EnvPrefix(client string) string {
	return strings.ToUpper(strings.ReplaceAll(client, "-", "_"))
}
