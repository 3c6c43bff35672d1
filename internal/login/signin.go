package login

import (
	"context"
	"crypto/rand"
	"errors"
	"time"

	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

// SignInLifetime is how long a browser stays signed in.
const SignInLifetime = 14 * 24 * time.Hour

// Session is a signed-in user and the orgs they belong to.
type Session struct {
	User *User
	Orgs []org.Membership
}

// In returns the user's place in an org, or nil.
func (s *Session) In(slug string) *org.Membership {
	for i := range s.Orgs {
		if s.Orgs[i].OrgSlug == slug {
			return &s.Orgs[i]
		}
	}
	return nil
}

// Session returns who is signed in with a token, or nil if nobody is.
func (a *Accounts) Session(ctx context.Context, token string) (*Session, error) {
	if token == "" {
		return nil, nil
	}
	user, err := a.store.UserBySignIn(ctx, store.Hash(token))
	if errors.Is(err, store.ErrNotFound) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	orgs, err := a.store.Memberships(ctx, user.ID)
	return &Session{user, orgs}, err
}

// SignIn checks a password, and returns a new token for the browser's cookie.
// Its answers are the same whether or not the account exists.
func (a *Accounts) SignIn(ctx context.Context, email, password, address string) (token string, err error) {
	user, err := a.ByEmail(ctx, email)
	if problem.Is(err, problem.NotFound) {
		email, _ = org.ParseEmail(email)
		user, err = &User{Email: email}, nil
	}
	if err != nil {
		return "", err
	}
	wrong := problem.New(problem.Unauthorized, "That email and password do not match an account. Check both and try again.")
	if a.PasswordsOff() {
		wrong.Detail = "That email and password do not match an operator who has yet to link single sign-on. Everyone else uses single sign-on."
	}
	if !a.MayUsePassword(user) {
		user = &User{Email: user.Email} // so that the answer does not confirm a guess
	}
	if err := a.checkPassword(ctx, user, password, address, wrong); err != nil {
		return "", err
	}
	err = a.store.Tx(ctx, func(tx *store.Tx) error {
		// A password change that raced with the check must still end this sign-in.
		if current, err := tx.LockUser(ctx, user.ID); err != nil {
			return err
		} else if current.PasswordHash != user.PasswordHash {
			return wrong
		}
		token, err = startSignIn(ctx, tx, user, "with a password")
		return err
	})
	return token, err
}

// SignOut ends one browser's sign-in.
func (a *Accounts) SignOut(ctx context.Context, token string) error {
	return a.store.DeleteSignIn(ctx, store.Hash(token))
}

// ChangePassword replaces the password of a user who knows the current one. It
// ends all their sign-ins, and returns a new token for the browser that asked.
func (a *Accounts) ChangePassword(ctx context.Context, user *User, current, next, address string) (token string, err error) {
	if !a.MayUsePassword(user) {
		return "", errPasswordsOff
	}
	if err := a.ConfirmPassword(ctx, user, current, address); err != nil {
		return "", err
	}
	if err := a.SetPassword(ctx, user.Actor(), user.ID, next); err != nil {
		return "", err
	}
	return a.signInUser(ctx, user, "after changing their password")
}

// ConfirmPassword guards a change to how an account signs in, which a borrowed
// browser must not be enough for.
func (a *Accounts) ConfirmPassword(ctx context.Context, user *User, password, address string) error {
	return a.checkPassword(ctx, user, password, address, problem.New(problem.InvalidRequest, "That is not your current password. Try again."))
}

func (a *Accounts) signInUser(ctx context.Context, user *User, how string) (token string, err error) {
	err = a.store.Tx(ctx, func(tx *store.Tx) error {
		token, err = startSignIn(ctx, tx, user, how)
		return err
	})
	return token, err
}

func startSignIn(ctx context.Context, tx *store.Tx, user *User, how string) (string, error) {
	token := rand.Text()
	if err := tx.CreateSignIn(ctx, store.Hash(token), user.ID, time.Now().Add(SignInLifetime)); err != nil {
		return "", err
	}
	return token, tx.Audit(ctx, store.Event{Type: "user.signed_in", Actor: user.Actor(), Detail: how})
}
