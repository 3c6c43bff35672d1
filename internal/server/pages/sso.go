package pages

import (
	"crypto/rand"
	"time"

	"github.com/grantd/grantd/internal/login"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/problem"
)

// ssoAttempt is what a browser carries to the issuer and back.
type ssoAttempt struct {
	Secret     string
	Next       string // where to go afterwards
	Invitation string // the token that admits a newcomer
	Reset      string // the token that gives an account this identity
	Link       bool   // add the identity to the signed-in account
}

// secret is what the attempt's state derives from, or empty if it is void. A
// browser can write its own cookies, so an attempt to link also depends on what
// only the server knows, and mixes in only after asking for the password.
func (a *ssoAttempt) secret(v *visit) string {
	switch {
	case !a.Link:
		return a.Secret
	case v.session == nil || v.session.User.PasswordHash == "":
		return ""
	}
	return a.Secret + login.Derive(v.token, "link"+v.session.User.PasswordHash)
}

// origin is the page on which the attempt began.
func (a *ssoAttempt) origin() string {
	switch {
	case a.Link:
		return "/account"
	case a.Reset != "":
		return resetPath(a.Reset)
	case a.Invitation != "":
		return joinPath(a.Invitation)
	}
	return loginPath(localPath(a.Next))
}

var errNoSSO = problem.New(problem.NotFound, "Single sign-on is not set up here. The operator can turn it on with GRANTD_OIDC_ISSUER.")

func (p *Pages) beginSSO(v *visit) error {
	return p.leaveForIssuer(v, &ssoAttempt{Next: localPath(v.form.Get("next"))})
}

// joinWithSSO takes a post, because an issuer may answer without asking: a mere
// link could otherwise tie someone's identity to an account that its sender named.
func (p *Pages) joinWithSSO(v *visit) error {
	return p.leaveForIssuer(v, &ssoAttempt{Invitation: v.form.Get("token")})
}

func (p *Pages) linkSSO(v *visit) error {
	if err := p.Accounts.ConfirmPassword(v.ctx, v.session.User, v.form.Get("password"), v.address()); err != nil {
		return v.again(err, p.showAccount)
	}
	return p.leaveForIssuer(v, &ssoAttempt{Link: true})
}

func (p *Pages) leaveForIssuer(v *visit, attempt *ssoAttempt) error {
	if p.SSO == nil {
		return errNoSSO
	}
	attempt.Secret = rand.Text()
	address, err := p.SSO.Begin(v.ctx, attempt.secret(v))
	if err != nil {
		return v.backFromSSO(attempt, err)
	}
	keep(v, ssoCookie, attempt, 10*time.Minute)
	return v.leave(address)
}

func (p *Pages) finishSSO(v *visit) error {
	if p.SSO == nil {
		return errNoSSO
	}
	attempt := take[ssoAttempt](v, ssoCookie)
	if attempt == nil {
		attempt = &ssoAttempt{} // which Finish refuses
	}
	who, err := p.SSO.Finish(v.ctx, attempt.secret(v), v.form)
	if err == nil {
		err = p.welcome(v, attempt, who)
	}
	if err != nil {
		return v.backFromSSO(attempt, p.Trail.Refuse(stranger, "", err))
	}
	return nil
}

// welcome does what an attempt was for, now that the issuer has vouched for someone.
func (p *Pages) welcome(v *visit, attempt *ssoAttempt, who login.Subject) (err error) {
	if attempt.Link {
		if err := p.Accounts.Link(v.ctx, v.session.User, who); err != nil {
			return err
		}
		return v.done("/account", "Single sign-on is linked. You can use it the next time you sign in.")
	}
	if attempt.Reset != "" {
		token, err := p.Accounts.ResetToSubject(v.ctx, attempt.Reset, who)
		if err != nil {
			return err
		}
		return v.enterAfterReset(token)
	}
	var in *org.Invitation
	if attempt.Invitation != "" {
		if in, err = p.Orgs.Invitation(v.ctx, attempt.Invitation); err != nil {
			return err
		}
	}
	token, joined, err := p.Accounts.SignInSubject(v.ctx, who, in)
	if err != nil {
		return err
	}
	switch {
	case in == nil:
		return v.enter(token, localPath(attempt.Next))
	case !joined: // someone already known accepts with a click of their own
		return v.enter(token, attempt.origin())
	}
	return v.enter(token, v.greet(in))
}

func (v *visit) backFromSSO(attempt *ssoAttempt, err error) error {
	v.flash(notice{Tone: bad, Text: v.report(err).Detail})
	return v.redirect(attempt.origin())
}

func (p *Pages) unlinkSSO(v *visit) error {
	if err := p.Accounts.Unlink(v.ctx, v.session.User); err != nil {
		return v.again(err, p.showAccount)
	}
	return v.done("/account", "Single sign-on is unlinked. Sign in with your password from now on.")
}
