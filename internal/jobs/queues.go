package jobs

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/riverqueue/river"

	"github.com/grantd/grantd/internal/store"
)

const (
	providerQueuePrefix = "provider_"
	// providerCooldown lets idle workers gather, since asking for jobs is a costly query.
	providerCooldown = 20 * time.Millisecond
	// opensPerScan spreads out a burst at many providers, so that few queues poll at once.
	opensPerScan = 32
	// closeWait is how long closing a queue may hold up the others. It is tried again at the next scan.
	closeWait = time.Second
)

var notInQueueName = regexp.MustCompile(`[^a-z0-9]+`)

// providerQueue gives each provider workers of its own, so that a slow one delays no other.
func providerQueue(provider string) string {
	name := notInQueueName.ReplaceAllString(store.QueueVersion+providerQueuePrefix+provider, "_")
	return strings.TrimRight(name[:min(len(name), 64)], "_")
}

// workersFor is how many workers a queue that is opened on demand gets, or 0 for any other.
func (j *Jobs) workersFor(queue string) int {
	switch queue = strings.TrimPrefix(queue, store.QueueVersion); {
	case strings.HasPrefix(queue, providerQueuePrefix):
		return providerWorkers
	case queue == webhookQueue && j.o.WebhookURL != "":
		return 8
	}
	return 0
}

// tendQueues runs those queues only while they have work, since River
// polls every queue that is open. It tells report how each scan went.
func (j *Jobs) tendQueues(ctx context.Context, report func(error)) {
	open := map[string]bool{} // false for one that was half opened or half closed
	ticker := time.NewTicker(scanInterval)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
			report(j.scanQueues(ctx, open))
		}
	}
}

func (j *Jobs) scanQueues(ctx context.Context, open map[string]bool) error {
	waiting, err := j.o.Store.WaitingQueues(ctx)
	var running []string
	if err == nil && len(open) > 0 {
		running, err = j.o.Store.RunningQueues(ctx)
	}
	if err != nil {
		return err
	}
	for queue, working := range open {
		if working && (slices.Contains(waiting, queue) || slices.Contains(running, queue)) {
			continue
		}
		closing, cancel := context.WithTimeout(ctx, closeWait)
		if open[queue] = false; j.river.Queues().Remove(closing, queue) == nil {
			delete(open, queue)
		}
		cancel()
	}
	waiting = slices.DeleteFunc(waiting, func(queue string) bool {
		_, known := open[queue]
		return known || j.workersFor(queue) == 0
	})
	for _, queue := range waiting[:min(len(waiting), opensPerScan)] {
		err := j.river.Queues().Add(queue, river.QueueConfig{MaxWorkers: j.workersFor(queue), FetchCooldown: providerCooldown})
		if open[queue] = err == nil; err != nil {
			return err
		}
	}
	return nil
}
