package store

import (
	"context"
	"slices"
	"time"
)

// GrantVersion names one generation of a grant's tokens.
type GrantVersion struct {
	OrgID      string `json:"org"`
	GrantID    string `json:"grant"`
	Provider   string `json:"provider"`
	Generation int64  `json:"generation"`
}

// Version names the generation that g holds.
func (g *Grant) Version() GrantVersion {
	return GrantVersion{g.OrganizationID, g.ID, string(g.Provider), g.Generation}
}

// clock is the database's time in Unix milliseconds. Leases go by it, because
// replicas' clocks may disagree.
func (r *Reader) clock() string {
	return r.dialect("(extract(epoch FROM clock_timestamp()) * 1000)::bigint", "CAST(unixepoch('subsec') * 1000 AS INTEGER)")
}

// Lease takes the right to refresh some tokens, and returns their grant. It
// gives ErrNotFound if they were replaced, are backing off, are dead and not
// due to be tried again, or are leased. With takeOver, a lease that was
// contested and has run out again is free.
func (s *Store) Lease(ctx context.Context, t GrantVersion, term time.Duration, takeOver bool) (*Grant, error) {
	me := leaser{t, make(chan *Grant, 1)}
	if group, leave := s.leasers.join(me); group != nil {
		s.leaseTogether(ctx, group, term)
		leave()
	}
	if g := <-me.leased; g != nil {
		return g, nil
	}
	return first[Grant](ctx, s.autocommit(), s.takeLease()+` WHERE organization_id = ? AND id = ? AND generation = ? AND `+mayRefresh+`
		  AND (lease_owner = '' OR (? AND lease_contested AND lease_until < `+s.clock()+`))
		RETURNING `+grantColumns, NewID(), term.Milliseconds(), t.OrgID, t.GrantID, t.Generation, time.Now(), time.Now(), takeOver)
}

const mayRefresh = "(status = 'connected' OR refresh_at <= ?) AND (retry_at IS NULL OR retry_at <= ?)"

func (s *Store) takeLease() string {
	return "UPDATE oauth_grant SET lease_owner = ?, lease_contested = FALSE, lease_until = " + s.clock() + " + ?"
}

// leaser waits for a lease that is taken along with others.
type leaser struct {
	GrantVersion
	leased chan *Grant // gets nil if it must ask by itself
}

// leaseTogether takes the leases that are plainly free. It waits for no row, so it cannot deadlock.
func (s *Store) leaseTogether(ctx context.Context, group []leaser, term time.Duration) {
	wanted := make([][3]any, len(group))
	for i, member := range group {
		wanted[i] = [3]any{member.OrgID, member.GrantID, member.Generation}
	}
	grants, err := all[Grant](ctx, s.autocommit(), `WITH free AS MATERIALIZED (
			SELECT id FROM oauth_grant WHERE (organization_id, id, generation) IN (SELECT e->>0, e->>1, CAST(e->>2 AS BIGINT) FROM `+s.jsonRows()+`)
			AND `+mayRefresh+` AND lease_owner = ''`+s.dialect(" FOR UPDATE SKIP LOCKED", "")+`) `+
		s.takeLease()+" WHERE id IN (SELECT id FROM free) RETURNING "+grantColumns, asJSON{wanted}, time.Now(), time.Now(), NewID(), term.Milliseconds())
	for _, member := range group {
		i := slices.IndexFunc(grants, func(g Grant) bool { return g.ID == member.GrantID && g.Generation == member.Generation })
		if err != nil || i < 0 {
			member.leased <- nil
			continue
		}
		member.leased <- new(grants[i])
		grants = slices.Delete(grants, i, i+1) // one lease has one holder
	}
}

// ContestLease gives a lease that has run out one last term. Its holder may have
// a new token in memory that an outage kept it from saving. The database is
// writable again, so the holder gets one more term to commit.
func (s *Store) ContestLease(ctx context.Context, t GrantVersion, term time.Duration) error {
	return s.autocommit().exec(ctx, `UPDATE oauth_grant SET lease_contested = TRUE, lease_until = `+s.clock()+` + ?
		WHERE organization_id = ? AND id = ? AND lease_owner <> '' AND NOT lease_contested AND lease_until < `+s.clock(),
		term.Milliseconds(), t.OrgID, t.GrantID)
}

// RenewLease extends the lease that g was returned with, or gives ErrNotFound if it is lost.
func (s *Store) RenewLease(ctx context.Context, g *Grant, term time.Duration) error {
	return s.autocommit().execOne(ctx, "UPDATE oauth_grant SET lease_contested = FALSE, lease_until = "+s.clock()+" + ? WHERE organization_id = ? AND id = ? AND lease_owner = ?",
		term.Milliseconds(), g.OrganizationID, g.ID, g.LeaseOwner)
}

// ReleaseLease ends the lease that g was returned with, if it still stands.
func (tx *Tx) ReleaseLease(ctx context.Context, g *Grant) error {
	return tx.exec(ctx, "UPDATE oauth_grant SET lease_owner = '' WHERE organization_id = ? AND id = ? AND lease_owner = ?",
		g.OrganizationID, g.ID, g.LeaseOwner)
}

// SaveRefresh stores g's new tokens as the next generation and ends the lease.
// It gives ErrNotFound if a connect, a disconnect or the grant's death came first.
// It does not ask who holds the lease: a good token is worth keeping however late it is.
// Captured values and the account are written only if they changed, which is rare.
func (tx *Tx) SaveRefresh(ctx context.Context, g *Grant, newValues bool) error {
	g.storable()
	err := tx.execOne(ctx, `UPDATE oauth_grant SET
		generation = generation + 1, sequence = ?, client_id = ?,
		access_token = ?, refresh_token = ?, scopes = ?, issued_at = ?, access_token_expires_at = ?, refresh_token_expires_at = ?,
		refreshed_at = ?, refresh_at = ?, queued_until = NULL, lease_owner = '', failures = 0, retry_at = NULL, last_error = NULL
		WHERE organization_id = ? AND id = ? AND generation = ? AND status = ?`,
		g.Sequence, g.ClientID, blob(g.AccessToken), blob(g.RefreshToken), asJSON{g.Scopes}, g.IssuedAt, g.AccessTokenExpiresAt,
		g.RefreshTokenExpiresAt, g.RefreshedAt, g.RefreshAt, g.OrganizationID, g.ID, g.Generation, Connected)
	if err != nil {
		return err
	}
	if newValues {
		if err := tx.exec(ctx, "UPDATE oauth_grant SET plain_values = ?, secret_values = ?, provider_account_id = ?, account_label = ? WHERE organization_id = ? AND id = ?",
			asJSON{g.PlainValues}, blob(g.SecretValues), g.ProviderAccountID, g.AccountLabel, g.OrganizationID, g.ID); err != nil {
			return err
		}
	}
	return tx.changed(ctx, Change{g.OrganizationID, g.CredentialName})
}

// MakeDue ends a grant's backoff and has it refreshed at once, even if it is dead.
func (s *Store) MakeDue(ctx context.Context, t GrantVersion) error {
	return s.autocommit().exec(ctx, `UPDATE oauth_grant SET retry_at = NULL, refresh_at = ?
		WHERE organization_id = ? AND id = ? AND generation = ? AND revoked_at IS NULL`, time.Now(), t.OrgID, t.GrantID, t.Generation)
}
