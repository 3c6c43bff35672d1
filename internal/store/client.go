package store

import (
	"context"
	"time"
)

// OAuthClient is an OAuth app that an operator entered.
type OAuthClient struct {
	ID        string // a manifest's `client`
	ClientID  string
	Secret    []byte // sealed
	UpdatedAt time.Time
}

// SetOAuthClient stores an app, or replaces it.
func (tx *Tx) SetOAuthClient(ctx context.Context, id, clientID, secret string) error {
	return tx.exec(ctx, `INSERT INTO oauth_client (id, client_id, secret, updated_at) VALUES (?, ?, ?, ?)
		ON CONFLICT (id) DO UPDATE SET client_id = excluded.client_id, secret = excluded.secret, updated_at = excluded.updated_at`,
		id, clientID, blob(tx.ring.Seal(sealedClientSecret.at(id), secret)), time.Now())
}

// OAuthClient returns an app and its secret.
func (r *Reader) OAuthClient(ctx context.Context, id string) (*OAuthClient, string, error) {
	row, err := first[OAuthClient](ctx, r, "SELECT * FROM oauth_client WHERE id = ?", id)
	if err != nil {
		return nil, "", err
	}
	secret, err := r.ring.Open(sealedClientSecret.at(id), row.Secret)
	return row, secret, err
}

// OAuthClientIDs returns the client id of each app, by a manifest's `client`.
func (r *Reader) OAuthClientIDs(ctx context.Context) (map[string]string, error) {
	rows, err := all[OAuthClient](ctx, r, "SELECT id, client_id FROM oauth_client")
	ids := make(map[string]string, len(rows))
	for _, row := range rows {
		ids[row.ID] = row.ClientID
	}
	return ids, err
}

// DeleteOAuthClient removes an app and returns it. Should it be entered again, that is news to NoteApp.
func (tx *Tx) DeleteOAuthClient(ctx context.Context, id string) (*OAuthClient, error) {
	if err := tx.exec(ctx, "DELETE FROM app_seen WHERE client = ?", id); err != nil {
		return nil, err
	}
	return first[OAuthClient](ctx, &tx.Reader, "DELETE FROM oauth_client WHERE id = ? RETURNING id, client_id", id)
}

// AppUse counts the connected grants of one provider and method.
type AppUse struct {
	Provider                 ProviderRef
	Grants, WithRefreshToken int
}

// UsesOfApp counts every org's connected grants of a client id, except where the org has that app as its own.
func (r *Reader) UsesOfApp(ctx context.Context, clientID string) ([]AppUse, error) {
	return all[AppUse](ctx, r, `SELECT provider, count(*) AS grants, count(CASE WHEN length(refresh_token) > 0 THEN 1 END) AS with_refresh_token
		FROM oauth_grant g WHERE client_id = ? AND status = ? AND NOT (provider LIKE '%:%' AND EXISTS (
			SELECT 1 FROM org_app a WHERE a.organization_id = g.organization_id AND a.client_id = g.client_id))
		GROUP BY provider`, clientID, Connected)
}
