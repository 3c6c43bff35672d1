package store

import (
	"context"
	"time"
)

// The queries here find what a revocation could hurt. They look across orgs on
// purpose, and what they find must never reach a caller.

const siblingsQuery = "SELECT * FROM oauth_grant WHERE provider_account_id = ? AND revoked_at IS NULL"

// UsableWith reports whether g is connected, or ended only for want of an app, so that it revives once that is set.
func (g *Grant) UsableWith(clientID string) bool {
	return g.Status == Connected || g.ClientID == clientID && g.LastError != nil && g.LastError.Code == CodeClientChanged
}

// maybeUsable takes in every row that is UsableWith some app.
const maybeUsable = "(status = 'connected' OR last_error LIKE '%" + CodeClientChanged + "%')"

// Siblings returns the live grants of one provider account.
func (r *Reader) Siblings(ctx context.Context, accountID string) ([]Grant, error) {
	return all[Grant](ctx, r, siblingsQuery, accountID)
}

// Unverified returns usable grants of some providers whose account the
// provider has not named: those that claim none, and any connected since a time.
func (r *Reader) Unverified(ctx context.Context, providers []ProviderRef, since time.Time) ([]Grant, error) {
	return all[Grant](ctx, r, `SELECT * FROM oauth_grant WHERE NOT account_verified AND revoked_at IS NULL
		AND `+maybeUsable+` AND provider IN ? AND (provider_account_id = '' OR connected_at > ?) LIMIT 1000`, providers, since)
}

// Labelled returns usable grants of some providers whose account has a
// label, in any capitals, or has none. An empty label matches every one.
func (r *Reader) Labelled(ctx context.Context, providers []ProviderRef, label string) ([]Grant, error) {
	labelled := "lower(account_label) IN ('', lower(?))"
	if label == "" {
		labelled = "? = ''"
	}
	return all[Grant](ctx, r, "SELECT * FROM oauth_grant WHERE revoked_at IS NULL AND "+maybeUsable+" AND provider IN ? AND "+labelled+" LIMIT 1000",
		providers, storable(label))
}

// Importers returns the live grants that were imported with a refresh token.
func (r *Reader) Importers(ctx context.Context, refreshToken string) ([]Grant, error) {
	return all[Grant](ctx, r, "SELECT * FROM oauth_grant WHERE import_hash = ? AND revoked_at IS NULL", blob(Hash(refreshToken)))
}

// FlowsUnderWay lists the unfinished flows that have been sent to some providers.
func (r *Reader) FlowsUnderWay(ctx context.Context, providers []ProviderRef) ([]Flow, error) {
	return all[Flow](ctx, r, "SELECT * FROM oauth_flow WHERE expires_at > ? AND stage <> ? AND provider IN ?", time.Now(), Invited, providers)
}
