package pages

import (
	"cmp"
	"net/url"
	"strings"

	"github.com/grantd/grantd/internal/consent"
	"github.com/grantd/grantd/internal/problem"
)

// finishFlow is every provider's callback.
func (p *Pages) finishFlow(v *visit) error {
	outcome, err := p.Consents.Finish(v.ctx, v.c.Params("provider"), v.form, v.visitor())
	return p.showOutcome(v, outcome, err)
}

// bounceCallback turns a provider's cross-site POST, which comes without our
// Lax cookies, into a GET that has them.
func (p *Pages) bounceCallback(v *visit) error {
	return v.redirect("/oauth/" + url.PathEscape(v.c.Params("provider")) + "/callback?" + v.form.Encode())
}

func (p *Pages) choose(v *visit) error {
	picks := map[string]string{}
	for key := range v.form {
		if name, ok := strings.CutPrefix(key, "pick."); ok {
			picks[name] = v.form.Get(key)
		}
	}
	outcome, err := p.Consents.Choose(v.ctx, v.c.Params("provider"), v.form.Get("ticket"), picks, v.visitor())
	return p.showOutcome(v, outcome, err)
}

func (p *Pages) decide(v *visit) error {
	outcome, err := p.Consents.Decide(v.ctx, v.c.Params("provider"), v.form.Get("ticket"), consent.Decision(v.form.Get("decision")), v.visitor())
	return p.showOutcome(v, outcome, err)
}

type chooseView struct {
	frame
	Provider providerView
	Outcome  *consent.Outcome
}

func (p *Pages) showOutcome(v *visit, outcome *consent.Outcome, err error) error {
	if problem.Is(err, problem.Unauthorized) {
		v.flash(notice{Tone: warn, Text: problem.From(err).Detail})
		return v.redirect("/login")
	} else if err != nil {
		return err
	}
	if outcome.ReturnURL != "" {
		return v.leave(outcome.ReturnURL)
	}
	provider, err := p.providerOf(v)
	if err != nil {
		return err
	}
	if len(outcome.Choices) > 0 {
		v.formsMayLeave()
		return v.render("choose", "Connect "+provider.Name, &chooseView{Provider: viewOf(provider), Outcome: outcome})
	}
	if outcome.Mismatch != nil {
		return v.render("mismatch", "Another account came back", &chooseView{Provider: viewOf(provider), Outcome: outcome})
	}
	query := url.Values{"provider": {provider.ID}, "status": {outcome.Status}}
	if outcome.Name != provider.Credential {
		query.Set("name", outcome.Name)
	}
	if outcome.Personal {
		query.Set("personal", "1")
	}
	if outcome.Added && listsSpreadsheets(provider) {
		query.Set("recent", "1")
	}
	if outcome.Status == consent.Denied || outcome.Status == consent.Failed {
		cause := notice{Tone: bad, Text: outcome.Detail, Code: outcome.Code}
		if v.member = v.session.In(outcome.OrgSlug); !v.setsUpApps() {
			cause.Text = cmp.Or(outcome.Brief, outcome.Detail)
		}
		v.flash(cause)
	}
	return v.redirect("/orgs/" + outcome.OrgSlug + "/integrations?" + query.Encode())
}
