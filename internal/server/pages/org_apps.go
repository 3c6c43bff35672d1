package pages

import (
	"slices"
	"strings"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/orgapp"
	"github.com/grantd/grantd/internal/problem"
)

type orgAppsView struct {
	frame
	Own   []ownApp
	Pager pager
	Rows  []appView // the providers that need an app
}

// ownApp is one of an org's apps, under the name of what it serves.
type ownApp struct {
	orgapp.App
	Name string
	Tile tile
}

func (p *Pages) describeOwnApp(app orgapp.App) ownApp {
	if len(app.Providers) == 1 {
		if provider, ok := p.Manifests.Catalog().Get(app.Providers[0]); ok {
			return ownApp{app, provider.Name, viewOf(provider).Tile}
		}
	}
	name := strings.ToUpper(app.Client[:1]) + app.Client[1:]
	return ownApp{app, name, newTile(name, "")}
}

func (p *Pages) showOrgApps(v *visit) error {
	own, err := p.OrgApps.List(v.ctx, v.caller)
	if err != nil {
		return err
	}
	apps, err := p.appViews(v, p.providersMatching(v.form.Get("q"))...)
	if err != nil {
		return err
	}
	view := &orgAppsView{}
	view.Rows, view.Pager = paginate(v, slices.DeleteFunc(apps, func(a appView) bool { return !a.NeedsApp }), providerListSize)
	for _, app := range own {
		view.Own = append(view.Own, p.describeOwnApp(app))
	}
	return v.render("apps", "OAuth apps", view)
}

type orgAppView struct {
	frame
	Provider appView
	Siblings []appView
}

// providerOfApp returns a provider that uses the app in the path: the one in the query, if it does.
func (p *Pages) providerOfApp(v *visit) (*manifest.Provider, error) {
	client := v.c.Params("client")
	var users []*manifest.Provider
	for _, provider := range p.Manifests.Catalog().All() {
		users = append(users, slices.DeleteFunc(provider.AllMethods(), func(m *manifest.Provider) bool { return !m.NeedsApp || m.Client != client })...)
	}
	if len(users) == 0 {
		return nil, problem.New(problem.NotFound, "No provider uses an OAuth app named %.64q.", client)
	}
	return users[max(0, slices.IndexFunc(users, func(m *manifest.Provider) bool { return m.ID == v.form.Get("provider") }))], nil
}

func (p *Pages) showOrgApp(v *visit) error {
	provider, err := p.providerOfApp(v)
	if err != nil {
		return err
	}
	apps, err := p.appFamily(v, provider)
	if err != nil {
		return err
	}
	return v.render("app_form", "OAuth app for "+provider.Name, &orgAppView{Provider: apps[0], Siblings: apps[1:]})
}

func (p *Pages) setOrgApp(v *visit) error {
	if saved, err := p.OrgApps.Get(v.ctx, v.caller, v.c.Params("client")); err == nil {
		if err := v.checkSecretTyped(saved.ClientID); err != nil {
			return v.again(err, p.showOrgApp)
		}
	}
	typed := orgapp.Credentials{ClientID: v.form.Get("client_id"), ClientSecret: v.form.Get("client_secret")}
	if _, err := p.OrgApps.Set(v.ctx, v.caller, v.c.Params("client"), typed); err != nil {
		return v.again(err, p.showOrgApp)
	}
	return v.done(v.orgPath("/apps"), "The OAuth app is saved. New connections in "+v.member.OrgName+" will use it.")
}

type removeOrgAppView struct {
	frame
	App         ownApp
	HasFallback bool // the operator has an app for it
}

func (p *Pages) confirmRemoveOrgApp(v *visit) error {
	app, err := p.OrgApps.Get(v.ctx, v.caller, v.c.Params("client"))
	if err != nil {
		return err
	}
	operators, err := p.Apps.InUse(v.ctx, "")
	if err != nil {
		return err
	}
	return v.render("app_remove", "Remove the OAuth app", &removeOrgAppView{App: p.describeOwnApp(app), HasFallback: operators(app.Client).Configured()})
}

func (p *Pages) removeOrgApp(v *visit) error {
	app, err := p.OrgApps.Remove(v.ctx, v.caller, v.c.Params("client"))
	if err != nil {
		return v.again(err, p.showOrgApps)
	}
	message := "The OAuth app is removed."
	if app.Connections > 0 {
		message += " That ended " + count(app.Connections, "connection") + "."
	}
	return v.done(v.orgPath("/apps"), message)
}
