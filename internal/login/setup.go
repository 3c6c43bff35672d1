package login

import (
	"context"
	"crypto/rand"
	"errors"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

const setupLifetime = 24 * time.Hour

var errSetupLink = problem.New(problem.NotFound,
	"This set-up link has expired or was already used. If grantd is set up, sign in. If not, restart it and it prints a new link.")

// SetupToken makes a token that can create the first operator, or returns ""
// once any user exists. Earlier tokens, such as other replicas', keep working.
func (a *Accounts) SetupToken(ctx context.Context) (string, error) {
	if done, err := a.store.HasUsers(ctx); done || err != nil {
		return "", err
	}
	token := rand.Text()
	return token, a.store.Tx(ctx, func(tx *store.Tx) error {
		return tx.CreateSetupLink(ctx, store.Hash(token), time.Now().Add(setupLifetime))
	})
}

// IsSetUp reports whether anyone has an account yet.
func (a *Accounts) IsSetUp(ctx context.Context) (bool, error) { return a.store.HasUsers(ctx) }

// CheckSetupToken refuses a token that Setup would refuse.
func (a *Accounts) CheckSetupToken(ctx context.Context, token string) error {
	works, err := a.store.SetupLinkWorks(ctx, store.Hash(token))
	if err == nil && !works {
		return errSetupLink
	}
	return err
}

// FirstAccount is the first operator and the first org.
type FirstAccount struct{ Email, Password, OrgSlug, OrgName string }

// Setup spends a set-up token on the first operator and org, and signs them in.
func (a *Accounts) Setup(ctx context.Context, token string, f FirstAccount) (signIn string, err error) {
	if err := a.CheckSetupToken(ctx, token); err != nil {
		return "", err
	}
	user, err := a.newUser(ctx, f.Email, f.Password)
	if err != nil {
		return "", err
	}
	err = a.store.Tx(ctx, func(tx *store.Tx) error {
		if err := tx.SpendSetupLinks(ctx); err != nil {
			return err
		}
		if err := createUser(ctx, tx, access.Actor{Name: "set-up link"}, user); err != nil {
			return err
		}
		if err := makeOperator(ctx, tx, user.Actor(), user.ID); err != nil {
			return err
		}
		if err := org.CreateWithAdminTx(ctx, tx, user, f.OrgSlug, f.OrgName); err != nil {
			return err
		}
		signIn, err = startSignIn(ctx, tx, user, "with the set-up link")
		return err
	})
	if errors.Is(err, store.ErrNotFound) {
		return "", errSetupLink
	}
	return signIn, err
}
