package jobs

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/riverqueue/river"

	"github.com/grantd/grantd/internal/refresh"
	"github.com/grantd/grantd/internal/store"
)

const (
	// River's own scheduler ticks every five seconds, too slow for tokens that
	// live only that long, so due grants are found by a scan of their index.
	scanInterval = 250 * time.Millisecond
	// At most dueWindow refreshes wait in a provider's queue. One that has not
	// begun after claimTerm, as when its replica was killed, is enqueued anew.
	dueWindow = 2000
	claimTerm = 15 * time.Second
	// A job costs the database as much as its refresh does, so grants share one
	// when enough fall due at once to keep every worker busy even so.
	refreshesPerJob = 16

	providerQueuePrefix = "provider_"
	// The background leaves half of a provider's slots to waiting callers.
	providerWorkers = refresh.MaxAtOnce / 2
	// providerCooldown lets idle workers gather, since asking for jobs is a costly query.
	providerCooldown = 20 * time.Millisecond
)

var notInQueueName = regexp.MustCompile(`[^a-z0-9]+`)

// providerQueue gives each provider workers of its own, so that a slow one delays no other.
func providerQueue(provider string) string {
	name := notInQueueName.ReplaceAllString(providerQueuePrefix+provider, "_")
	return strings.TrimRight(name[:min(len(name), 64)], "_")
}

// dispatch enqueues refreshes as they fall due, until ctx ends. Every replica
// does, so that none waits for a leader.
func (j *Jobs) dispatch(ctx context.Context) {
	open := map[string]bool{}
	ticker := time.NewTicker(scanInterval)
	defer ticker.Stop()
	for failing := false; ; {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		err := errors.Join(j.enqueueDue(ctx), j.openQueues(ctx, open))
		if err != nil && !failing && ctx.Err() == nil {
			j.o.Log.Warn("cannot look for due work; trying on", "error", err)
		}
		failing = err != nil
	}
}

func (j *Jobs) enqueueDue(ctx context.Context) error {
	providers, err := j.o.Store.DueProviders(ctx)
	for _, provider := range providers {
		err = errors.Join(err, j.o.Store.Tx(ctx, func(tx *store.Tx) error {
			due, err := tx.ClaimDue(ctx, provider, dueWindow, claimTerm)
			if err != nil || len(due) == 0 {
				return err
			}
			// One attempt: the row, not the job, remembers that a refresh is owed.
			opts := &river.InsertOpts{Queue: providerQueue(provider), MaxAttempts: 1}
			var batch []river.InsertManyParams
			for share := range slices.Chunk(due, min(max(1, len(due)/providerWorkers), refreshesPerJob)) {
				batch = append(batch, river.InsertManyParams{Args: refreshJob{share}, InsertOpts: opts})
			}
			_, err = j.river.InsertManyFastTx(ctx, tx.SQL(), batch)
			return err
		}))
	}
	return err
}

// openQueues starts workers for a provider once it has work, so that unused
// providers cost no polling.
func (j *Jobs) openQueues(ctx context.Context, open map[string]bool) error {
	busy, err := j.o.Store.BusyQueues(ctx)
	for _, queue := range busy {
		if strings.HasPrefix(queue, providerQueuePrefix) && !open[queue] {
			if err := j.river.Queues().Add(queue, river.QueueConfig{MaxWorkers: providerWorkers, FetchCooldown: providerCooldown}); err != nil {
				return err
			}
			open[queue] = true
		}
	}
	return err
}
