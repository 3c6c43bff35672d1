package store

import (
	"context"
	"time"
)

// Role is what a member may do in an org.
type Role string

// Membership is a user's place in an org.
type Membership struct {
	OrganizationID, OrgSlug, OrgName string
	UserID, Email                    string
	Operator                         bool
	Role                             Role
	CreatedAt                        time.Time
}

const selectMemberships = `SELECT m.*, o.slug AS org_slug, o.name AS org_name, u.email, u.operator FROM membership m
	JOIN organization o ON o.id = m.organization_id JOIN user_account u ON u.id = m.user_id `

// IsMember reports whether a user belongs to an org.
func (r *Reader) IsMember(ctx context.Context, orgID, userID string) (bool, error) {
	roles, err := all[string](ctx, r, "SELECT role FROM membership WHERE organization_id = ? AND user_id = ?", orgID, userID)
	return len(roles) > 0, err
}

// Members lists an org's members by email.
func (r *Reader) Members(ctx context.Context, orgID string) ([]Membership, error) {
	return all[Membership](ctx, r, selectMemberships+"WHERE m.organization_id = ? ORDER BY u.email", orgID)
}

// AllMembers lists every org's members, and the operators who have no org.
func (r *Reader) AllMembers(ctx context.Context) ([]Membership, error) {
	return all[Membership](ctx, r, `SELECT m.*, o.slug AS org_slug, o.name AS org_name, u.email, u.operator FROM user_account u
		LEFT JOIN membership m ON m.user_id = u.id LEFT JOIN organization o ON o.id = m.organization_id
		WHERE m.user_id IS NOT NULL OR u.operator ORDER BY COALESCE(o.slug, ''), u.email`)
}

// Memberships lists a user's orgs, in the order they were joined.
func (r *Reader) Memberships(ctx context.Context, userID string) ([]Membership, error) {
	return all[Membership](ctx, r, selectMemberships+"WHERE m.user_id = ? ORDER BY m.created_at", userID)
}

// MembershipsOf lists the orgs of several users.
func (r *Reader) MembershipsOf(ctx context.Context, userIDs []string) ([]Membership, error) {
	return all[Membership](ctx, r, selectMemberships+"WHERE m.user_id IN ? ORDER BY o.slug", userIDs)
}

// OrgsWithRole returns those of some orgs in which anyone has a role.
func (r *Reader) OrgsWithRole(ctx context.Context, orgIDs []string, role Role) ([]string, error) {
	return all[string](ctx, r, "SELECT DISTINCT organization_id FROM membership WHERE organization_id IN ? AND role = ?", orgIDs, string(role))
}

// LockMembers lists an org's members, whom nobody else can change until tx ends.
func (tx *Tx) LockMembers(ctx context.Context, orgID string) ([]Membership, error) {
	if _, err := first[Organization](ctx, &tx.Reader, "SELECT id FROM organization WHERE id = ?"+tx.forUpdateOfParent(), orgID); err != nil {
		return nil, err
	}
	return tx.Members(ctx, orgID)
}

// SetMember adds a member or changes their role.
func (tx *Tx) SetMember(ctx context.Context, orgID, userID string, role Role) error {
	return tx.exec(ctx, `INSERT INTO membership (organization_id, user_id, role, created_at) VALUES (?, ?, ?, ?)
		ON CONFLICT (organization_id, user_id) DO UPDATE SET role = excluded.role`, orgID, userID, string(role), time.Now())
}

// DeleteMember takes a user out of an org.
func (tx *Tx) DeleteMember(ctx context.Context, orgID, userID string) error {
	return tx.exec(ctx, "DELETE FROM membership WHERE organization_id = ? AND user_id = ?", orgID, userID)
}

// ConnectedBy names the live, shared credentials that a user connected in an org.
func (r *Reader) ConnectedBy(ctx context.Context, orgID, userID string) ([]string, error) {
	return all[string](ctx, r, `SELECT credential_name FROM oauth_grant
		WHERE organization_id = ? AND connected_by_id = ? AND owner = '' AND revoked_at IS NULL ORDER BY credential_name`, orgID, userID)
}
