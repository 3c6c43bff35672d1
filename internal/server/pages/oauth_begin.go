package pages

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/grantd/grantd/internal/consent"
	"github.com/grantd/grantd/internal/credential"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

// beginFlow sends the browser to any provider's consent screen, by way of a
// form when there is something to ask first.
func (p *Pages) beginFlow(v *visit) error {
	provider, err := p.providerOf(v)
	if err != nil {
		return err
	}
	inputs := map[string]string{}
	for key := range v.form {
		if name, ok := strings.CutPrefix(key, "input."); ok {
			inputs[name] = v.form.Get(key)
		}
	}
	// Another site must not start a flow in a member's name without their click.
	// A connect link always comes from another site, and its host confirms instead.
	ask := v.member != nil && (v.c.Get("Sec-Fetch-Site") == "cross-site" || v.form.Has("confirm") || v.form.Has("another"))
	if !v.posted() && (ask || len(provider.MissingInputs(inputs)) > 0) {
		return p.showConnectForm(v)
	}
	address, err := p.begin(v, provider, inputs)
	if problem.Is(err, problem.InvalidRequest) || problem.Is(err, problem.NameTaken) {
		return v.again(err, p.showConnectForm)
	} else if err != nil {
		return err
	}
	return v.leave(address)
}

func (p *Pages) begin(v *visit, provider *manifest.Provider, inputs map[string]string) (string, error) {
	if v.member == nil {
		v.browserSecret()
		return p.Consents.BeginLink(v.ctx, provider.ID, v.form.Get("link"), v.visitor(), inputs)
	}
	start := consent.Start{
		Caller: v.caller, Visitor: v.visitor(), Provider: provider.ID, Name: strings.TrimSpace(v.form.Get("name")), Scopes: v.form["scope"], Inputs: inputs,
	}
	if v.form.Has("another") {
		start.Intent = store.AddAccount
	}
	return p.Consents.Begin(v.ctx, start)
}

func (v *visit) visitor() consent.Visitor {
	if v.session == nil {
		return consent.Visitor{Browser: v.browser}
	}
	return consent.Visitor{UserID: v.session.User.ID, Session: v.token, Browser: v.browser}
}

func (p *Pages) providerOf(v *visit) (*manifest.Provider, error) {
	if provider, ok := p.Manifests.Catalog().Get(v.c.Params("provider")); ok {
		return provider, nil
	}
	return nil, problem.New(problem.NotFound, "There is no provider %.64q. Its manifest may have been removed; ask the operator.", v.c.Params("provider"))
}

type connectView struct {
	frame
	Provider providerView
	IsLink   bool
	Name     string                 // empty for the default, which is not asked for
	Replaces *credential.Credential // the connection that holds the name now
	Inputs   []inputField
	Scopes   []scopeView
}

type inputField struct {
	manifest.Input
	Key, Value string
}

func (p *Pages) showConnectForm(v *visit) error {
	provider, err := p.providerOf(v)
	if err != nil {
		return err
	}
	view := &connectView{Provider: viewOf(provider), IsLink: v.member == nil, Scopes: scopeViews(provider, provider.Scopes)}
	for _, key := range slices.Sorted(maps.Keys(provider.Inputs)) {
		input := provider.Inputs[key]
		input.Label = cmp.Or(input.Label, key)
		view.Inputs = append(view.Inputs, inputField{input, key, cmp.Or(v.form.Get("input."+key), input.Default)})
	}
	if !view.IsLink {
		if err := p.describeTarget(v, provider, view); err != nil {
			return err
		}
	}
	v.formsMayLeave()
	return v.render("connect", "Connect "+provider.Name, view)
}

// describeTarget adds what only a member can choose: the name and the optional scopes.
func (p *Pages) describeTarget(v *visit, provider *manifest.Provider, view *connectView) error {
	held, _, err := p.Credentials.List(v.ctx, v.caller, credential.Page{})
	if err != nil {
		return err
	}
	holder := func(name string) int {
		return slices.IndexFunc(held, func(c credential.Credential) bool { return c.Name == name })
	}
	view.Name = v.form.Get("name")
	var granted []string
	if v.form.Has("another") {
		for n := 2; view.Name == ""; n++ {
			if name := consent.NumberedName(provider, n); holder(name) < 0 {
				view.Name = name
			}
		}
	} else if i := holder(cmp.Or(view.Name, provider.Credential)); i >= 0 && held[i].Provider == provider.ID {
		view.Replaces, granted = &held[i], held[i].Scopes
	}
	for _, scope := range scopeViews(provider, provider.OptionalScopes) {
		// One that is granted is asked for again, so it is no longer a choice.
		scope.Optional = !isGranted(provider, scope.Scope, granted)
		scope.Chosen = slices.Contains(v.form["scope"], scope.Scope)
		view.Scopes = append(view.Scopes, scope)
	}
	return nil
}
