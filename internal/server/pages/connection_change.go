package pages

import (
	"github.com/grantd/grantd/internal/check"
	"github.com/grantd/grantd/internal/problem"
)

func (p *Pages) setLabel(v *visit) error {
	if err := p.Credentials.SetLabel(v.ctx, v.caller, v.name, v.form.Get("label")); err != nil {
		return v.again(err, p.showConnection)
	}
	return v.done(v.here(), "The label is saved. Workflows still ask for "+v.name+".")
}

// testConnection asks the provider now. What it learns is stored, so the page's health tells the rest.
func (p *Pages) testConnection(v *visit) error {
	result, err := p.Checker.Check(v.ctx, v.caller, v.name)
	failure := notice{Tone: bad, Title: "The test failed"}
	if err != nil {
		refusal := problem.From(err)
		if refusal.Code == problem.NotConnected || refusal.Code == problem.InvalidRequest || refusal.Code == problem.Unavailable {
			return err
		}
		failure.Code = string(refusal.Code)
	}
	for _, step := range []string{result.Checked.Refresh, result.Checked.Account} {
		if err == nil && step != check.OK && step != check.Skipped {
			failure.Code = step
		}
	}
	switch {
	case failure.Code != "":
		v.notice, v.failedTest = &failure, true
		return p.showConnection(v)
	case result.Checked.Account == check.OK, result.Checked.Refresh == check.OK && canVerify(p.cardOf(v, result.Credential).Provider.Provider):
		return v.done(v.here(), "The test passed: the provider accepted this connection just now.")
	}
	v.flash(notice{Tone: info, Text: "Nothing was tested, since grantd has no way to ask this provider about a connection."})
	return v.redirect(v.here())
}

func (p *Pages) confirmDisconnect(v *visit) error {
	view, err := p.describeConnection(v)
	if err != nil {
		return err
	}
	return v.render("disconnect", "Disconnect "+view.Card.Title, view)
}

func (p *Pages) disconnect(v *visit) error {
	if err := p.Revoker.Disconnect(v.ctx, v.caller, v.name); err != nil {
		return err
	}
	message := v.name + " is disconnected."
	if v.caller.User != "" {
		message = v.name + " is disconnected for " + v.caller.User + "."
	}
	return v.done(v.orgPath("/integrations"), message)
}
