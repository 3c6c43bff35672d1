package pages

import (
	"cmp"
	"slices"
	"strings"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauthapp"
	"github.com/grantd/grantd/internal/store"
)

type providersView struct {
	frame
	Rows     []setupRow
	Pager    pager
	States   []setupFilter
	Problems []manifest.Problem
}

// setupRow is a provider, and how far it is set up.
type setupRow struct {
	appView
	Failure *store.SetupFailure
}

// setupFilter is one of the states that a setupRow can be in.
type setupFilter struct {
	State, Label string
	Count        int
}

// setupStates are in the order that the list shows them.
var setupStates = []setupFilter{{State: "failing", Label: "Failing"}, {State: "set-up", Label: "Has an app"}, {State: "needs-app", Label: "Needs an app"}, {State: "no-app", Label: "Needs none"}}

// state is an index into setupStates.
func (r setupRow) state() int {
	return slices.Index([]bool{r.Failure != nil, r.App.Configured(), r.NeedsApp, true}, true)
}

func (p *Pages) showProviders(v *visit) error {
	search := strings.TrimSpace(v.form.Get("q"))
	apps, err := p.appViews(v, p.providersMatching(search)...)
	if err != nil {
		return err
	}
	failures, err := p.Grants.Store.SetupFailures(v.ctx)
	if err != nil {
		return err
	}
	view := &providersView{Problems: p.Manifests.Catalog().Problems(), States: slices.Clone(setupStates)}
	var rows []setupRow
	for _, app := range apps {
		row := setupRow{app, failures[app.ID]}
		filter := &view.States[row.state()]
		if filter.Count++; cmp.Or(v.form.Get("show"), filter.State) == filter.State {
			rows = append(rows, row)
		}
	}
	if search == "" {
		slices.SortStableFunc(rows, func(a, b setupRow) int { return a.state() - b.state() })
	}
	view.Rows, view.Pager = paginate(v, rows, providerListSize)
	return v.render("providers", "Providers", view)
}

type appSetupView struct {
	frame
	Provider appView
	Siblings []appView // the other providers that use the same OAuth app
	Saved    string    // the client id that was entered here, even if the environment's wins
	Failure  *store.SetupFailure
	Scopes   []scopeView
	Problems []manifest.Problem
}

// describeSetup describes the provider in the path.
func (p *Pages) describeSetup(v *visit) (*appSetupView, error) {
	provider, err := p.providerOf(v)
	if err != nil {
		return nil, err
	}
	provider = byAppMethod(provider)[0]
	apps, err := p.appFamily(v, provider)
	if err != nil {
		return nil, err
	}
	failures, err := p.Grants.Store.SetupFailures(v.ctx)
	if err != nil {
		return nil, err
	}
	saved, err := p.Apps.Saved(v.ctx, provider.Client)
	return &appSetupView{
		Provider: apps[0], Siblings: apps[1:], Saved: saved, Failure: failures[provider.ID], Problems: p.Manifests.Catalog().ProblemsOf(provider.ID),
		Scopes: scopeViews(provider, slices.Concat(provider.Scopes, provider.OptionalScopes)),
	}, err
}

func (p *Pages) showProvider(v *visit) error {
	view, err := p.describeSetup(v)
	if err != nil {
		return err
	}
	return v.render("provider", view.Provider.Name, view)
}

func (p *Pages) setApp(v *visit) error {
	provider, err := p.providerOf(v)
	if err != nil {
		return err
	}
	client := byAppMethod(provider)[0].Client
	saved, err := p.Apps.Saved(v.ctx, client)
	if err = cmp.Or(err, v.checkSecretTyped(saved)); err == nil {
		err = p.Apps.Set(v.ctx, v.actor(), client, v.form.Get("client_id"), v.form.Get("client_secret"))
	}
	if err != nil {
		return v.again(err, p.showProvider)
	}
	return v.done("/operator/providers/"+provider.ID, "The OAuth app is saved. Members can now connect "+provider.Name+".")
}

type removeAppView struct {
	*appSetupView
	Connections int
}

func (p *Pages) confirmRemoveApp(v *visit) error {
	setup, err := p.describeSetup(v)
	if err != nil {
		return err
	} else if setup.Saved == "" {
		return oauthapp.ErrNotSaved
	}
	connections, err := p.Apps.Dependents(v.ctx, setup.Provider.Client, p.Grants.Manifest)
	if err != nil {
		return err
	}
	return v.render("provider_remove", "Remove the OAuth app", &removeAppView{setup, connections})
}

func (p *Pages) removeApp(v *visit) error {
	provider, err := p.providerOf(v)
	if err != nil {
		return err
	}
	if err := p.Apps.Remove(v.ctx, v.actor(), byAppMethod(provider)[0].Client); err != nil {
		return v.again(err, p.showProvider)
	}
	return v.done("/operator/providers/"+provider.ID, "The OAuth app is removed.")
}

type manifestView struct {
	frame
	Provider *manifest.Provider
	YAML     string
	Problems []manifest.Problem
}

func (p *Pages) showManifest(v *visit) error {
	provider, err := p.providerOf(v)
	if err != nil {
		return err
	}
	catalog := p.Manifests.Catalog()
	source, err := catalog.YAML(provider.ID)
	if err != nil {
		return err
	}
	return v.render("provider_manifest", "Manifest of "+provider.Name, &manifestView{Provider: provider, YAML: string(source), Problems: catalog.ProblemsOf(provider.ID)})
}
