package org

import (
	"context"
	"crypto/rand"
	"slices"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

// CreateFor adds an org, and returns the token of an invitation for its first admin.
func (o *Orgs) CreateFor(ctx context.Context, by access.Actor, slug, name, typed string) (string, error) {
	email, err := ParseEmail(typed)
	if err != nil {
		return "", err
	}
	token := rand.Text()
	return token, o.store.Tx(ctx, func(tx *store.Tx) error {
		org, err := create(ctx, tx, by, slug, name)
		if err != nil {
			return err
		}
		return putInvitation(ctx, tx, by, org.ID, email, Admin, token)
	})
}

// NameFirstAdmin is for an org that has no admin. It promotes the member who has an email
// or, if none does, returns the token of an invitation. Earlier invitations are withdrawn.
func (o *Orgs) NameFirstAdmin(ctx context.Context, by access.Actor, orgID, typed string) (token string, err error) {
	email, err := ParseEmail(typed)
	if err != nil {
		return "", err
	}
	err = o.store.Tx(ctx, func(tx *store.Tx) error {
		members, err := tx.LockMembers(ctx, orgID)
		if err != nil {
			return err
		}
		if slices.ContainsFunc(members, func(m Membership) bool { return m.Role == Admin }) {
			return problem.New(problem.NameTaken, "That org already has an admin. Ask them for an invitation.")
		}
		if err := tx.DeleteInvitationsTo(ctx, orgID); err != nil {
			return err
		}
		if i := slices.IndexFunc(members, func(m Membership) bool { return m.Email == email }); i >= 0 {
			return memberList(members).setRole(ctx, tx, by, &members[i], Admin)
		}
		token = rand.Text()
		return putInvitation(ctx, tx, by, orgID, email, Admin, token)
	})
	return token, err
}

// WithAdmin returns the ids of those of some orgs that have an admin.
func (o *Orgs) WithAdmin(ctx context.Context, orgs ...Org) ([]string, error) {
	ids := make([]string, len(orgs))
	for i, org := range orgs {
		ids[i] = org.ID
	}
	return o.store.OrgsWithRole(ctx, ids, Admin)
}
