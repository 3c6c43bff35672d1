package refresh

import (
	"context"
	"errors"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

// refusedForAnotherApp decides whether a refusal under an app that did not issue
// the grant is about the grant. To some providers unauthorized_client means
// "another app's token", and to others "no such app". It counts against the
// grant only once the provider has issued tokens to the present app.
func refusedForAnotherApp(failure *oauth.Error, appAccepted bool) bool {
	return failure.Class == oauth.Dead && failure.Status != 0 || failure.Code == "unauthorized_client" && appAccepted
}

// explain decides what a failed refresh means for its grant, and words it.
func (s *Service) explain(ctx context.Context, a *attempt, err error) *oauth.Error {
	failure, ok := errors.AsType[*oauth.Error](err)
	switch {
	case problem.Is(err, problem.ClientMisconfigured):
		return &oauth.Error{Class: oauth.Misconfigured, Code: string(problem.ClientMisconfigured), Detail: err.Error()}
	case !ok:
		s.Grants.Log.Error("cannot prepare a refresh", "grant", a.ID, "error", err)
		return &oauth.Error{Class: oauth.Transient, Code: string(problem.Unavailable), Retry: true,
			Detail: "grantd could not read the connection; its log has the cause."}
	}
	explained := *failure
	explained.Detail = grant.Explain(a.Manifest, failure, time.Since(a.ConnectedAt))
	if a.ClientID == "" || a.ClientID == a.app.ID {
		return &explained
	}
	accepted, _ := s.Grants.Store.AppAccepted(ctx, a.app.ID) // not knowing spares the grant
	if refusedForAnotherApp(failure, accepted) {
		return &oauth.Error{Class: oauth.Dead, Code: store.CodeClientChanged,
			Detail: "It was granted to a former OAuth app, and " + a.Manifest.Name + " refuses it to the present one."}
	}
	if failure.Class == oauth.Misconfigured {
		explained.Detail += " It was granted to another client id. If the present one is right, reconnect it."
	}
	return &explained
}

// outcomes are the classes as metrics and logs name them.
var outcomes = map[oauth.Class]string{oauth.Transient: "passing", oauth.Dead: "dead", oauth.Misconfigured: "ours"}

// fail records a failed attempt and ends its lease. It returns nil when the
// caller should read the row again.
func (s *Service) fail(ctx context.Context, a *attempt, failure *oauth.Error) (refusal error) {
	if a.Status == store.Connected {
		s.Metrics.Refreshed(a.Provider.ID(), outcomes[failure.Class])
		report := s.Grants.Log.Warn
		if failure.Class == oauth.Misconfigured {
			report = s.Grants.Log.Error
		}
		report("refresh failed", "provider", a.Provider.ID(), "grant", a.ID, "class", outcomes[failure.Class], "code", failure.Code, "detail", failure.Detail)
	}
	err := s.release(ctx, a, func(tx *store.Tx, g *store.Grant) error {
		refusal = nil
		wasConnected := g.Status == store.Connected
		recordFailure(g, failure, time.Now())
		if g.Status != store.Connected && a.Manifest != nil && !a.CanRefresh() && !grant.ValidityOf(g).Usable() {
			g.RefreshAt = nil // nothing is left to ask about
		}
		switch {
		case !wasConnected:
			return nil
		case g.Status != store.Connected:
			return s.Grants.Announce(ctx, tx, grant.EventReconnectRequired, access.System, g, failure.Detail)
		}
		told := refreshFailure(g)
		if told.Cause, refusal = failure, told; g.Failures > 1 { // one event for an outage, not one a try
			return nil
		}
		return grant.Audit(ctx, tx, "grant.refresh_failed", access.System, g, failure.Detail)
	})
	if err != nil {
		return err
	}
	return refusal
}

// release ends an attempt that brought no tokens. It saves a change to the
// grant, unless the attempt was about tokens that no longer matter.
func (s *Service) release(ctx context.Context, a *attempt, change func(*store.Tx, *store.Grant) error) error {
	return s.persist(ctx, a.ID, func(tx *store.Tx) error {
		if a.usesImportedToken() {
			if err := tx.ReleaseToken(ctx, a.Grant.Grant, false); err != nil {
				return err
			}
		}
		g, err := tx.LockGrant(ctx, a.OrganizationID, a.CredentialName)
		if err != nil && !errors.Is(err, store.ErrNotFound) {
			return err
		}
		if err != nil || g.Version() != a.Version() || g.LeaseOwner != a.LeaseOwner {
			return tx.ReleaseLease(ctx, a.Grant.Grant)
		}
		g.LeaseOwner, g.QueuedUntil = "", nil
		if err := change(tx, g); err != nil {
			return err
		}
		return tx.UpdateGrant(ctx, g)
	})
}

// recordFailure notes a failure in a row, ends the grant if that is what it means, and says when to try again.
func recordFailure(g *store.Grant, failure *oauth.Error, now time.Time) {
	dies := g.Status == store.Connected && failure.Class == oauth.Dead
	since := now.UTC()
	if g.Failures > 0 && g.LastError != nil && !g.LastError.Since.IsZero() && !dies {
		since = g.LastError.Since
	}
	g.Failures++
	// An outage does not change why a dead grant is dead.
	if g.Status == store.Connected || failure.Class == oauth.Dead || g.LastError == nil {
		g.LastError = &store.Failure{Code: failure.Code, Detail: failure.Detail, At: now.UTC(), Misconfigured: failure.Class == oauth.Misconfigured}
	}
	if failure.RetryAfter > 0 && failure.Class != oauth.Dead {
		g.LastError.NotBefore = now.UTC().Add(failure.RetryAfter)
	}
	if g.LastError.Since = since; dies {
		g.Advance()
		g.Status = store.ReconnectRequired
	}
	if g.Status == store.Connected {
		g.RetryAt = new(now.Add(backoff(failure, g.Failures, now.Sub(since))))
		g.RefreshAt = g.RetryAt
	} else {
		g.RetryAt, g.RefreshAt = nil, nextRevival(since, now)
	}
}

// End marks a connected grant as needing a reconnect, for a cause that grantd itself knows of.
func (s *Service) End(ctx context.Context, tx *store.Tx, by access.Actor, g *store.Grant, code, detail string) error {
	recordFailure(g, &oauth.Error{Class: oauth.Dead, Code: code, Detail: detail}, time.Now())
	if err := tx.UpdateGrant(ctx, g); err != nil {
		return err
	}
	return s.Grants.Announce(ctx, tx, grant.EventReconnectRequired, by, g, detail)
}
