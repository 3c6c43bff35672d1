package login

import "github.com/grantd/grantd/internal/problem"

var errPasswordsOff = problem.New(problem.Forbidden, "Passwords are turned off here. Use single sign-on.")

// TurnOffPasswords leaves single sign-on through an issuer as the way in. Call it before any other method.
func (a *Accounts) TurnOffPasswords(issuer string) { a.onlyIssuer = issuer }

// PasswordsOff reports whether TurnOffPasswords was called.
func (a *Accounts) PasswordsOff() bool { return a.onlyIssuer != "" }

// MayUsePassword reports whether a user's password signs them in. With passwords
// off, an operator's still does until they have shown that the issuer lets them in.
func (a *Accounts) MayUsePassword(user *User) bool {
	return !a.PasswordsOff() || user.Operator && (user.SSOSubject == "" || user.SSOIssuer != a.onlyIssuer)
}
