package login

import (
	"context"
	"crypto/rand"
	"errors"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

const resetLifetime = 24 * time.Hour

var errResetLink = problem.New(problem.NotFound, "This reset link has expired, was replaced or was already used. Ask the operator for a new one.")

// MakeResetLink returns the token of a single-use link to someone's account.
//
// It is for operators alone: an account reaches every org that its owner is in or
// later joins, and their personal connections, none of which is one admin's to
// hand out. Nor is an operator's account, which only a command resets.
func (a *Accounts) MakeResetLink(ctx context.Context, by access.Actor, email string) (string, error) {
	found, err := a.ByEmail(ctx, email)
	if err != nil {
		return "", err
	}
	token := rand.Text()
	return token, a.store.Tx(ctx, func(tx *store.Tx) error {
		user, err := tx.LockUser(ctx, found.ID)
		if err != nil {
			return err
		}
		if user.Operator {
			return problem.New(problem.InvalidRequest, "%s is an operator, whose password only `grantd user password` resets.", user.Email)
		}
		if err := tx.PutResetLink(ctx, user.ID, store.Hash(token), by.ID, time.Now().Add(resetLifetime)); err != nil {
			return err
		}
		// Whoever holds the link could enter these orgs, so their admins can see that it was made.
		orgs, err := tx.Memberships(ctx, user.ID)
		for _, in := range append(orgs, store.Membership{}) {
			if err == nil {
				err = tx.Audit(ctx, store.Event{OrgID: in.OrganizationID, Type: "user.reset_link_created", Actor: by, Detail: user.Email})
			}
		}
		return err
	})
}

// ResetLink finds whose account a link opens, without spending it.
func (a *Accounts) ResetLink(ctx context.Context, token string) (*User, error) {
	return userByResetLink(ctx, &a.store.Reader, token)
}

// ResetToPassword spends a link on a new password, and signs its user in.
func (a *Accounts) ResetToPassword(ctx context.Context, token, password string) (signIn string, err error) {
	if _, err := a.ResetLink(ctx, token); err != nil {
		return "", err
	}
	if a.PasswordsOff() {
		return "", errPasswordsOff
	}
	hash, err := a.passwords.hash(ctx, password)
	if err != nil {
		return "", err
	}
	return a.reset(ctx, token, "user.password_changed", hash, Subject{})
}

// ResetToSubject spends a link on an identity at the issuer, and signs its user in.
func (a *Accounts) ResetToSubject(ctx context.Context, token string, who Subject) (signIn string, err error) {
	signIn, err = a.reset(ctx, token, "user.sso_linked", "", who)
	return signIn, explainTakenSubject(err)
}

// reset leaves an account with one way in, since whoever had it may know the others.
func (a *Accounts) reset(ctx context.Context, token, event, passwordHash string, who Subject) (signIn string, err error) {
	err = a.store.Tx(ctx, func(tx *store.Tx) error {
		user, err := userByResetLink(ctx, &tx.Reader, token)
		if err != nil {
			return err
		}
		if _, err := tx.LockUser(ctx, user.ID); err != nil {
			return err
		}
		// Read again under the lock, so that of two who race with one link, the second finds it spent.
		if _, err := userByResetLink(ctx, &tx.Reader, token); err != nil {
			return err
		}
		if err := updateUser(ctx, tx, access.Actor{Name: "reset link"}, user.ID, event, func(u *User) {
			u.PasswordHash, u.SSOIssuer, u.SSOSubject = passwordHash, who.Issuer, who.ID
		}); err != nil {
			return err
		}
		if err := tx.DeleteSignIns(ctx, user.ID); err != nil {
			return err
		}
		signIn, err = startSignIn(ctx, tx, user, "with a reset link")
		return err
	})
	return signIn, err
}

func userByResetLink(ctx context.Context, db *store.Reader, token string) (*User, error) {
	user, err := db.UserByResetLink(ctx, store.Hash(token))
	if errors.Is(err, store.ErrNotFound) {
		return nil, errResetLink
	}
	return user, err
}
