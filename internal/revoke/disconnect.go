// Package revoke lets tokens go: it disconnects grants, and tells their providers.
package revoke

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/flow"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/oauthapp"
	"github.com/grantd/grantd/internal/store"
)

// Service is safe for concurrent use.
type Service struct {
	Grants *grant.Records
	Apps   *oauthapp.Apps
	Flows  flow.Kinds
}

// Disconnect ends a grant at once. Its row stays as history, without its tokens.
func (s *Service) Disconnect(ctx context.Context, caller *access.Caller, name string) error {
	if err := s.Grants.CheckAccess(caller, name, access.Manage); err != nil {
		return err
	}
	return s.Grants.Update(ctx, caller, name, func(tx *store.Tx, g *store.Grant) error {
		return s.disconnect(ctx, tx, caller.Actor, g)
	})
}

// DisconnectOwner ends one person's personal connections in an org, as they leave it.
func (s *Service) DisconnectOwner(ctx context.Context, tx *store.Tx, by access.Actor, orgID, user string) error {
	for {
		owned, err := tx.Grants(ctx, orgID, store.GrantPage{Owner: access.UserID(user), Limit: 100})
		if err != nil || len(owned) == 0 {
			return err
		}
		for _, row := range owned {
			g, err := tx.LockGrant(ctx, orgID, row.CredentialName)
			if err == nil {
				err = s.disconnect(ctx, tx, by, g)
			}
			if err != nil && !errors.Is(err, store.ErrNotFound) {
				return err
			}
		}
	}
}

func (s *Service) disconnect(ctx context.Context, tx *store.Tx, by access.Actor, g *store.Grant) error {
	// Tokens that will not open cannot be revoked, but must not block a disconnect.
	if tokens, err := s.Grants.Unseal(g); err != nil {
		s.Grants.Log.Error("disconnecting without telling the provider", "grant", g.ID, "error", err)
	} else if err := errors.Join(tx.NoteIfSpent(ctx, g, tokens.RefreshToken), s.Queue(ctx, tx, g, tokens)); err != nil {
		return err
	}
	replaced, err := s.Undecided(ctx, &tx.Reader, g)
	if err != nil {
		return err
	}
	for _, r := range replaced {
		if err := s.Release(ctx, tx, r); err != nil {
			return err
		}
	}
	tx.SetSecrets(g, store.Secrets{})
	g.Advance()
	g.Status, g.Generation, g.ImportHash, g.Imports = store.Revoked, g.Generation+1, nil, nil
	g.RevokedAt, g.RevokedBy, g.Settings = new(time.Now()), by.Name, ""
	g.AccessTokenExpiresAt, g.RefreshAt, g.RetryAt, g.LeaseOwner = nil, nil, nil, ""
	if err := tx.UpdateGrant(ctx, g); err != nil {
		return err
	}
	if err := tx.SetListing(ctx, g, ""); err != nil {
		return err
	}
	return s.Grants.Announce(ctx, tx, grant.EventRevoked, by, g, cmp.Or(g.AccountLabel, g.ProviderAccountID))
}
