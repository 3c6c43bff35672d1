package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"github.com/grantd/grantd/test/rig"
)

const (
	drainWithin = 20 * time.Minute
	// fetchInterval paces the callers who fetch during the refreshes.
	fetchInterval = 10 * time.Millisecond
)

// refresh times the refresh of every grant, between two rounds of River alone.
func (b *bench) refresh(ctx context.Context, database string) error {
	if database != postgres {
		return nil
	}
	s, err := b.site(ctx, postgres, b.plain(b.grants))
	if err != nil {
		return err
	}
	fmt.Println()
	before, err := s.riverRound(ctx)
	if err != nil {
		return err
	}
	rate, err := b.refreshRound(ctx, s)
	if err != nil {
		return err
	}
	after, err := s.riverRound(ctx)
	b.atLeast(s.name+": refreshes against River's jobs", rate/((before+after)/2), 0.30)
	return err
}

// refreshRound makes every grant due, and returns how many a second one server refreshes.
func (b *bench) refreshRound(ctx context.Context, s *site) (float64, error) {
	if _, err := s.sql.ExecContext(ctx, `UPDATE oauth_grant SET
		refresh_at = now() - random() * interval '1 minute', access_token_expires_at = now() + interval '30 minutes'`); err != nil {
		return 0, err
	}
	// That left two copies of every row, which no real table would hold.
	if _, err := s.sql.ExecContext(ctx, "VACUUM FULL oauth_grant"); err != nil {
		return 0, err
	}
	if err := s.tidy(ctx); err != nil {
		return 0, err
	}
	server, err := s.serve(ctx)
	if err != nil {
		return 0, err
	}
	defer server.Close()
	start := time.Now()
	stopFetching := s.keepFetching(server)
	drained := rig.Await(ctx, drainWithin, func() bool {
		if int(b.provider.refreshes.Load()) < len(s.targets) {
			return server.Exited()
		}
		left, err := s.number(ctx, "SELECT count(*) FROM oauth_grant WHERE generation = 1")
		return err == nil && left == 0
	})
	took := time.Since(start)
	waits, failed := stopFetching()
	peak, err := resident(server, "VmHWM")
	if err := errors.Join(err, server.Stop()); err != nil {
		return 0, err
	}
	if asked := int(b.provider.refreshes.Load()); !drained || asked != len(s.targets) {
		return 0, fmt.Errorf("%d grants were due, and the provider was asked %d times in %v", len(s.targets), asked, took)
	}
	rate := float64(len(s.targets)) / took.Seconds()
	fmt.Printf("%-32s %7.0f/s, all in %.1f s, peak %.0f MiB; %d fetches meanwhile, p99 %.0f ms, slowest %.0f ms\n", s.name+", refresh",
		rate, took.Seconds(), peak, len(waits), waits[len(waits)*99/100].Seconds()*1000, waits[len(waits)-1].Seconds()*1000)
	b.verdicts = append(b.verdicts, verdict{s.name + ": fetches that failed during the refreshes", fmt.Sprint(failed), "none", failed == 0})
	return rate, nil
}

// keepFetching fetches at a steady rate, however slow the replies, until it is
// stopped. It then returns each fetch's wait, in order, and how many failed.
func (s *site) keepFetching(server *rig.Process) (stop func() (waits []time.Duration, failed int)) {
	var (
		mu      sync.Mutex
		waits   []time.Duration
		failed  int
		running sync.WaitGroup
	)
	fetch := func() {
		sent := time.Now()
		_, err := s.targets[rand.N(len(s.targets))].fetch().send(server)
		mu.Lock()
		defer mu.Unlock()
		if waits = append(waits, time.Since(sent)); err != nil {
			failed++
		}
	}
	ctx, cancel := context.WithCancel(context.Background())
	running.Go(func() {
		for more := true; more; more = rig.Sleep(ctx, fetchInterval) {
			running.Go(fetch)
		}
	})
	return func() ([]time.Duration, int) {
		cancel()
		running.Wait()
		slices.Sort(waits)
		return waits, failed
	}
}
