package pages

type accountView struct {
	frame
	Issuer                       string // empty without single sign-on
	PasswordsOff, MayUsePassword bool
}

func (p *Pages) showAccount(v *visit) error {
	view := &accountView{PasswordsOff: p.Accounts.PasswordsOff(), MayUsePassword: p.Accounts.MayUsePassword(v.session.User)}
	if p.SSO != nil {
		view.Issuer = p.SSO.Issuer()
		v.formsMayLeave()
	}
	return v.render("account", "Account", view)
}

func (p *Pages) changePassword(v *visit) error {
	token, err := p.Accounts.ChangePassword(v.ctx, v.session.User, v.form.Get("current"), v.form.Get("password"), v.address())
	if err != nil {
		return v.again(err, p.showAccount)
	}
	if err := v.signIn(token); err != nil {
		return err
	}
	return v.done("/account", "Your password is changed, and every other browser is signed out.")
}
