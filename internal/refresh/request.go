package refresh

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/sethvargo/go-retry"

	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/oauthapp"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

// attempt is one refresh, under the lease on its grant.
type attempt struct {
	grant.Grant
	app        oauth.App
	old, fresh oauth.Grant
}

// usesImportedToken reports whether the refresh token came by an import, in
// which case other grants may hold it too.
func (a *attempt) usesImportedToken() bool {
	return a.ImportHash != nil && bytes.Equal(a.ImportHash, store.Hash(a.old.RefreshToken))
}

// awaitsOwnApp reports whether the grant ended for want of its app, which may
// have been an org's. The operator's app must not take such a grant over.
func (a *attempt) awaitsOwnApp() bool {
	return a.Status != store.Connected && a.LastError.Code == store.CodeClientChanged && !a.Provider.Plain() && a.app.ID != a.ClientID
}

// actsAsAnotherApp reports whether a new token rests on nothing but the secret
// of an app that is not the grant's. Such a token is that app's account's.
func (a *attempt) actsAsAnotherApp() bool {
	p := a.Manifest
	return p.NeedsApp && a.app.ID != a.ClientID && !p.UsesBrowser() && !slices.ContainsFunc(p.InputOrder, p.IsSecret)
}

// refreshLeased asks the provider for new tokens, and stores them or the failure.
// Either way it ends the lease on row.
func (s *Service) refreshLeased(ctx context.Context, row *store.Grant) error {
	g, err := s.Grants.WithManifest(row)
	if err != nil {
		return s.fail(ctx, &attempt{Grant: grant.Grant{Grant: row}}, &oauth.Error{Class: oauth.Transient, Code: string(problem.ProviderMissing), Detail: err.Error(), Retry: true})
	}
	a := &attempt{Grant: g}
	if !g.CanRefresh() {
		return s.verify(ctx, a)
	}
	if err := s.requestTokens(ctx, a); err != nil {
		return s.fail(ctx, a, s.explain(ctx, a, err))
	}
	return s.save(ctx, a)
}

// requestTokens sends the refresh request (RFC 6749 §6), again after a transient failure.
func (s *Service) requestTokens(ctx context.Context, a *attempt) error {
	p := a.Manifest
	app, err := s.Apps.Issuer(ctx, a.OrganizationID, p, a.Provider, a.ClientID)
	if a.app = app.App; err == nil && a.awaitsOwnApp() {
		return &oauth.Error{Class: oauth.Dead, Code: store.CodeClientChanged, Detail: a.LastError.Detail}
	}
	if _, err = oauthapp.Require(p, app, err); err != nil {
		return err
	}
	if a.old, err = s.Grants.Unseal(a.Grant.Grant); err != nil {
		return err
	}
	if a.usesImportedToken() {
		if err := s.claimImportedToken(ctx, a); err != nil {
			return err
		}
	}
	waits := retry.WithMaxRetries(2, retry.WithJitterPercent(30, retry.NewExponential(150*time.Millisecond)))
	for {
		sent := time.Now()
		a.fresh, err = s.Flows.For(p).Renew(ctx, p, a.app, a.old, s.Grants.RedirectURI(p.ID))
		s.Metrics.ProviderAnswered(p.ID, time.Since(sent))
		if err == nil && a.actsAsAnotherApp() {
			return &oauth.Error{Class: oauth.Dead, Code: store.CodeClientChanged, Detail: "It acted as a former OAuth app, and the present one may be another account."}
		}
		if failure, ok := errors.AsType[*oauth.Error](err); !ok || !failure.Retry || failure.RetryAfter > 0 {
			return err
		}
		// Without the lease in hand, another replica may be spending this token.
		if wait, stop := waits.Next(); stop || !s.Work.Sleep(wait) || s.Grants.Store.RenewLease(ctx, a.Grant.Grant, s.LeaseTerm) != nil {
			return err
		}
	}
}

// claimImportedToken waits for any other grant that is sending the same token.
// Should the provider rotate it, sending it again could end that grant too.
func (s *Service) claimImportedToken(ctx context.Context, a *attempt) error {
	return retry.Do(ctx, retry.WithMaxDuration(10*time.Second, retry.NewConstant(50*time.Millisecond)), func(ctx context.Context) error {
		if err := s.Grants.Store.ClaimToken(ctx, a.Grant.Grant); !errors.Is(err, store.ErrNotFound) {
			return err
		}
		if spent, err := s.Grants.Store.TokenSpent(ctx, a.old.RefreshToken); err != nil {
			return err
		} else if spent {
			return &oauth.Error{Class: oauth.Dead, Code: "token_spent",
				Detail: "Its refresh token was also imported under another name, and " + a.Manifest.Name + " has replaced it there."}
		}
		return retry.RetryableError(&oauth.Error{Class: oauth.Transient, Code: "token_in_use", Retry: true,
			Detail: "Another connection is refreshing with the same imported token."})
	})
}

// LookUp sends the manifest's account request with a grant's token.
func (s *Service) LookUp(ctx context.Context, g grant.Grant) (oauth.Grant, error) {
	tokens, err := s.Grants.Unseal(g.Grant)
	if err != nil {
		return tokens, err
	}
	app, err := s.Apps.Issuer(ctx, g.OrganizationID, g.Manifest, g.Provider, g.ClientID)
	if err != nil {
		return tokens, err
	}
	return s.Flows.For(g.Manifest).Identify(ctx, g.Manifest, app.App, tokens)
}
