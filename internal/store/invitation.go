package store

import (
	"context"
	"time"

	"gorm.io/gorm"
)

// Invitation is an open offer to join an org, stored by its link's hash.
type Invitation struct {
	ID             string
	OrganizationID string
	Hash           []byte
	Email          string
	Role           Role
	InvitedBy      string
	InvitedByID    string
	ExpiresAt      time.Time

	OrgSlug string `gorm:"->"` // both from InvitationByHash alone
	OrgName string `gorm:"->"`
}

// PutInvitation adds an invitation, in place of any other for the same address.
func (tx *Tx) PutInvitation(ctx context.Context, in *Invitation) error {
	if err := tx.exec(ctx, "DELETE FROM invitation WHERE organization_id = ? AND email = ?", in.OrganizationID, in.Email); err != nil {
		return err
	}
	return tx.insert(ctx, in)
}

// InvitationByHash finds an invitation that can still be accepted.
func (r *Reader) InvitationByHash(ctx context.Context, hash []byte) (*Invitation, error) {
	return first[Invitation](ctx, r, `SELECT i.*, o.slug AS org_slug, o.name AS org_name FROM invitation i
		JOIN organization o ON o.id = i.organization_id WHERE i.hash = ? AND i.expires_at > ?`, blob(hash), time.Now())
}

// Invitations lists those of an org that can still be accepted, newest first.
func (r *Reader) Invitations(ctx context.Context, orgID string) ([]Invitation, error) {
	return all[Invitation](ctx, r, "SELECT * FROM invitation WHERE organization_id = ? AND expires_at > ? ORDER BY id DESC", orgID, time.Now())
}

// TakeInvitation deletes an invitation and returns it, to one caller only.
func (tx *Tx) TakeInvitation(ctx context.Context, orgID, id string) (*Invitation, error) {
	return first[Invitation](ctx, &tx.Reader, "DELETE FROM invitation WHERE organization_id = ? AND id = ? RETURNING email", orgID, id)
}

// DeleteInvitationsBy withdraws the invitations that one member made.
func (tx *Tx) DeleteInvitationsBy(ctx context.Context, orgID, userID string) error {
	return tx.exec(ctx, "DELETE FROM invitation WHERE organization_id = ? AND invited_by_id = ?", orgID, userID)
}

// DeleteInvitationsTo withdraws all of an org's invitations.
func (tx *Tx) DeleteInvitationsTo(ctx context.Context, orgID string) error {
	return tx.exec(ctx, "DELETE FROM invitation WHERE organization_id = ?", orgID)
}

// DeleteOperatorsInvitations withdraws the invitations that a user made to orgs in which they do not have a role.
func (tx *Tx) DeleteOperatorsInvitations(ctx context.Context, userID string, role Role) error {
	return tx.exec(ctx, `DELETE FROM invitation WHERE invited_by_id = ?
		AND organization_id NOT IN (SELECT organization_id FROM membership WHERE user_id = ? AND role = ?)`, userID, userID, string(role))
}

// CreateSetupLink adds a link that can create the first user.
func (tx *Tx) CreateSetupLink(ctx context.Context, hash []byte, expiresAt time.Time) error {
	return tx.exec(ctx, "INSERT INTO setup_link (hash, expires_at) VALUES (?, ?)", blob(hash), expiresAt)
}

// SetupLinkWorks reports whether a link is known, unexpired, and there is still no user.
func (r *Reader) SetupLinkWorks(ctx context.Context, hash []byte) (bool, error) {
	found, err := all[int](ctx, r,
		"SELECT 1 FROM setup_link WHERE hash = ? AND expires_at > ? AND NOT EXISTS (SELECT 1 FROM user_account)", blob(hash), time.Now())
	return len(found) > 0, err
}

// SpendSetupLinks deletes every set-up link. Of two transactions that race, the
// second finds none left and gets ErrNotFound.
func (tx *Tx) SpendSetupLinks(ctx context.Context) error {
	return tx.change(ctx, func(db *gorm.DB) *gorm.DB { return db.Exec("DELETE FROM setup_link") })
}
