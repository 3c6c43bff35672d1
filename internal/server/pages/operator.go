package pages

import (
	"slices"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/org"
)

const orgsPageSize = 100

type providersView struct {
	frame
	Ready, Unconfigured []appView
	Problems            []manifest.Problem
}

func (p *Pages) showProviders(v *visit) error {
	catalog := p.Manifests.Catalog()
	apps, err := p.appViews(v, byAppMethod(catalog.All()...)...)
	if err != nil {
		return err
	}
	view := &providersView{Problems: catalog.Problems()}
	for _, a := range apps {
		if a.App.Configured() || !a.NeedsApp {
			view.Ready = append(view.Ready, a)
		} else {
			view.Unconfigured = append(view.Unconfigured, a)
		}
	}
	return v.render("providers", "Providers", view)
}

// byAppMethod puts in each provider's place its first method that needs an OAuth app, if any does.
func byAppMethod(providers ...*manifest.Provider) []*manifest.Provider {
	for i, provider := range providers {
		methods := provider.AllMethods()
		providers[i] = methods[max(0, slices.IndexFunc(methods, func(m *manifest.Provider) bool { return m.NeedsApp }))]
	}
	return providers
}

type appSetupView struct {
	frame
	Provider appView
	Siblings []appView // the other providers that use the same OAuth app
	Scopes   []scopeView
	Problems []manifest.Problem
}

func (p *Pages) showProvider(v *visit) error {
	provider, err := p.providerOf(v)
	if err != nil {
		return err
	}
	catalog := p.Manifests.Catalog()
	provider = byAppMethod(provider)[0]
	family := []*manifest.Provider{provider}
	for _, other := range byAppMethod(catalog.All()...) {
		if other.Client == provider.Client && other.UsesBrowser() && other.ID != provider.ID {
			family = append(family, other)
		}
	}
	apps, err := p.appViews(v, family...)
	if err != nil {
		return err
	}
	return v.render("provider", provider.Name, &appSetupView{
		Provider: apps[0], Siblings: apps[1:], Problems: catalog.ProblemsOf(provider.ID),
		Scopes: scopeViews(provider, slices.Concat(provider.Scopes, provider.OptionalScopes)),
	})
}

func (p *Pages) setApp(v *visit) error {
	provider, err := p.providerOf(v)
	if err != nil {
		return err
	}
	if err := p.Apps.Set(v.ctx, v.actor(), byAppMethod(provider)[0].Client, v.form.Get("client_id"), v.form.Get("client_secret")); err != nil {
		return v.again(err, p.showProvider)
	}
	return v.done("/operator/providers/"+provider.ID, "The OAuth app is saved. Members can now connect "+provider.Name+".")
}

type orgsView struct {
	frame
	Orgs []org.Org
	Next string
}

func (p *Pages) showOrgs(v *visit) error {
	orgs, next, err := p.Orgs.List(v.ctx, v.form.Get("page_token"), orgsPageSize)
	if err != nil {
		return err
	}
	return v.render("orgs", "Orgs", &orgsView{Orgs: orgs, Next: next})
}

func (p *Pages) createOrg(v *visit) error {
	slug := v.typedSlug()
	if err := p.Orgs.CreateWithAdmin(v.ctx, v.session.User, slug, v.form.Get("name")); err != nil {
		return v.again(err, p.showOrgs)
	}
	return v.done("/orgs/"+slug+"/members", "The org is created, with you as its first admin. Invite the people who belong in it.")
}
