package store

import (
	"context"
	"errors"
	"time"
)

// OrgApp is an OAuth app that an org's admin entered.
type OrgApp struct {
	ID, OrganizationID, Client, ClientID string
	Secret                               []byte // sealed
	UpdatedAt                            time.Time
}

// OrgApps lists an org's apps by client. Each client's current app comes before its former ones.
func (r *Reader) OrgApps(ctx context.Context, orgID string) ([]OrgApp, error) {
	return all[OrgApp](ctx, r, "SELECT * FROM org_app WHERE organization_id = ? ORDER BY client, updated_at DESC", orgID)
}

// OrgAppSecret opens an app's secret.
func (r *Reader) OrgAppSecret(app *OrgApp) (string, error) {
	return r.ring.Open(sealedOrgApp.at(app.ID), app.Secret)
}

// SetOrgApp makes an app the org's current one for a client. A former app is
// kept while a grant, a flow or a revocation needs it.
func (tx *Tx) SetOrgApp(ctx context.Context, orgID, client, clientID, secret string) error {
	if err := tx.lock(ctx, "app/"+orgID); err != nil {
		return err
	}
	if err := tx.exec(ctx, `DELETE FROM org_app WHERE organization_id = @org AND client = @client AND (client_id = @id OR client_id NOT IN (
			SELECT client_id FROM oauth_grant WHERE organization_id = @org AND revoked_at IS NULL
			UNION SELECT client_id FROM oauth_flow WHERE organization_id = @org
			UNION SELECT client_id FROM oauth_revocation WHERE organization_id = @org ))`,
		map[string]any{"org": orgID, "client": client, "id": clientID}); err != nil {
		return err
	}
	id := NewID()
	return tx.insert(ctx, &OrgApp{id, orgID, client, clientID, tx.ring.Seal(sealedOrgApp.at(id), secret), time.Now()})
}

// DeleteOrgApps removes an org's apps for a client, and returns them.
func (tx *Tx) DeleteOrgApps(ctx context.Context, orgID, client string) ([]OrgApp, error) {
	return all[OrgApp](ctx, &tx.Reader, "DELETE FROM org_app WHERE organization_id = ? AND client = ? RETURNING *", orgID, client)
}

// NoteApp records the operator's app for a client. If that is news, it returns
// the client ids whose grants deserve another try: the app's, and the last one's.
func (tx *Tx) NoteApp(ctx context.Context, client, clientID, fingerprint string) ([]string, error) {
	type seen struct{ ClientID, Fingerprint string }
	last, err := first[seen](ctx, &tx.Reader, "SELECT client_id, fingerprint FROM app_seen WHERE client = ?", client)
	if errors.Is(err, ErrNotFound) {
		last = &seen{} // a grant that was imported before there was an app has no client id
	} else if err != nil || last.Fingerprint == fingerprint {
		return nil, err
	}
	return []string{clientID, last.ClientID}, tx.exec(ctx, `INSERT INTO app_seen (client, client_id, fingerprint) VALUES (?, ?, ?)
		ON CONFLICT (client) DO UPDATE SET client_id = excluded.client_id, fingerprint = excluded.fingerprint`, client, clientID, fingerprint)
}

// RetryGrantsOf has the failing and dead grants of some OAuth apps tried again at
// once: in one org or, given "", in all.
func (tx *Tx) RetryGrantsOf(ctx context.Context, orgID string, clientIDs []string) error {
	if len(clientIDs) == 0 {
		return nil
	}
	return tx.exec(ctx, `UPDATE oauth_grant SET retry_at = NULL, refresh_at = ?, failures = CASE WHEN status = ? THEN failures ELSE 0 END
		WHERE client_id IN ? AND revoked_at IS NULL AND (status <> ? OR retry_at IS NOT NULL) AND ? IN ('', organization_id)`,
		time.Now(), Connected, clientIDs, Connected, orgID)
}

// NoteAppAccepted records that a provider has issued tokens to a client id.
func (tx *Tx) NoteAppAccepted(ctx context.Context, clientID string) error {
	return tx.exec(ctx, "INSERT INTO installation (id) VALUES (?) ON CONFLICT DO NOTHING", "accepted:"+clientID)
}

// AppAccepted reports whether NoteAppAccepted was called for a client id.
func (r *Reader) AppAccepted(ctx context.Context, clientID string) (bool, error) {
	found, err := all[string](ctx, r, "SELECT id FROM installation WHERE id = ?", "accepted:"+clientID)
	return len(found) > 0, err
}
