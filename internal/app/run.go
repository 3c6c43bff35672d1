package app

import (
	"context"
	"errors"
	"net"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/grantd/grantd/internal/store"
)

const (
	drainTimeout = 40 * time.Second // longer than a caller waits for a refresh
	// commitTimeout is how long a stopping replica holds unsaved tokens for a
	// database that is away. They are lost with the process, so it is generous.
	commitTimeout = 10 * time.Minute
)

// Run serves until ctx ends. It then stops in an order that loses nothing:
// requests and jobs, then refreshes under way, then counts, then the database.
func (a *App) Run(ctx context.Context, listener net.Listener) error {
	lasting := context.WithoutCancel(ctx)
	if err := a.Apps.NoticeChanges(lasting, a.Manifests.Catalog()); err != nil {
		a.log.Warn("cannot tell whether an OAuth app has changed", "error", err)
	}
	support, stopSupport := context.WithCancel(lasting)
	var supporting sync.WaitGroup
	for _, loop := range []func(context.Context){a.Store.Feed.Run, a.Manifests.Watch, a.trail.Run, a.Grants.SealNewSecrets, a.report} {
		supporting.Go(func() { loop(support) })
	}

	work, ctx := errgroup.WithContext(ctx)
	work.Go(func() error { return a.jobs.Run(ctx, a.Services) })
	work.Go(func() error { return a.Server.Serve(listener) })
	work.Go(func() error {
		<-ctx.Done()
		drain, cancel := context.WithTimeout(lasting, drainTimeout)
		defer cancel()
		if err := a.Server.Shutdown(drain); err != nil {
			a.log.Warn("stopping with requests still open", "error", err)
		}
		_ = listener.Close() // in case Serve had not begun
		return nil
	})
	err := work.Wait()

	commit, cancel := context.WithTimeout(lasting, commitTimeout)
	defer cancel()
	err = errors.Join(err, a.InFlight.Close(commit))
	stopSupport()
	supporting.Wait()
	return errors.Join(err, a.Store.Close())
}

// report keeps the database told of this replica, and of the API keys it has seen used.
func (a *App) report(ctx context.Context) {
	id, lasting := store.NewID(), context.WithoutCancel(ctx)
	ticker := time.NewTicker(time.Second)
	defer ticker.Stop()
	// Failures are left to the feed and the jobs to log: both notice an outage too.
	for announced := (time.Time{}); ; {
		if time.Since(announced) >= store.ReplicaHeartbeat && a.Store.Announce(ctx, id) == nil {
			announced = time.Now()
		}
		select {
		case <-ticker.C:
			_ = a.auth.SaveUses(ctx)
		case <-ctx.Done():
			_ = errors.Join(a.auth.SaveUses(lasting), a.Store.Withdraw(lasting, id))
			return
		}
	}
}
