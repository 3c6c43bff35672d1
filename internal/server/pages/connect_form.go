package pages

import (
	"cmp"
	"errors"
	"net/url"
	"slices"

	"github.com/grantd/grantd/internal/consent"
	"github.com/grantd/grantd/internal/credential"
	"github.com/grantd/grantd/internal/manifest"
)

type connectView struct {
	frame
	Provider providerView
	IsLink   bool
	Name     string                 // empty for the default, which is not asked for
	Replaces *credential.Credential // the connection that holds the name now
	Methods  []methodTab            // if there is a choice
	Owners   []methodTab            // for the org and for me, unless it is a reconnect
	Personal bool
	NameHeld bool // the default name is taken, so Name is another
	LacksApp bool
	Inputs   []inputField
	Scopes   []scopeView
}

type inputField struct {
	manifest.Input
	Key, Value string
}

// Multiline reports whether the value is a file, to be pasted or uploaded.
func (f inputField) Multiline() bool { return f.PEM || f.Type == manifest.TypeJSON }

// methodTab is a link to the same form, with another method or owner.
type methodTab struct {
	Label, URL string
	Current    bool
}

func (p *Pages) showConnectForm(v *visit) error {
	provider, err := p.methodOf(v)
	if err != nil {
		return err
	}
	view := &connectView{Provider: viewOf(provider), IsLink: v.member == nil, Scopes: scopeViews(provider, provider.Scopes)}
	for _, key := range provider.InputOrder {
		field := inputField{Input: provider.Inputs[key], Key: key}
		if !field.Secret {
			field.Value = cmp.Or(v.form.Get("input."+key), field.Default)
		}
		view.Inputs = append(view.Inputs, field)
	}
	if !view.IsLink {
		describeOwners(v, provider, view)
		if err := errors.Join(p.describeTarget(v, provider, view), p.describeMethods(v, provider, view)); err != nil {
			return err
		}
	}
	v.formsMayLeave()
	return v.render("connect", "Connect "+provider.Name, view)
}

// formQuery is the address of the form as it stands. A name that was only
// suggested is left out, since it may not suit another owner.
func (v *visit) formQuery() url.Values {
	query := url.Values{"confirm": {"1"}}
	for _, key := range []string{"org", "name", "method", "another", "reconnect", "personal"} {
		if v.form.Has(key) && (key != "name" || !v.posted() || !v.form.Has("another")) {
			query.Set(key, v.form.Get(key))
		}
	}
	return query
}

func describeOwners(v *visit, provider *manifest.Provider, view *connectView) {
	if view.Personal = v.caller.User != ""; v.form.Has("reconnect") {
		return
	}
	query := v.formQuery()
	query.Del("personal")
	query["scope"] = v.form["scope"]
	shared := v.p.prefix + "/oauth/" + provider.ID + "?" + query.Encode()
	view.Owners = []methodTab{{"For the org", shared, !view.Personal}, {"For me", shared + "&personal=1", view.Personal}}
}

// describeMethods offers the provider's other methods, for the same name and owner.
func (p *Pages) describeMethods(v *visit, current *manifest.Provider, view *connectView) error {
	provider, err := p.providerOf(v)
	if err != nil {
		return err
	}
	query := v.formQuery()
	for _, m := range provider.AllMethods() {
		if query.Set("method", m.MethodID()); len(provider.Methods) > 0 {
			view.Methods = append(view.Methods, methodTab{m.Label, p.prefix + "/oauth/" + m.ID + "?" + query.Encode(), m.Method == current.Method})
		}
	}
	if !current.NeedsApp {
		return nil
	}
	app, err := p.Apps.Current(v.ctx, v.caller.OrgID, current)
	view.LacksApp = app.ID == ""
	return err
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
	if i := holder(provider.Credential); view.Name == "" && i >= 0 && (v.form.Has("another") || held[i].Provider != provider.ID) {
		view.NameHeld = true
		for n := 2; view.Name == ""; n++ {
			if name := consent.NumberedName(provider, n); holder(name) < 0 {
				view.Name = name
			}
		}
	} else if i := holder(cmp.Or(view.Name, provider.Credential)); i >= 0 && held[i].Provider == provider.ID && !v.form.Has("another") {
		if view.Replaces = &held[i]; held[i].Method == provider.MethodID() {
			granted = held[i].Scopes
		}
	}
	optional := provider.OptionalScopes
	if provider.Discovers() { // its server may have asked for more
		optional = manifest.UsableScopes(slices.Concat(optional, v.form["scope"]))
	}
	for _, scope := range scopeViews(provider, optional) {
		// One that is granted is asked for again, so it is no longer a choice.
		scope.Optional = !isGranted(provider, scope.Scope, granted)
		scope.Chosen = slices.Contains(v.form["scope"], scope.Scope)
		view.Scopes = append(view.Scopes, scope)
	}
	return nil
}
