package refresh

import (
	"context"
	"errors"
	"strconv"
	"time"

	"github.com/grantd/grantd/internal/inflight"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

const (
	// DefaultLeaseTerm is how long a lease lasts without being renewed.
	DefaultLeaseTerm = 10 * time.Second
	// MaxAtOnce bounds one replica's concurrent refreshes at one provider.
	MaxAtOnce = 64
)

// refreshWithin is Refresh for a caller who has read the row, and can wait only so long.
func (s *Service) refreshWithin(ctx context.Context, wait time.Duration, g *store.Grant) error {
	if err := backingOff(g); err != nil {
		if g.LastError.Code != string(problem.ProviderMissing) {
			return err
		}
		// The manifest is back, or it was another replica that lacked it.
		if err := s.Grants.Store.MakeDue(ctx, g.Version()); err != nil {
			return err
		}
	}
	ctx, cancel := context.WithTimeout(ctx, wait)
	defer cancel()
	err := s.Refresh(ctx, g.Version())
	if err != nil && ctx.Err() != nil {
		return refreshPending(g)
	}
	return err
}

// Refresh is the one path to new tokens. It returns nil when the caller should
// read the row again: the tokens were replaced, or the grant has ended.
//
// Callers in this process share one flight, and flights on different replicas
// share one lease. The flight goes on when its callers stop waiting.
func (s *Service) Refresh(ctx context.Context, v store.GrantVersion) error {
	flight := s.flights.DoChan(v.GrantID+strconv.FormatInt(v.Generation, 10), func() (any, error) {
		return nil, s.Work.Do(func(ctx context.Context) error { return s.leadOrFollow(ctx, v) })
	})
	select {
	case result := <-flight:
		return result.Err
	case <-ctx.Done():
		return ctx.Err()
	}
}

// leadOrFollow refreshes under the lease, or watches the row until its holder is done.
func (s *Service) leadOrFollow(ctx context.Context, v store.GrantVersion) error {
	giveUp := time.Now().Add(maxWait)
	for wait := 10 * time.Millisecond; ; wait = min(2*wait, 200*time.Millisecond) {
		if led, err := s.lead(ctx, v); led || err != nil {
			return err
		}
		g, err := s.Grants.Store.GrantByID(ctx, v.OrgID, v.GrantID)
		if err != nil || g.Generation != v.Generation || g.Status != store.Connected && !isDue(g) {
			return err
		}
		if err := backingOff(g); err != nil {
			return err // the holder's failure is everyone's
		}
		if err := s.Grants.Store.ContestLease(ctx, v, s.LeaseTerm); err != nil {
			return err
		}
		if time.Now().After(giveUp) || !s.Work.Sleep(wait) {
			return refreshPending(g)
		}
	}
}

// lead refreshes if it can take the lease, and reports whether it could.
func (s *Service) lead(ctx context.Context, v store.GrantVersion) (bool, error) {
	provider := store.ProviderRef(v.Provider).ID()
	slots, ok := s.slots.Load(provider)
	if !ok {
		slots, _ = s.slots.LoadOrStore(provider, make(chan struct{}, MaxAtOnce))
	}
	select {
	case slots.(chan struct{}) <- struct{}{}:
		defer func() { <-slots.(chan struct{}) }()
	case <-s.Work.Closing():
		return false, inflight.ErrClosing
	}
	// A contested lease's last term counts only if no new outage has cut it short.
	takeOver := s.Grants.Store.Feed.ReachableFor() > s.LeaseTerm
	g, err := s.Grants.Store.Lease(ctx, v, s.LeaseTerm, takeOver)
	if errors.Is(err, store.ErrNotFound) {
		return false, nil
	} else if err != nil {
		return false, err
	}
	renewing, stop := context.WithCancel(ctx)
	defer stop()
	go s.keepLease(renewing, g)
	return true, s.refreshLeased(ctx, g)
}

func (s *Service) keepLease(ctx context.Context, g *store.Grant) {
	interval := s.LeaseTerm / 5
	for ticker := time.NewTicker(interval); ; {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		// One renewal stuck on a dead connection must not use up the term.
		attempt, cancel := context.WithTimeout(context.WithoutCancel(ctx), 2*interval)
		_ = s.Grants.Store.RenewLease(attempt, g, s.LeaseTerm) // the next tick tries again
		cancel()
	}
}

// backingOff returns the last failure while its pause lasts.
func backingOff(g *store.Grant) error {
	if g.RetryAt == nil || g.LastError == nil || time.Until(*g.RetryAt) <= 0 {
		return nil
	}
	return refreshFailure(g)
}

func refreshFailure(g *store.Grant) *problem.Error {
	if g.LastError.Misconfigured {
		return problem.New(problem.ClientMisconfigured, "%s cannot be refreshed until its OAuth app is mended. %s", g.Name(), g.LastError.Detail)
	}
	return &problem.Error{Code: problem.RefreshFailed, RetryAfter: max(time.Until(*g.RetryAt), time.Millisecond),
		Detail: g.Name() + " could not be refreshed just now; the connection is kept, so try again. " + g.LastError.Detail}
}

func refreshPending(g *store.Grant) error {
	return &problem.Error{Code: problem.RefreshFailed, RetryAfter: time.Second,
		Detail: "The refresh of " + g.Name() + " is taking long; the connection is kept, so try again."}
}
