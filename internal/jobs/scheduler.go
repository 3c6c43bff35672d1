package jobs

import (
	"context"
	"errors"
	"net/http"
	"slices"
	"time"

	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/refresh"
	"github.com/grantd/grantd/internal/store"
)

const (
	// scanInterval suits tokens that live only a few seconds.
	scanInterval = 250 * time.Millisecond
	// A replica claims due grants claimSize at a time. One that is not refreshed
	// within claimTerm, as when its replica was killed, can be claimed again.
	claimSize = 128
	claimTerm = 15 * time.Second

	// The background leaves half of a provider's slots to waiting callers.
	providerWorkers = refresh.MaxAtOnce / 2
	// Past allWorkers, as when the network is down, each provider keeps one worker.
	allWorkers = 1024
)

// scheduler refreshes grants as they fall due. Every replica runs one.
//
// A refresh is no River job: the grant's row already remembers that one is owed,
// and a queue for each provider would be polled whether or not it had work.
type scheduler struct {
	store   *store.Store
	refresh func(context.Context, store.GrantVersion) error

	backlogs map[string]*backlog // only of providers that have something due
	running  int
	finished chan finished
}

type finished struct {
	store.GrantVersion
	idleUntil time.Time
}

func newScheduler(s *store.Store, refresh func(context.Context, store.GrantVersion) error) *scheduler {
	return &scheduler{store: s, refresh: refresh, backlogs: map[string]*backlog{}, finished: make(chan finished, allWorkers)}
}

// run works until ctx ends. It tells report how each scan went.
func (s *scheduler) run(ctx context.Context, report func(error)) {
	ticker := time.NewTicker(scanInterval)
	defer ticker.Stop()
	for ctx.Err() == nil {
		select {
		case <-ctx.Done():
		case <-ticker.C:
			report(s.scan(ctx))
		case f := <-s.finished:
			s.running--
			provider := store.ProviderRef(f.Provider).ID()
			s.backlogs[provider].finish(f.GrantVersion, f.idleUntil)
			_ = s.advance(ctx, provider) // the next scan tries again, and reports
		}
	}
	s.stop(context.WithoutCancel(ctx))
}

func (s *scheduler) scan(ctx context.Context) error {
	refs, err := s.store.DueProviders(ctx)
	if err != nil {
		return err
	}
	for _, ref := range refs {
		provider := store.ProviderRef(ref).ID()
		if s.backlogs[provider] == nil {
			s.backlogs[provider] = newBacklog()
		}
		if b := s.backlogs[provider]; !slices.Contains(b.more, ref) {
			b.more = append(b.more, ref)
		}
	}
	for provider := range s.backlogs {
		if err := s.advance(ctx, provider); err != nil {
			return err
		}
	}
	return nil
}

// advance starts as many of a provider's refreshes as it has free workers for.
func (s *scheduler) advance(ctx context.Context, provider string) error {
	b := s.backlogs[provider]
	b.expire(time.Now())
	for ctx.Err() == nil && b.hasFreeWorker() && (s.running < allWorkers || len(b.running) == 0) {
		if v, ok := b.start(); ok {
			s.running++
			go func() { s.finished <- finished{v, idleUntil(s.refresh(ctx, v))} }()
			continue
		}
		if len(b.more) == 0 {
			break
		}
		ref, until := b.more[0], time.Now().Add(claimTerm)
		claimed, err := s.store.ClaimDue(ctx, ref, b.pausedOrgs(), claimSize, until)
		if b.more = b.more[1:]; err != nil {
			return err
		} else if len(claimed) == claimSize {
			b.more = append(b.more, ref)
		}
		b.add(claimed, until)
	}
	if b.empty() {
		delete(s.backlogs, provider)
	}
	return nil
}

// idleUntil is zero unless a refresh got a 429. Other failures are in the grant's row, with the time of its next try.
func idleUntil(err error) time.Time {
	if refusal, ok := errors.AsType[*oauth.Error](err); ok && refusal.Status == http.StatusTooManyRequests {
		return time.Now().Add(min(max(refusal.RetryAfter, time.Second), claimTerm))
	}
	return time.Time{}
}

// stop leaves the grants that it has not begun to the other replicas.
func (s *scheduler) stop(ctx context.Context) {
	for ; s.running > 0; s.running-- {
		<-s.finished
	}
	var ids []string
	for _, b := range s.backlogs {
		for _, c := range b.waiting {
			ids = append(ids, c.GrantID)
		}
	}
	if len(ids) > 0 {
		_ = s.store.ReleaseClaims(ctx, ids) // or else they run out
	}
}
