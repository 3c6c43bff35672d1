package refresh

import (
	"context"
	"errors"
	"maps"
	"time"

	"github.com/sethvargo/go-retry"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/store"
)

// save commits the tokens that an attempt brought, and ends its lease.
func (s *Service) save(ctx context.Context, a *attempt) error {
	now, next := time.Now(), a.Grant
	next.Grant = new(*a.Grant.Grant)
	s.Grants.Seal(next, a.fresh)
	next.ClientID, next.RefreshedAt, next.RefreshAt = a.app.ID, &now, NextAt(next, now)
	s.Metrics.Refreshed(a.Manifest.ID, "ok")
	return s.persist(ctx, a.ID, func(tx *store.Tx) error {
		if a.usesImportedToken() {
			if err := tx.ReleaseToken(ctx, a.Grant.Grant, a.fresh.RefreshToken != a.old.RefreshToken); err != nil {
				return err
			}
		}
		return s.commit(ctx, tx, a, *next.Grant)
	})
}

// commit stores next, the leased grant with its old tokens replaced by fresh ones.
func (s *Service) commit(ctx context.Context, tx *store.Tx, a *attempt, next store.Grant) error {
	next.Advance()
	err := tx.SaveRefresh(ctx, &next, !maps.Equal(a.old.Values, a.fresh.Values) || a.old.Account != a.fresh.Account)
	if errors.Is(err, store.ErrNotFound) {
		return s.handleStaleRefresh(ctx, tx, a, next)
	} else if err != nil {
		return err
	}
	if a.Failures > 0 && a.Status == store.Connected {
		if err := grant.Audit(ctx, tx, "grant.recovered", access.System, &next, "Refreshing works again."); err != nil {
			return err
		}
	}
	return s.Grants.Announce(ctx, tx, grant.EventRefreshed, access.System, &next, "")
}

// persist commits the outcome of a refresh, however long the database is away.
// Until then a rotated refresh token exists nowhere but in this process.
func (s *Service) persist(ctx context.Context, grantID string, write func(*store.Tx) error) error {
	tries := 0
	return retry.Do(ctx, retry.WithCappedDuration(s.LeaseTerm/20, retry.NewExponential(50*time.Millisecond)), func(ctx context.Context) error {
		err := s.Grants.Store.SharedTx(ctx, grantID, write)
		if tries++; err != nil && tries%20 == 1 {
			s.Grants.Log.Error("cannot save a refresh yet; holding it in memory", "grant", grantID, "error", err)
		}
		return retry.RetryableError(err)
	})
}

// handleStaleRefresh deals with new tokens whose grant is no longer connected
// with the old ones, or that an earlier commit stored although it reported an error.
func (s *Service) handleStaleRefresh(ctx context.Context, tx *store.Tx, a *attempt, next store.Grant) error {
	current, err := tx.LockGrant(ctx, a.OrganizationID, a.CredentialName)
	switch {
	case errors.Is(err, store.ErrNotFound), err == nil && current.ID != a.ID:
		err = s.Revoker.Queue(ctx, tx, a.Grant.Grant, a.fresh)
	case err != nil:
	case current.Generation != a.Generation:
		err = s.handleReconnect(ctx, tx, a, current)
	default: // it was marked dead, and the provider has just honoured it
		if err := s.revive(ctx, tx, current); err != nil {
			return err
		}
		next.Sequence = current.Sequence
		return s.commit(ctx, tx, a, next)
	}
	if err != nil {
		return err
	}
	return tx.ReleaseLease(ctx, a.Grant.Grant)
}

func (s *Service) revive(ctx context.Context, tx *store.Tx, g *store.Grant) error {
	g.Advance()
	g.Status, g.LastError = store.Connected, nil
	if err := tx.UpdateGrant(ctx, g); err != nil {
		return err
	}
	return s.Grants.Announce(ctx, tx, grant.EventConnected, access.System, g, "The provider honours it again.")
}

// handleReconnect finds where a reconnect put the refresh token that this
// attempt has spent, and puts the fresh one there.
func (s *Service) handleReconnect(ctx context.Context, tx *store.Tx, a *attempt, current *store.Grant) error {
	secrets, err := tx.Secrets(current)
	if err != nil || a.old.RefreshToken == a.fresh.RefreshToken {
		return err
	}
	if secrets.RefreshToken == a.old.RefreshToken {
		secrets.RefreshToken = a.fresh.RefreshToken
		tx.SetSecrets(current, secrets)
		current.Generation++
		return tx.UpdateGrant(ctx, current)
	}
	replaced, err := s.Revoker.Undecided(ctx, &tx.Reader, current)
	if err != nil {
		return err
	}
	for _, r := range replaced {
		if r.RefreshToken == a.old.RefreshToken {
			r.Grant = a.fresh
			return s.Revoker.Save(ctx, tx, r)
		}
	}
	if a.AccountVerified && current.AccountVerified && a.fresh.Account.ID != current.ProviderAccountID {
		return s.Revoker.Queue(ctx, tx, a.Grant.Grant, a.fresh)
	}
	return nil
}
