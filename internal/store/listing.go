package store

import (
	"context"
	"errors"
)

// Listing returns the JSON of the files that a grant's page offers, or "".
func (r *Reader) Listing(ctx context.Context, g *Grant) (string, error) {
	found, err := first[string](ctx, r, "SELECT listing FROM grant_listing WHERE organization_id = ? AND grant_id = ?", g.OrganizationID, g.ID)
	if errors.Is(err, ErrNotFound) {
		return "", nil
	} else if err != nil {
		return "", err
	}
	return *found, nil
}

// SetListing replaces a grant's listing. Given "", it deletes it.
func (tx *Tx) SetListing(ctx context.Context, g *Grant, listing string) error {
	if listing == "" {
		return tx.exec(ctx, "DELETE FROM grant_listing WHERE organization_id = ? AND grant_id = ?", g.OrganizationID, g.ID)
	}
	return tx.exec(ctx, `INSERT INTO grant_listing (grant_id, organization_id, listing) VALUES (?, ?, ?)
		ON CONFLICT (grant_id) DO UPDATE SET listing = excluded.listing`, g.ID, g.OrganizationID, listing)
}
