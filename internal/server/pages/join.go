package pages

import (
	"net/url"

	"github.com/grantd/grantd/internal/org"
)

type joinView struct {
	frame
	Invitation        *org.Invitation
	Here              string // to come back to, after signing in or out
	SSO, PasswordsOff bool
}

func joinPath(token string) string { return "/join?token=" + url.QueryEscape(token) }

func (p *Pages) showInvitation(v *visit) error {
	in, err := p.Orgs.Invitation(v.ctx, v.form.Get("token"))
	if err != nil {
		return err
	}
	if p.SSO != nil {
		v.formsMayLeave()
	}
	return v.render("join", "Join "+in.OrgName, &joinView{Invitation: in, Here: joinPath(v.form.Get("token")), SSO: p.SSO != nil, PasswordsOff: p.Accounts.PasswordsOff()})
}

// join admits whoever is signed in or, if nobody is, a new account.
func (p *Pages) join(v *visit) error {
	in, err := p.Orgs.Invitation(v.ctx, v.form.Get("token"))
	if err != nil {
		return err
	}
	if v.session != nil {
		if err := p.Orgs.Accept(v.ctx, in, v.session.User); err != nil {
			return v.again(err, p.showInvitation)
		}
		return v.redirect(v.greet(in))
	}
	token, err := p.Accounts.Register(v.ctx, in, v.form.Get("password"))
	if err != nil {
		return v.again(err, p.showInvitation)
	}
	return v.enter(token, v.greet(in))
}

// greet leaves a welcome for the first page of the org just joined, and returns that page.
func (v *visit) greet(in *org.Invitation) string {
	v.flash(notice{Tone: good, Text: "Welcome to " + in.OrgName + "."})
	return "/orgs/" + in.OrgSlug + "/integrations"
}
