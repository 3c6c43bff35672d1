package store

import (
	"context"
	"time"
)

// Revocation holds tokens that no grant uses any more, until their provider has been told.
type Revocation struct {
	ID, OrganizationID, CredentialName, ClientID string
	Provider                                     ProviderRef
	AccountVerified, Undecided                   bool
	Secret                                       []byte // sealed
	CreatedAt                                    time.Time
}

// TableName is for GORM.
func (Revocation) TableName() string { return "oauth_revocation" }

// CreateRevocation adds a revocation with its secret.
func (tx *Tx) CreateRevocation(ctx context.Context, r *Revocation, secret string) error {
	r.Secret = tx.ring.Seal(sealedRevocation.at(r.ID), secret)
	return tx.insert(ctx, r)
}

// Revocation returns one of an org's revocations.
func (r *Reader) Revocation(ctx context.Context, orgID, id string) (*Revocation, error) {
	return first[Revocation](ctx, r, "SELECT * FROM oauth_revocation WHERE organization_id = ? AND id = ?", orgID, id)
}

// RevocationSecret opens a revocation's secret.
func (r *Reader) RevocationSecret(row *Revocation) (string, error) {
	return r.ring.Open(sealedRevocation.at(row.ID), row.Secret)
}

// UndecidedRevocations lists what a name's reconnects replaced and is not yet decided, newest first.
func (r *Reader) UndecidedRevocations(ctx context.Context, orgID, name string) ([]Revocation, error) {
	return all[Revocation](ctx, r, "SELECT * FROM oauth_revocation WHERE organization_id = ? AND credential_name = ? AND undecided ORDER BY id DESC", orgID, name)
}

// UpdateRevocation saves a revocation with a new secret.
func (tx *Tx) UpdateRevocation(ctx context.Context, r *Revocation, secret string) error {
	return tx.exec(ctx, "UPDATE oauth_revocation SET secret = ?, account_verified = ?, undecided = ? WHERE organization_id = ? AND id = ?",
		blob(tx.ring.Seal(sealedRevocation.at(r.ID), secret)), r.AccountVerified, r.Undecided, r.OrganizationID, r.ID)
}

// DeleteRevocation erases a revocation's tokens, or gives ErrNotFound if someone else did first.
func (tx *Tx) DeleteRevocation(ctx context.Context, r *Revocation) error {
	return tx.execOne(ctx, "DELETE FROM oauth_revocation WHERE organization_id = ? AND id = ?", r.OrganizationID, r.ID)
}

// RevocationsBefore lists revocations that are older than a time.
func (r *Reader) RevocationsBefore(ctx context.Context, t time.Time) ([]Revocation, error) {
	return all[Revocation](ctx, r, "SELECT * FROM oauth_revocation WHERE created_at < ?", t)
}
