// Package login keeps accounts and signs people in to them.
package login

import (
	"context"
	"errors"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

// User is a person who can sign in.
type User = store.User

// Accounts keeps users, their passwords and their sign-ins. It trusts its
// callers to have checked that an actor may make a change.
type Accounts struct {
	store      *store.Store
	passwords  hasher
	onlyIssuer string // set when passwords are off
}

// NewAccounts returns the accounts of a store.
func NewAccounts(s *store.Store) *Accounts { return &Accounts{store: s, passwords: newHasher()} }

// SetCost changes the work of hashing new passwords. Call it before any other method.
func (a *Accounts) SetCost(cost Cost) { a.passwords.cost = cost }

// NewMember describes someone to add to an org.
type NewMember struct {
	OrgID, Email, Password string
	Role                   org.Role // if empty: org.Member, or the role they have
	Operator               bool
}

// Add puts someone in an org without an invitation, making their account if
// they have none. An existing user keeps their password.
func (a *Accounts) Add(ctx context.Context, by access.Actor, m NewMember) error {
	user, err := a.ByEmail(ctx, m.Email)
	isNew := problem.Is(err, problem.NotFound)
	if isNew {
		user, err = a.newUser(ctx, m.Email, m.Password)
	}
	if err != nil {
		return err
	}
	return a.store.Tx(ctx, func(tx *store.Tx) error {
		if isNew {
			if err := createUser(ctx, tx, by, user); err != nil {
				return err
			}
		}
		if err := org.SetMemberTx(ctx, tx, by, m.OrgID, user, m.Role); err != nil || !m.Operator || user.Operator {
			return err
		}
		return makeOperator(ctx, tx, by, user.ID)
	})
}

// ByEmail finds a user.
func (a *Accounts) ByEmail(ctx context.Context, typed string) (*User, error) {
	email, err := org.ParseEmail(typed)
	if err != nil {
		return nil, err
	}
	user, err := a.store.UserByEmail(ctx, email)
	if errors.Is(err, store.ErrNotFound) {
		return nil, problem.New(problem.NotFound, "There is no user %s. `grantd user list` shows who there is.", email)
	}
	return user, err
}

// SetPassword replaces a user's password, and ends their sign-ins.
func (a *Accounts) SetPassword(ctx context.Context, by access.Actor, userID, password string) error {
	hash, err := a.passwords.hash(ctx, password)
	if err != nil {
		return err
	}
	return a.store.Tx(ctx, func(tx *store.Tx) error {
		if err := updateUser(ctx, tx, by, userID, "user.password_changed", func(u *User) { u.PasswordHash = hash }); err != nil {
			return err
		}
		return tx.DeleteSignIns(ctx, userID)
	})
}

// ResetPassword gives an account a new password and makes that its only way in, since
// whoever had the account may have linked an identity of their own.
func (a *Accounts) ResetPassword(ctx context.Context, by access.Actor, user *User, password string) error {
	if err := a.SetPassword(ctx, by, user.ID, password); err != nil || user.SSOSubject == "" {
		return err
	}
	return a.store.Tx(ctx, func(tx *store.Tx) error {
		if err := updateUser(ctx, tx, by, user.ID, "user.sso_unlinked", func(u *User) { u.SSOIssuer, u.SSOSubject = "", "" }); err != nil {
			return err
		}
		return tx.DeleteSignIns(ctx, user.ID)
	})
}

// DismissOperator takes the operator's rights from a user, and ends the links that they made with them.
func (a *Accounts) DismissOperator(ctx context.Context, by access.Actor, userID string) error {
	return a.store.Tx(ctx, func(tx *store.Tx) error {
		if err := tx.DeleteOperatorsInvitations(ctx, userID, org.Admin); err != nil {
			return err
		}
		return updateUser(ctx, tx, by, userID, "user.operator_dismissed", func(u *User) { u.Operator = false })
	})
}

// newUser prepares an account outside any transaction, since hashing is slow.
func (a *Accounts) newUser(ctx context.Context, typed, password string) (*User, error) {
	email, err := org.ParseEmail(typed)
	if err != nil {
		return nil, err
	}
	hash, err := a.passwords.hash(ctx, password)
	return &User{Email: email, PasswordHash: hash}, err
}

func createUser(ctx context.Context, tx *store.Tx, by access.Actor, user *User) error {
	user.ID, user.CreatedAt = store.NewID(), time.Now()
	if err := tx.CreateUser(ctx, user); errors.Is(err, store.ErrDuplicate) {
		return problem.New(problem.NameTaken, "There is already an account for %s. Sign in to it first, then try again.", user.Email)
	} else if err != nil {
		return err
	}
	return tx.Audit(ctx, store.Event{Type: "user.created", Actor: by, Detail: user.Email})
}

// updateUser changes an account, and records it in the installation's trail. Any
// reset link ends, since it was made for the account as it was.
func updateUser(ctx context.Context, tx *store.Tx, by access.Actor, id, event string, change func(*User)) error {
	user, err := tx.LockUser(ctx, id)
	if err != nil {
		return err
	}
	change(user)
	if err := tx.UpdateUser(ctx, user); err != nil {
		return err
	}
	if err := tx.DeleteResetLink(ctx, id); err != nil {
		return err
	}
	return tx.Audit(ctx, store.Event{Type: event, Actor: by, Detail: user.Email})
}

func makeOperator(ctx context.Context, tx *store.Tx, by access.Actor, id string) error {
	return updateUser(ctx, tx, by, id, "user.made_operator", func(u *User) { u.Operator = true })
}
