package app

import (
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/login"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/server/pages"
)

func (a *App) pages(o Options) (*pages.Pages, error) {
	a.Accounts = login.NewAccounts(a.Store)
	if o.PasswordCost != (login.Cost{}) {
		a.Accounts.SetCost(o.PasswordCost)
	}
	deps := pages.Deps{
		BaseURL: o.BaseURL, TrustedProxies: o.TrustedProxies, Demo: o.Demo, Log: o.Log,
		Accounts: a.Accounts, Orgs: org.New(a.Store), Keys: apikey.New(a.Store),
		Services: a.Services, Actions: a.actions, Manifests: a.Manifests, Trail: a.trail,
	}
	if o.OIDC.Issuer != "" {
		deps.SSO = login.NewSSO(o.OIDC.Issuer, o.OIDC.ClientID, o.OIDC.ClientSecret, o.BaseURL+pages.SSOCallback)
		if o.PasswordsOff {
			a.Accounts.TurnOffPasswords(o.OIDC.Issuer)
		}
	}
	return pages.New(deps)
}
