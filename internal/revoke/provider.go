package revoke

import (
	"context"
	"errors"

	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/oauthapp"
	"github.com/grantd/grantd/internal/store"
)

// The audit trail's words for how a revocation ended.
const (
	told    = "provider.told"
	notTold = "provider.not_told"
)

// RevokeAtProvider revokes queued tokens where that is safe, and erases them. It
// returns an error, and keeps them, if trying again may help and is allowed.
func (s *Service) RevokeAtProvider(ctx context.Context, orgID, revocationID string, lastTry bool) error {
	row, err := s.Grants.Store.Revocation(ctx, orgID, revocationID)
	if errors.Is(err, store.ErrNotFound) {
		return nil
	} else if err != nil {
		return err
	}
	pending, err := s.unseal(row)
	if err != nil {
		return err
	}
	skipped, err := s.revoke(ctx, pending)
	if refusal, ok := errors.AsType[*oauth.Error](err); ok && !refusal.Retry && refusal.Class != oauth.Misconfigured {
		lastTry = true // it answered, and will not change its mind
	}
	switch {
	case err != nil && !lastTry:
		return err
	case err != nil:
		s.Grants.Log.Warn("gave up telling a provider of a disconnect", "provider", row.Provider, "error", err)
		return s.erase(ctx, row, notTold, "The provider could not be told. Remove the app in the account's own settings.")
	case skipped != "":
		return s.erase(ctx, row, notTold, skipped)
	}
	return s.erase(ctx, row, told, "The provider revoked the tokens.")
}

// revoke tells the provider, or returns why it must not be told.
func (s *Service) revoke(ctx context.Context, r Pending) (skipped string, err error) {
	p, ok := s.Grants.Manifest(r.Row.Provider)
	if !ok {
		return "", errors.New("the provider's manifest is missing")
	} else if !p.CanRevoke() {
		return "No manifest says how to tell the provider.", nil
	}
	if spent, err := s.Grants.Store.TokenSpent(ctx, r.RefreshToken); err != nil || spent {
		return "Another connection has replaced these tokens, and revoking them could end it.", err
	}
	app, err := s.issuer(ctx, p, r.Row)
	if err != nil {
		return "", err
	} else if app.Server != nil && app.Server.Revoke.URL == "" {
		return "The provider offers no way to be told.", nil
	}
	if p.RevokeEndsAccount() && !r.Row.AccountVerified {
		if r.Account, err = s.identify(ctx, p, app, r.Grant); err != nil || r.Account.ID == "" {
			return "Revoking would end every connection of the account, which is not known for sure.", err
		}
		r.Row.AccountVerified, r.AccountSource = true, grant.AccountSource(p)
	}
	// Checked now rather than at the disconnect: the member may have reconnected.
	if affects, err := s.revocationAffectsOthers(ctx, p, r); err != nil || affects {
		return "Revoking could end another connection of the same account.", err
	}
	if oauth.TooStaleToRevoke(p, r.Grant) {
		if r.Grant, err = s.Flows.For(p).Renew(ctx, p, app, r.Grant, s.Grants.RedirectURI(p.ID)); oauth.IsDead(err) {
			return "The provider had ended the grant already.", nil
		} else if err != nil {
			return "", err
		}
		// The next try must not send the refresh token that this one has spent.
		lasting := context.WithoutCancel(ctx)
		if err := s.Grants.Store.Tx(lasting, func(tx *store.Tx) error { return s.Save(lasting, tx, r) }); err != nil {
			s.Grants.Log.Warn("cannot save tokens that are about to be revoked", "provider", p.ID, "error", err)
		}
	}
	return "", s.Flows.For(p).Revoke(ctx, p, app, r.Grant)
}

// issuer returns the app that issued the tokens. To any other, a provider may
// answer 200 and revoke nothing (RFC 7009 §2.2).
func (s *Service) issuer(ctx context.Context, p *manifest.Provider, r *store.Revocation) (oauth.App, error) {
	app, err := s.Apps.Issuer(ctx, r.OrganizationID, p, r.Provider, r.ClientID)
	if app, err = oauthapp.Require(p, app, err); err == nil && r.ClientID != "" && app.ID != r.ClientID {
		err = errors.New("the OAuth app that issued the tokens is not set")
	}
	return app.App, err
}

// identify asks whose tokens these are, if the provider can say. It returns an
// error only when asking again may help.
func (s *Service) identify(ctx context.Context, p *manifest.Provider, app oauth.App, tokens oauth.Grant) (oauth.Account, error) {
	if !p.LooksUpAccount() || tokens.AccessToken == "" {
		return oauth.Account{}, nil
	}
	found, err := s.Flows.For(p).Identify(ctx, p, app, tokens)
	if refusal, ok := errors.AsType[*oauth.Error](err); ok && !refusal.Retry {
		return oauth.Account{}, nil
	}
	return found.Account, err
}
