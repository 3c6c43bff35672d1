package grant

import (
	"context"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

// RedirectURI is what must be registered with a provider.
func (r *Records) RedirectURI(provider string) string {
	return r.BaseURL + "/oauth/" + provider + "/callback"
}

// ConnectURL starts the flow that mends a grant.
func (r *Records) ConnectURL(caller *access.Caller, g *store.Grant, scopes ...string) string {
	query := url.Values{"org": {caller.OrgSlug}, "scope": scopes}
	if g.Owner != "" {
		query.Set("personal", "1")
	}
	if p, ok := r.Manifest(g.Provider); ok {
		if p.Credential != g.Name() {
			query.Set("name", g.Name())
		}
		if p.Method != "" {
			query.Set("method", p.Method)
		}
		for key, value := range PublicValues(g, p) {
			if _, isInput := p.Inputs[key]; isInput && value != "" {
				query.Set("input."+key, value)
			}
		}
	}
	return r.BaseURL + "/oauth/" + g.Provider.ID() + "?" + query.Encode()
}

func (r *Records) notConnected(ctx context.Context, db *store.Reader, caller *access.Caller, name string) error {
	page := r.BaseURL + "/orgs/" + caller.OrgSlug + "/integrations"
	if caller.User == "" {
		return problem.New(problem.NotConnected, "%s is not connected.%s A member can connect it at %s.", name, didYouMean(ctx, db, caller, name), page)
	}
	refusal := problem.New(problem.NotConnected,
		"%s has no personal connection named %s.%s A member makes one at connect_url, and a host application's user through a personal connect link.",
		caller.User, name, didYouMean(ctx, db, caller, name))
	refusal.ConnectURL = page
	wanted := &store.Grant{CredentialName: caller.Stored(name), Owner: caller.User}
	if last, err := db.LastGrant(ctx, caller.OrgID, wanted.CredentialName); err == nil {
		refusal.ConnectURL = r.ConnectURL(caller, last)
	} else if p, ok := r.Manifests.Catalog().ByCredential(name); ok {
		wanted.Provider = Ref(p, false)
		refusal.ConnectURL = r.ConnectURL(caller, wanted)
	}
	return refusal
}

// NeedsReconnect is the refusal for a grant that the provider no longer honours.
func (r *Records) NeedsReconnect(caller *access.Caller, g *store.Grant, cause string) error {
	return &problem.Error{Code: problem.ReconnectRequired, ConnectURL: r.ConnectURL(caller, g),
		Detail: g.Name() + " must be connected again by a member. " + cause}
}

// LacksScopes is the refusal for scopes that were not granted.
func (r *Records) LacksScopes(caller *access.Caller, g Grant, missing []string) error {
	p := g.Manifest
	refusal := problem.New(problem.MissingScopes, "%s was not granted %s.", g.Name(), strings.Join(missing, ", "))
	refusal.Scopes = missing
	if p.Discovers() {
		refusal.Detail += " A member can grant it at connect_url."
		refusal.ConnectURL = r.ConnectURL(caller, g.Grant, missing...)
		return refusal
	}
	if unknown := p.MissingScopes(missing, slices.Concat(p.Scopes, p.OptionalScopes)); len(unknown) > 0 {
		refusal.Detail += " The operator must add it to the manifest's optional_scopes before a member can grant it."
		return refusal
	}
	refusal.Detail += " A member can grant it from the connection's page."
	refusal.ConnectURL = r.ConnectURL(caller, g.Grant, ScopesToAsk(p, missing)...)
	return refusal
}

// ScopesAmong returns those of the offered scopes that a list covers, under any alias.
func ScopesAmong(p *manifest.Provider, offered, list []string) (found []string) {
	for _, scope := range offered {
		// MissingScopes overlooks offline_access, so that one has to be there by name.
		if wanted := []string{scope}; slices.Contains(list, scope) || len(p.MissingScopes(wanted, list)) < len(p.MissingScopes(wanted, nil)) {
			found = append(found, scope)
		}
	}
	return found
}

// ScopesFor returns what a new connection asks for: the manifest's scopes, the
// chosen optional ones, and those that the grant it replaces, if any, has.
func ScopesFor(p *manifest.Provider, chosen []string, current *store.Grant) ([]string, error) {
	for _, scope := range chosen {
		if !slices.Contains(p.OptionalScopes, scope) && !slices.Contains(p.Scopes, scope) && !p.Discovers() {
			return nil, problem.New(problem.InvalidRequest,
				"%s does not offer the scope %.200q. The operator can add it to the manifest's optional_scopes.", p.Name, scope)
		}
	}
	if current != nil && current.Provider.Method() == p.MethodID() {
		chosen = slices.Concat(chosen, current.Scopes)
	}
	if p.Discovers() { // only its server knows which scopes there are
		return append([]string{}, manifest.UsableScopes(slices.Concat(p.Scopes, chosen))...), nil
	}
	return append(append([]string{}, p.Scopes...), ScopesAmong(p, p.OptionalScopes, chosen)...), nil
}

// ScopesToAsk returns the optional scopes that would supply the missing ones,
// with a wider scope only where the manifest does not offer the narrow one.
func ScopesToAsk(p *manifest.Provider, missing []string) []string {
	ask := ScopesAmong(p, p.OptionalScopes, missing)
	for _, scope := range p.OptionalScopes {
		if left := p.MissingScopes(missing, slices.Concat(p.Scopes, ask)); len(p.MissingScopes(left, []string{scope})) < len(left) {
			ask = append(ask, scope)
		}
	}
	return ask
}

// Explain adds the manifest's advice to a provider's error. age is the time since the grant was connected.
func Explain(p *manifest.Provider, failure *oauth.Error, age time.Duration) string {
	return strings.TrimSpace(failure.Detail + " " + p.Hint(failure.Code, age))
}
