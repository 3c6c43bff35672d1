package pages

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/login"
)

func (p *Pages) home(v *visit) error {
	switch {
	case len(v.session.Orgs) > 0:
		return v.redirect("/orgs/" + v.lastOrg().OrgSlug + "/integrations")
	case v.session.User.Operator:
		return v.redirect("/operator/orgs")
	}
	return v.redirect("/account")
}

func (p *Pages) orgHome(v *visit) error { return v.redirect(v.orgPath("/integrations")) }

type loginView struct {
	frame
	Next         string
	SSO, SetUp   bool
	PasswordsOff bool
}

func (p *Pages) showLogin(v *visit) error {
	setUp, err := p.Accounts.IsSetUp(v.ctx)
	if err != nil {
		return err
	}
	return v.render("login", "Sign in", &loginView{Next: localPath(v.form.Get("next")), SSO: p.SSO != nil, SetUp: setUp, PasswordsOff: p.Accounts.PasswordsOff()})
}

// stranger is who the audit trail blames for a failed sign-in. What was typed
// is left out, because people type passwords into the email field.
var stranger = &access.Caller{Actor: access.Actor{Name: "someone signing in"}}

func (p *Pages) logIn(v *visit) error {
	token, err := p.Accounts.SignIn(v.ctx, v.form.Get("email"), v.form.Get("password"), v.address())
	if err != nil {
		return v.again(p.Trail.Refuse(stranger, "", err), p.showLogin)
	}
	return v.enter(token, localPath(v.form.Get("next")))
}

// enter signs the browser in and sends it on.
func (v *visit) enter(token, path string) error {
	if err := v.signIn(token); err != nil {
		return err
	}
	return v.redirect(path)
}

func (p *Pages) logOut(v *visit) error {
	if err := p.Accounts.SignOut(v.ctx, v.token); err != nil {
		return err
	}
	v.setCookie(sessionCookie, "", 0)
	return v.redirect(localPath(cmp.Or(v.form.Get("next"), "/login")))
}

func (p *Pages) showSetup(v *visit) error {
	if err := p.Accounts.CheckSetupToken(v.ctx, v.form.Get("token")); err != nil {
		return err
	}
	return v.render("setup", "Set up grantd", &frame{})
}

func (p *Pages) setUp(v *visit) error {
	token, err := p.Accounts.Setup(v.ctx, v.form.Get("token"), login.FirstAccount{
		Email: v.form.Get("email"), Password: v.form.Get("password"), OrgSlug: v.typedSlug(), OrgName: v.form.Get("name"),
	})
	if err != nil {
		return v.again(err, p.showSetup)
	}
	return v.enter(token, "/")
}

var notSlug = regexp.MustCompile(`[^a-z0-9]+`)

// typedSlug is a new org's slug, made from its name if it was left blank.
func (v *visit) typedSlug() string {
	fromName := strings.Trim(notSlug.ReplaceAllString(strings.ToLower(v.form.Get("name")), "-"), "-")
	return cmp.Or(strings.TrimSpace(v.form.Get("slug")), fromName)
}
