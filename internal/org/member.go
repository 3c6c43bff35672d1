package org

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

// Role is what a member may do in an org.
type Role = store.Role

// The roles.
const (
	Member Role = "member" // connects, configures, tries and disconnects integrations
	Admin  Role = "admin"  // also manages members and keys, and reads the audit trail
)

// Membership is a user's place in an org.
type Membership = store.Membership

// Members lists an org's members.
func (o *Orgs) Members(ctx context.Context, orgID string) ([]Membership, error) {
	return o.store.Members(ctx, orgID)
}

// AllMembers lists every org's members.
func (o *Orgs) AllMembers(ctx context.Context) ([]Membership, error) {
	return o.store.AllMembers(ctx)
}

// CreateWithAdmin adds an org whose first admin is the user who makes it.
func (o *Orgs) CreateWithAdmin(ctx context.Context, admin *store.User, slug, name string) error {
	return o.store.Tx(ctx, func(tx *store.Tx) error { return CreateWithAdminTx(ctx, tx, admin, slug, name) })
}

// CreateWithAdminTx is CreateWithAdmin within a transaction.
func CreateWithAdminTx(ctx context.Context, tx *store.Tx, admin *store.User, slug, name string) error {
	org, err := create(ctx, tx, admin.Actor(), slug, name)
	if err != nil {
		return err
	}
	return SetMemberTx(ctx, tx, admin.Actor(), org.ID, admin, Admin)
}

// SetRole changes a member's role.
func (o *Orgs) SetRole(ctx context.Context, by access.Actor, orgID, userID string, role Role) error {
	return o.changeMember(ctx, orgID, userID, func(tx *store.Tx, r memberList, m *Membership) error {
		return r.setRole(ctx, tx, by, m, role)
	})
}

// DisconnectOwner ends one person's personal connections in an org.
type DisconnectOwner func(ctx context.Context, tx *store.Tx, by access.Actor, orgID, user string) error

// RemoveMember takes a member out of an org and ends their sign-ins. The shared
// connections that they made stay, and their personal ones are disconnected.
func (o *Orgs) RemoveMember(ctx context.Context, by access.Actor, orgID, userID string, disconnect DisconnectOwner) error {
	return o.changeMember(ctx, orgID, userID, func(tx *store.Tx, r memberList, m *Membership) error {
		if err := r.dropAdmin(ctx, tx, m); err != nil {
			return err
		}
		if err := tx.DeleteMember(ctx, orgID, userID); err != nil {
			return err
		}
		if err := disconnect(ctx, tx, by, orgID, m.Email); err != nil {
			return err
		}
		if err := tx.DeleteSignIns(ctx, userID); err != nil {
			return err
		}
		return tx.Audit(ctx, store.Event{OrgID: orgID, Type: "member.removed", Actor: by, Detail: m.Email})
	})
}

func (o *Orgs) changeMember(ctx context.Context, orgID, userID string, change func(*store.Tx, memberList, *Membership) error) error {
	return o.store.Tx(ctx, func(tx *store.Tx) error {
		members, err := tx.LockMembers(ctx, orgID)
		if err != nil {
			return err
		}
		member := memberList(members).find(userID)
		if member == nil {
			return problem.New(problem.NotFound, "That person is not a member of this org. They may have been removed already.")
		}
		return change(tx, members, member)
	})
}

// SetMemberTx adds a member, or gives an existing one the role.
func SetMemberTx(ctx context.Context, tx *store.Tx, by access.Actor, orgID string, user *store.User, role Role) error {
	members, err := tx.LockMembers(ctx, orgID)
	if err != nil {
		return err
	}
	if m := memberList(members).find(user.ID); m != nil {
		return memberList(members).setRole(ctx, tx, by, m, cmp.Or(role, m.Role))
	}
	return saveRole(ctx, tx, by, "member.added", &Membership{OrganizationID: orgID, UserID: user.ID, Email: user.Email}, cmp.Or(role, Member))
}

func saveRole(ctx context.Context, tx *store.Tx, by access.Actor, event string, m *Membership, role Role) error {
	if err := checkRole(role); err != nil {
		return err
	}
	if err := tx.SetMember(ctx, m.OrganizationID, m.UserID, role); err != nil {
		return err
	}
	return tx.Audit(ctx, store.Event{OrgID: m.OrganizationID, Type: event, Actor: by, Detail: fmt.Sprintf("%s as %s", m.Email, role)})
}

func checkRole(role Role) error {
	if role != Member && role != Admin {
		return problem.New(problem.InvalidRequest, "%.64q is not a role. Choose member or admin.", role)
	}
	return nil
}

// memberList is an org's members, read under the lock that keeps two admins from
// removing each other at once.
type memberList []Membership

func (r memberList) find(userID string) *Membership {
	if i := slices.IndexFunc(r, func(m Membership) bool { return m.UserID == userID }); i >= 0 {
		return &r[i]
	}
	return nil
}

func (r memberList) setRole(ctx context.Context, tx *store.Tx, by access.Actor, m *Membership, role Role) error {
	if m.Role == role {
		return nil
	}
	if err := saveRole(ctx, tx, by, "member.role_changed", m, role); err != nil {
		return err
	}
	return r.dropAdmin(ctx, tx, m)
}

// dropAdmin refuses to demote or remove the last admin. It deletes an admin's
// invitations, with which they could let themselves back in.
func (r memberList) dropAdmin(ctx context.Context, tx *store.Tx, m *Membership) error {
	if m.Role != Admin {
		return nil
	}
	if !slices.ContainsFunc(r, func(other Membership) bool { return other.Role == Admin && other.UserID != m.UserID }) {
		return problem.New(problem.InvalidRequest, "%s is the last admin of %s. Make someone else an admin first.", m.Email, m.OrgName)
	}
	return tx.DeleteInvitationsBy(ctx, m.OrganizationID, m.UserID)
}
