package refresh

import (
	"context"
	"crypto/subtle"
	"errors"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/store"
)

// codeRejected is the last error of a token that an API refused, with no way to confirm it.
const codeRejected = "token_rejected"

// Rejected is the one rule for a token that a provider's API has refused,
// whoever saw it happen. endpoint tells calls apart, and is empty if unknown.
//
// It returns the grant to go on with. That holds the same token when the
// refusal is put down to the call instead.
func (s *Service) Rejected(ctx context.Context, caller *access.Caller, name, token, endpoint string) (grant.Grant, error) {
	g, err := s.loadConnected(ctx, caller, name)
	if err != nil {
		return g, err
	}
	secrets, err := s.Grants.Store.Secrets(g.Grant)
	if err != nil {
		return g, err
	}
	canAsk := g.Manifest.LooksUpAccount()
	switch {
	case subtle.ConstantTimeCompare([]byte(token), []byte(secrets.AccessToken)) != 1, !grant.ValidityOf(g.Grant).Usable():
		return s.Live(ctx, caller, name, Want{})
	case !g.CanRefresh() && !canAsk:
		return g, s.noteRejection(ctx, caller, g)
	case !g.CanRefresh(), s.rejections.add(caller, g.Grant, endpoint) <= maxRejections:
	case canAsk:
		if _, err := s.LookUp(ctx, g); !oauth.IsDead(err) {
			return g, nil
		}
	case endpoint != "": // else this may be another step's good call
		return g, nil
	}
	return s.replace(ctx, caller, g)
}

// Identify sends a grant's account request, with a new token if the one at hand
// is refused. It returns the grant that it asked with, and what the provider said.
func (s *Service) Identify(ctx context.Context, caller *access.Caller, g grant.Grant) (grant.Grant, oauth.Grant, error) {
	found, err := s.LookUp(ctx, g)
	if !oauth.IsDead(err) || g.CanRefresh() && s.rejections.add(caller, g.Grant, "account") > maxRejections {
		return g, found, err
	}
	if g, err = s.replace(ctx, caller, g); err == nil {
		found, err = s.LookUp(ctx, g)
	}
	return g, found, err
}

// Accepted notes that an endpoint took a token, so earlier rejections there were real and are over.
func (s *Service) Accepted(ctx context.Context, caller *access.Caller, g grant.Grant, endpoint func() string) {
	s.rejections.forget(caller, g.Grant, endpoint)
	// The wait keeps good and bad calls in turn from writing on each one.
	if e := g.LastError; e != nil && e.Code == codeRejected && time.Since(e.At) > time.Minute {
		_ = s.Grants.UpdateVersion(ctx, g.Grant, func(tx *store.Tx, g *store.Grant) error { // or the next call does
			if g.Status != store.Connected {
				return nil
			}
			g.LastError = nil
			return tx.UpdateGrant(ctx, g)
		})
	}
}

// noteRejection tells this caller to reconnect, and leaves the grant to serve others.
func (s *Service) noteRejection(ctx context.Context, caller *access.Caller, g grant.Grant) error {
	detail := "Its token was rejected, and " + g.Manifest.Name + " gave no way to refresh it."
	if g.Manifest.Flow == manifest.FlowAPIKey {
		detail = g.Manifest.Name + " rejected its key in a call. If the key was withdrawn, enter a new one."
	}
	refusal := s.Grants.NeedsReconnect(caller, g.Grant, detail)
	if g.LastError != nil {
		return refusal
	}
	if err := s.Grants.UpdateVersion(ctx, g.Grant, func(tx *store.Tx, g *store.Grant) error {
		if g.LastError != nil {
			return nil
		}
		now := time.Now().UTC()
		g.LastError = &store.Failure{Code: codeRejected, Detail: detail, At: now, Since: now}
		return errors.Join(tx.UpdateGrant(ctx, g), grant.Audit(ctx, tx, "grant.token_rejected", caller.Actor, g, detail))
	}); err != nil {
		return err
	}
	return refusal
}

// verify stands in for a refresh where there can be none. The grant is dead if
// its token has expired or the account request refuses it.
func (s *Service) verify(ctx context.Context, a *attempt) error {
	var err error
	usable := grant.ValidityOf(a.Grant.Grant).Usable()
	if usable {
		_, err = s.LookUp(ctx, a.Grant)
	}
	failure, failed := errors.AsType[*oauth.Error](err)
	switch isKey := a.Manifest.Flow == manifest.FlowAPIKey; {
	case isKey && oauth.IsDead(err):
		return s.fail(ctx, a, s.explain(ctx, a, err))
	case !usable, oauth.IsDead(err):
		return s.fail(ctx, a, &oauth.Error{Class: oauth.Dead, Code: "no_refresh_token",
			Detail: "Its token has expired or was rejected, and " + a.Manifest.Name + " gave no way to refresh it."})
	case err != nil && a.Status != store.Connected && (!failed || failure.Code != "account_unknown"):
		return s.fail(ctx, a, s.explain(ctx, a, err))
	}
	return s.release(ctx, a, func(tx *store.Tx, g *store.Grant) error {
		g.Failures, g.RetryAt, g.RefreshAt = 0, nil, NextAt(a.Grant, time.Now())
		if soon := time.Now().Add(recheckAfter); failed && failure.Retry && g.RefreshAt != nil && soon.Before(*g.RefreshAt) {
			g.RefreshAt = &soon
		}
		if g.Status != store.Connected {
			return s.revive(ctx, tx, g)
		}
		g.LastError = nil
		return nil
	})
}
