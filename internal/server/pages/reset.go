package pages

import (
	"net/url"

	"github.com/grantd/grantd/internal/login"
)

const peoplePageSize = 50

type peopleView struct {
	frame
	People    []login.Person
	Next      string
	Link, For string // a reset link just made, which is shown this once
}

func (p *Pages) showPeople(v *visit) error { return p.renderPeople(v, &peopleView{}) }

func (p *Pages) renderPeople(v *visit, view *peopleView) (err error) {
	if view.People, view.Next, err = p.Accounts.People(v.ctx, v.form.Get("q"), v.form.Get("page_token"), peoplePageSize); err != nil {
		return err
	}
	return v.render("people", "People", view)
}

func (p *Pages) makeResetLink(v *visit) error {
	email := v.form.Get("email")
	token, err := p.Accounts.MakeResetLink(v.ctx, v.actor(), email)
	if err != nil {
		return v.again(err, p.showPeople)
	}
	return p.renderPeople(v, &peopleView{Link: p.BaseURL + resetPath(token), For: email})
}

func resetPath(token string) string { return "/reset?token=" + url.QueryEscape(token) }

type resetView struct {
	frame
	Email             string
	SSO, PasswordsOff bool
}

func (p *Pages) showReset(v *visit) error {
	user, err := p.Accounts.ResetLink(v.ctx, v.form.Get("token"))
	if err != nil {
		return err
	}
	if p.SSO != nil {
		v.formsMayLeave()
	}
	return v.render("reset", "Get back in", &resetView{Email: user.Email, SSO: p.SSO != nil, PasswordsOff: p.Accounts.PasswordsOff()})
}

func (p *Pages) reset(v *visit) error {
	token, err := p.Accounts.ResetToPassword(v.ctx, v.form.Get("token"), v.form.Get("password"))
	if err != nil {
		return v.again(err, p.showReset)
	}
	return v.enterAfterReset(token)
}

// resetWithSSO takes a post, for the reason that joinWithSSO does.
func (p *Pages) resetWithSSO(v *visit) error {
	if _, err := p.Accounts.ResetLink(v.ctx, v.form.Get("token")); err != nil {
		return err
	}
	return p.leaveForIssuer(v, &ssoAttempt{Reset: v.form.Get("token")})
}

func (v *visit) enterAfterReset(token string) error {
	v.flash(notice{Tone: good, Text: "You are back in, and every other browser is signed out."})
	return v.enter(token, "/account")
}
