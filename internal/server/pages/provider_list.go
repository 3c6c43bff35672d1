package pages

import (
	"slices"
	"strings"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/problem"
)

const providerListSize = 25

// providersMatching returns the providers that have every word of a search, each as its
// method that needs an OAuth app. The one with exactly that name or id comes first.
func (p *Pages) providersMatching(search string) []*manifest.Provider {
	search = strings.TrimSpace(search)
	var exact, others []*manifest.Provider
	for _, provider := range byAppMethod(p.Manifests.Catalog().All()...) {
		if strings.EqualFold(search, provider.ID) || strings.EqualFold(search, provider.Name) {
			exact = append(exact, provider)
		} else if matches(search, provider.Name, provider.ID, provider.Client, provider.Credential, provider.Category) {
			others = append(others, provider)
		}
	}
	return append(exact, others...)
}

// byAppMethod puts in each provider's place its first method that needs an OAuth app, if any does.
func byAppMethod(providers ...*manifest.Provider) []*manifest.Provider {
	for i, provider := range providers {
		methods := provider.AllMethods()
		providers[i] = methods[max(0, slices.IndexFunc(methods, func(m *manifest.Provider) bool { return m.NeedsApp }))]
	}
	return providers
}

// appFamily describes a provider, and after it the others that sign in through the same OAuth app.
func (p *Pages) appFamily(v *visit, provider *manifest.Provider) ([]appView, error) {
	family := []*manifest.Provider{provider}
	for _, other := range byAppMethod(p.Manifests.Catalog().All()...) {
		if other.Client == provider.Client && other.UsesBrowser() && other.ID != provider.ID {
			family = append(family, other)
		}
	}
	return p.appViews(v, family...)
}

// checkSecretTyped keeps a form that was saved as it was drawn, with its secret blank, from wiping the stored one.
func (v *visit) checkSecretTyped(savedID string) error {
	if savedID == "" || savedID != strings.TrimSpace(v.form.Get("client_id")) || strings.TrimSpace(v.form.Get("client_secret")) != "" {
		return nil
	}
	return problem.New(problem.InvalidRequest, "That app is saved already, and nothing was changed. Enter a client secret to replace its secret, or remove the app first if it should have none.")
}
