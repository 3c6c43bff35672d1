package login

import (
	"context"
	"errors"

	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

// SignInSubject signs in someone whom the issuer has authenticated. A newcomer
// joins through the invitation, which may be nil; a known user leaves it unspent.
func (a *Accounts) SignInSubject(ctx context.Context, who Subject, in *org.Invitation) (token string, joined bool, err error) {
	user, err := a.store.UserBySubject(ctx, who.Issuer, who.ID)
	switch {
	case err == nil:
		token, err = a.signInUser(ctx, user, "with single sign-on")
		return token, false, err
	case !errors.Is(err, store.ErrNotFound):
		return "", false, err
	case in != nil:
		token, err = a.createInvited(ctx, in, &User{Email: in.Email, SSOIssuer: who.Issuer, SSOSubject: who.ID})
		return token, true, err
	}
	return "", false, problem.New(problem.Forbidden,
		"No account here uses that identity. Ask an admin for an invitation, or sign in with your password and link it on your account page.")
}

// Link lets a signed-in user sign in as a subject from now on.
func (a *Accounts) Link(ctx context.Context, user *User, who Subject) error {
	return explainTakenSubject(a.setSubject(ctx, user, "user.sso_linked", who))
}

func explainTakenSubject(err error) error {
	if errors.Is(err, store.ErrDuplicate) {
		return problem.New(problem.NameTaken, "That identity already signs in to another account here. Choose a different one at your identity provider.")
	}
	return err
}

// Unlink leaves a user with their password alone.
func (a *Accounts) Unlink(ctx context.Context, user *User) error {
	if user.PasswordHash == "" || a.PasswordsOff() {
		return problem.New(problem.InvalidRequest, "Single sign-on is your only way in, so it cannot be unlinked.")
	}
	return a.setSubject(ctx, user, "user.sso_unlinked", Subject{})
}

func (a *Accounts) setSubject(ctx context.Context, user *User, event string, who Subject) error {
	return a.store.Tx(ctx, func(tx *store.Tx) error {
		return updateUser(ctx, tx, user.Actor(), user.ID, event, func(u *User) { u.SSOIssuer, u.SSOSubject = who.Issuer, who.ID })
	})
}
