package org

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/oklog/ulid/v2"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

const invitationLifetime = 7 * 24 * time.Hour

// Invitation is an open offer to join an org. Whoever has its link can join:
// its email only names the account that a newcomer gets.
type Invitation = store.Invitation

var errInvitation = problem.New(problem.NotFound, "This invitation has expired, was withdrawn or was already used. Ask an admin for a new one.")

// Invite returns the token of a single-use link, which replaces any earlier one for that email.
func (o *Orgs) Invite(ctx context.Context, by access.Actor, orgID, typed string, role Role) (string, error) {
	email, err := ParseEmail(typed)
	if err != nil {
		return "", err
	}
	if err := checkRole(role); err != nil {
		return "", err
	}
	token := rand.Text()
	return token, o.store.Tx(ctx, func(tx *store.Tx) error {
		members, err := tx.LockMembers(ctx, orgID)
		if err != nil {
			return err
		}
		// Checked again under the lock, or a link made during a removal would outlive it.
		if inviter := memberList(members).find(by.ID); inviter == nil || inviter.Role != Admin {
			return problem.New(problem.Forbidden, "Only an admin of this org can invite people to it.")
		}
		if slices.ContainsFunc(members, func(m Membership) bool { return m.Email == email }) {
			return problem.New(problem.NameTaken, "%s is already a member.", email)
		}
		return putInvitation(ctx, tx, by, orgID, email, role, token)
	})
}

func putInvitation(ctx context.Context, tx *store.Tx, by access.Actor, orgID, email string, role Role, token string) error {
	if err := tx.PutInvitation(ctx, &Invitation{
		ID: store.NewID(), OrganizationID: orgID, Hash: store.Hash(token), Email: email, Role: role,
		InvitedBy: by.Name, InvitedByID: by.ID, ExpiresAt: time.Now().Add(invitationLifetime),
	}); err != nil {
		return err
	}
	return tx.Audit(ctx, store.Event{OrgID: orgID, Type: "invitation.created", Actor: by, Detail: fmt.Sprintf("%s as %s", email, role)})
}

// Invitations lists those that can still be accepted.
func (o *Orgs) Invitations(ctx context.Context, orgID string) ([]Invitation, error) {
	return o.store.Invitations(ctx, orgID)
}

// WithdrawInvitation ends an invitation.
func (o *Orgs) WithdrawInvitation(ctx context.Context, by access.Actor, orgID, id string) error {
	err := store.ErrNotFound
	if _, invalid := ulid.ParseStrict(id); invalid == nil {
		err = o.store.Tx(ctx, func(tx *store.Tx) error {
			in, err := tx.TakeInvitation(ctx, orgID, id)
			if err != nil {
				return err
			}
			return tx.Audit(ctx, store.Event{OrgID: orgID, Type: "invitation.withdrawn", Actor: by, Detail: in.Email})
		})
	}
	if errors.Is(err, store.ErrNotFound) {
		return problem.New(problem.NotFound, "That invitation was already used or withdrawn.")
	}
	return err
}

// Invitation finds the invitation behind a link, without spending it.
func (o *Orgs) Invitation(ctx context.Context, token string) (*Invitation, error) {
	in, err := o.store.InvitationByHash(ctx, store.Hash(token))
	if errors.Is(err, store.ErrNotFound) {
		return nil, errInvitation
	}
	return in, err
}

// Accept spends an invitation on a signed-in user.
func (o *Orgs) Accept(ctx context.Context, in *Invitation, user *store.User) error {
	return o.store.Tx(ctx, func(tx *store.Tx) error { return AcceptTx(ctx, tx, in, user) })
}

// AcceptTx is Accept within a transaction.
func AcceptTx(ctx context.Context, tx *store.Tx, in *Invitation, user *store.User) error {
	members, err := tx.LockMembers(ctx, in.OrganizationID)
	if err != nil {
		return err
	}
	if memberList(members).find(user.ID) != nil {
		return problem.New(problem.NameTaken, "You are already a member of %s, so the invitation was left for %s.", in.OrgName, in.Email)
	}
	if _, err := tx.TakeInvitation(ctx, in.OrganizationID, in.ID); errors.Is(err, store.ErrNotFound) {
		return errInvitation
	} else if err != nil {
		return err
	}
	joined := &Membership{OrganizationID: in.OrganizationID, UserID: user.ID, Email: user.Email}
	return saveRole(ctx, tx, user.Actor(), "member.joined", joined, in.Role)
}
