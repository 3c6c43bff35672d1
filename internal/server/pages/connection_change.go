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

// testConnection asks the provider now, and says no more than it learnt.
func (p *Pages) testConnection(v *visit) error {
	result, err := p.Checker.Check(v.ctx, v.caller, v.name)
	var failure string
	if err != nil {
		switch code := problem.From(err).Code; code {
		case problem.NotConnected, problem.InvalidRequest, problem.Unavailable, problem.RateLimited: // no word on its health
			return v.again(err, p.showConnection)
		default:
			failure = string(code)
		}
	}
	for _, step := range []string{result.Checked.Refresh, result.Checked.Account} {
		if err == nil && step != check.OK && step != check.Skipped {
			failure = step
		}
	}
	if failure != "" {
		v.notice, v.failedTest = &notice{Tone: bad, Title: "The test failed", Code: failure}, true
		return p.showConnection(v)
	}
	verifies := canVerify(p.cardOf(v, result.Credential).Provider.Provider)
	switch passed := verifies && (result.Checked.Account == check.OK || result.Checked.Refresh == check.OK); {
	case passed && result.LastError == nil:
		v.flash(notice{Tone: good, Text: "The test passed: the provider accepted this connection just now."})
	case passed:
		v.flash(notice{Tone: warn, Text: "The provider accepts the present token, but the failure below has not cleared yet."})
	case verifies && result.NextRefreshAt != nil:
		v.flash(notice{Tone: info, Text: "The provider was asked only a moment ago, or has asked grantd to wait. Test again in a minute."})
	default:
		v.flash(notice{Tone: info, Text: "Nothing was tested, since grantd has no way to ask this provider about a connection."})
	}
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
