package pages

import (
	"slices"
	"strings"

	"github.com/grantd/grantd/internal/consent"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

// beginFlow connects any provider: by its consent screen, by a form, or by both
// when there is something to ask first.
func (p *Pages) beginFlow(v *visit) error {
	method, err := p.methodOf(v)
	if err != nil {
		return err
	}
	if err := p.checkOffered(v, method); err != nil {
		return err
	}
	inputs := v.inputs(method)
	// Another site must not start a flow in a member's name without their click.
	// A connect link always comes from another site, and its host confirms instead.
	ask := v.member != nil && (v.c.Get("Sec-Fetch-Site") == "cross-site" || v.form.Has("confirm") || v.form.Has("another"))
	if !v.posted() && (ask || !method.UsesBrowser() || len(method.MissingInputs(inputs)) > 0) {
		return p.showConnectForm(v)
	}
	if method.UsesBrowser() {
		var address string
		if address, err = p.begin(v, method, inputs); err == nil {
			return v.leave(address)
		}
	} else {
		var outcome *consent.Outcome
		if outcome, err = p.enter(v, method, inputs); err == nil {
			return p.showOutcome(v, outcome, nil)
		}
	}
	if slices.Contains(mendedOnTheForm, problem.From(err).Code) {
		return v.again(err, p.showConnectForm)
	}
	return err
}

var mendedOnTheForm = []problem.Code{problem.InvalidRequest, problem.NameTaken, problem.ProviderRejected, problem.ProviderError}

// inputs returns what was entered. A secret counts only in a posted body, so
// that nobody has a reason to put one in an address.
func (v *visit) inputs(method *manifest.Provider) map[string]string {
	inputs := map[string]string{}
	for key := range v.form {
		if name, ok := strings.CutPrefix(key, "input."); ok && (!method.IsSecret(name) || v.c.Context().PostArgs().Has(key)) {
			inputs[name] = v.form.Get(key)
		}
	}
	return inputs
}

func (p *Pages) begin(v *visit, method *manifest.Provider, inputs map[string]string) (string, error) {
	if v.member == nil {
		v.browserSecret()
		return p.Consents.BeginLink(v.ctx, method.ID, v.form.Get("link"), v.visitor(), inputs)
	}
	return p.Consents.Begin(v.ctx, v.start(method, inputs))
}

func (p *Pages) enter(v *visit, method *manifest.Provider, inputs map[string]string) (*consent.Outcome, error) {
	if v.member == nil {
		v.browserSecret()
		return p.Consents.EnterLink(v.ctx, method.ID, v.form.Get("link"), v.visitor(), inputs)
	}
	return p.Consents.Enter(v.ctx, v.start(method, inputs))
}

func (v *visit) start(method *manifest.Provider, inputs map[string]string) consent.Start {
	start := consent.Start{
		Caller: v.caller, Visitor: v.visitor(), Provider: method.ID, Method: method.Method,
		Name: strings.TrimSpace(v.form.Get("name")), Scopes: v.form["scope"], Inputs: inputs,
	}
	if v.form.Has("another") {
		start.Intent = store.AddAccount
	} else if v.form.Has("reconnect") {
		start.Intent = store.Reconnect
	}
	return start
}

// methodOf returns the method that a member asks for, or that a link was made for.
func (p *Pages) methodOf(v *visit) (*manifest.Provider, error) {
	provider, err := p.providerOf(v)
	if err != nil {
		return nil, err
	}
	if v.member == nil {
		return p.Consents.LinkMethod(v.ctx, provider.ID, v.form.Get("link"))
	}
	return p.Grants.Provider(provider.ID, v.form.Get("method"), problem.NotFound)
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
