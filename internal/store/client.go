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
