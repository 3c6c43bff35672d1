package store

import (
	"context"
	"slices"
	"time"
)

// fewDue is how many due grants are read one by one to find their providers.
const fewDue = 200

// isDue is spelt as the index oauth_grant_next needs it.
const isDue = "refresh_at <= ? AND generation >= 0"

// dueProvidersQuery hops from provider to provider along the index, so its cost
// does not grow with the number of grants.
const dueProvidersQuery = `WITH RECURSIVE scheduled (provider) AS (
		SELECT min(provider) FROM oauth_grant WHERE refresh_at IS NOT NULL
		UNION ALL
		SELECT (SELECT min(provider) FROM oauth_grant WHERE refresh_at IS NOT NULL AND provider > scheduled.provider)
		FROM scheduled WHERE provider IS NOT NULL)
	SELECT provider FROM scheduled
	WHERE (SELECT min(refresh_at) FROM oauth_grant WHERE provider = scheduled.provider AND refresh_at IS NOT NULL) <= ?`

// DueProviders lists the providers that have a grant due for refresh. With
// nothing due it is one look at an index, however many providers are in use.
func (r *Reader) DueProviders(ctx context.Context) ([]string, error) {
	now := time.Now()
	providers, err := all[string](ctx, r, "SELECT provider FROM oauth_grant WHERE "+isDue+" ORDER BY refresh_at LIMIT ?", now, fewDue)
	if len(providers) == fewDue { // one provider's backlog may hide the others
		return all[string](ctx, r, dueProvidersQuery, now)
	}
	slices.Sort(providers)
	return slices.Compact(providers), err
}

// ClaimDue takes up to limit of a provider's longest due grants, outside some
// orgs, and keeps other replicas' backgrounds from them until a time.
func (s *Store) ClaimDue(ctx context.Context, provider string, exceptOrgs []string, limit int, until time.Time) ([]GrantVersion, error) {
	now := time.Now()
	// MATERIALIZED, or PostgreSQL may run the limited query more than once.
	return all[GrantVersion](ctx, s.autocommit(), `WITH due AS MATERIALIZED (
			SELECT id FROM oauth_grant WHERE provider = ? AND refresh_at <= ? AND (queued_until IS NULL OR queued_until < ?) AND organization_id NOT IN ?
			ORDER BY refresh_at LIMIT ?`+s.dialect(" FOR UPDATE SKIP LOCKED", "")+`)
		UPDATE oauth_grant SET queued_until = ? WHERE id IN (SELECT id FROM due)
		RETURNING organization_id AS org_id, id AS grant_id, provider, generation`,
		provider, now, now, append([]string{""}, exceptOrgs...), limit, until)
}

// ReleaseClaims lets any replica claim some grants at once.
func (s *Store) ReleaseClaims(ctx context.Context, grantIDs []string) error {
	return s.autocommit().exec(ctx, "UPDATE oauth_grant SET queued_until = NULL WHERE id IN ?", grantIDs)
}
