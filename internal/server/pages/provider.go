package pages

import (
	"net/url"
	"slices"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauthapp"
)

// providerView is a provider as any page shows it.
type providerView struct {
	*manifest.Provider
	Tile tile
}

func viewOf(p *manifest.Provider) providerView { return providerView{p, tileOf(p)} }

// appView is a provider with its OAuth app, and how to set one up.
type appView struct {
	providerView
	App         oauthapp.Info
	Variable    string // starts _CLIENT_ID and _CLIENT_SECRET
	RedirectURI string
	Ready       []*manifest.Provider // the methods that have their app, or need none
}

// appViews describes providers with the apps of the current org or, outside one, the operator's.
func (p *Pages) appViews(v *visit, providers ...*manifest.Provider) ([]appView, error) {
	var orgID string
	if v.member != nil {
		orgID = v.caller.OrgID
	}
	appOf, err := p.Apps.InUse(v.ctx, orgID)
	if err != nil {
		return nil, err
	}
	views := make([]appView, len(providers))
	for i, provider := range providers {
		views[i] = appView{viewOf(provider), appOf(provider.Client), manifest.EnvPrefix(provider.Client), p.Grants.RedirectURI(provider.ID), nil}
		views[i].Ready = slices.DeleteFunc(provider.AllMethods(), func(m *manifest.Provider) bool { return m.NeedsApp && !appOf(m.Client).Configured() })
	}
	return views, nil
}

// connectURL starts a provider's flow in the current org.
func (v *visit) connectURL(provider *manifest.Provider, name string) string {
	query := url.Values{"org": {v.member.OrgSlug}}
	if name != provider.Credential {
		query.Set("name", name)
	}
	if provider.Method != "" {
		query.Set("method", provider.Method)
	}
	if len(provider.Inputs) > 0 && provider.UsesBrowser() {
		query.Set("confirm", "1") // or an input with a default could never be changed
	}
	return v.p.prefix + "/oauth/" + provider.ID + "?" + query.Encode()
}

// scopeView is a scope in plain words.
type scopeView struct {
	Scope, Label     string
	Optional, Chosen bool   // on the connect form
	AskURL           string // on a connection's page, for one that is not granted
}

func scopeViews(p *manifest.Provider, scopes []string) []scopeView {
	views := make([]scopeView, len(scopes))
	for i, scope := range scopes {
		views[i] = scopeView{Scope: scope, Label: scopeLabel(p, scope)}
	}
	return views
}

func isGranted(p *manifest.Provider, scope string, granted []string) bool {
	return slices.Contains(granted, scope) || len(granted) > 0 && len(p.MissingScopes([]string{scope}, granted)) == 0
}
