package login

import (
	"context"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/store"
)

// Register spends an invitation on a new account with a password, and signs it in.
func (a *Accounts) Register(ctx context.Context, in *org.Invitation, password string) (signIn string, err error) {
	if a.PasswordsOff() {
		return "", errPasswordsOff
	}
	user, err := a.newUser(ctx, in.Email, password)
	if err != nil {
		return "", err
	}
	return a.createInvited(ctx, in, user)
}

func (a *Accounts) createInvited(ctx context.Context, in *org.Invitation, newcomer *User) (signIn string, err error) {
	err = a.store.Tx(ctx, func(tx *store.Tx) error {
		if err := createUser(ctx, tx, access.Actor{ID: in.InvitedByID, Name: in.InvitedBy}, newcomer); err != nil {
			return err
		}
		if err := org.AcceptTx(ctx, tx, in, newcomer); err != nil {
			return err
		}
		signIn, err = startSignIn(ctx, tx, newcomer, "with an invitation")
		return err
	})
	return signIn, err
}
