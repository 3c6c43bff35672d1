// Package jobs decides when background work runs: refreshes as they fall due,
// and all else from River's queues.
//
// A job's arguments hold ids, never a secret. It reads the rest when it runs.
package jobs

import (
	"context"
	"database/sql"
	"errors"
	"log/slog"
	"sync"
	"time"

	"github.com/riverqueue/river"
	"github.com/riverqueue/river/rivertype"

	"github.com/grantd/grantd/internal/lifecycle"
	"github.com/grantd/grantd/internal/notify"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/store"
)

const (
	engineQueue  = "engine"
	webhookQueue = "webhook"

	// jobTimeout leaves room for one provider request. A job that a killed
	// replica left running is taken up again soon after it.
	jobTimeout = 35 * time.Second
	stopGrace  = 5 * time.Second
)

// Options are what the jobs need.
type Options struct {
	Store *store.Store
	Log   *slog.Logger

	EngineURL, EngineToken    string
	WebhookURL, WebhookSecret string
	ReadRetention             time.Duration
}

// Jobs enqueues work, and does it while Run runs.
type Jobs struct {
	o        Options
	river    *river.Client[*sql.Tx]
	engine   *notify.Engine
	webhook  *notify.Webhook
	services lifecycle.Services
}

// New makes the jobs of one process.
func New(o Options) (*Jobs, error) {
	j := &Jobs{o: o, engine: notify.NewEngine(o.EngineURL, o.EngineToken), webhook: notify.NewWebhook(o.WebhookURL, o.WebhookSecret)}
	workers := river.NewWorkers()
	river.AddWorker(workers, river.WorkFunc(j.refresh))
	river.AddWorker(workers, river.WorkFunc(j.revoke))
	river.AddWorker(workers, river.WorkFunc(j.lookUp))
	river.AddWorker(workers, river.WorkFunc(j.push))
	river.AddWorker(workers, river.WorkFunc(j.backfill))
	river.AddWorker(workers, river.WorkFunc(j.post))
	river.AddWorker(workers, river.WorkFunc(j.sweep))
	river.AddWorker(workers, river.WorkFunc(j.prune))

	queues := map[string]river.QueueConfig{river.QueueDefault: {MaxWorkers: 2, FetchPollInterval: 2 * time.Second}}
	if o.EngineURL != "" {
		queues[engineQueue] = river.QueueConfig{MaxWorkers: 32}
	}
	var err error
	j.river, err = river.NewClient(o.Store.JobDriver(), &river.Config{
		Workers: workers, Queues: queues, PeriodicJobs: []*river.PeriodicJob{every(30*time.Second, sweepJob{}), every(time.Hour, pruneJob{})},
		Logger:   slog.New(warningsOnly{o.Log.Handler()}),
		PollOnly: true, FetchCooldown: 5 * time.Millisecond, FetchPollInterval: 200 * time.Millisecond,
		FetchOnlyKnownKinds: true, // during an upgrade, a newer replica's jobs wait for it
		JobTimeout:          jobTimeout, RescueStuckJobsAfter: jobTimeout + 5*time.Second, SoftStopTimeout: stopGrace,
		CompletedJobRetentionPeriod: 5 * time.Minute, CancelledJobRetentionPeriod: time.Hour, DiscardedJobRetentionPeriod: 24 * time.Hour,
	})
	return j, err
}

// Run works until ctx ends, and then lets running jobs finish.
func (j *Jobs) Run(ctx context.Context, services lifecycle.Services) error {
	j.services = services
	if err := j.greetEngine(context.WithoutCancel(ctx)); err != nil {
		return err
	}
	if err := j.river.Start(context.WithoutCancel(ctx)); err != nil {
		return err
	}
	var loops sync.WaitGroup
	loops.Go(func() { newScheduler(j.o.Store, services.Refresher.Refresh).run(ctx, j.warnOnce(ctx)) })
	loops.Go(func() { j.tendQueues(ctx, j.warnOnce(ctx)) })
	loops.Wait()
	return j.river.Stop(context.WithoutCancel(ctx))
}

// warnOnce returns a function that logs the first of a run of failed scans.
func (j *Jobs) warnOnce(ctx context.Context) func(error) {
	var failing bool
	return func(err error) {
		if err != nil && !failing && ctx.Err() == nil {
			j.o.Log.Warn("cannot look for due work; trying on", "error", err)
		}
		failing = err != nil
	}
}

func (j *Jobs) enqueue(ctx context.Context, tx *store.Tx, job river.JobArgs, queue string) error {
	_, err := j.river.InsertTx(ctx, tx.SQL(), job, &river.InsertOpts{Queue: queue})
	return err
}

// retry runs a job again after a quarter of its age, which backs off without a
// counter, or when a provider asked. A snooze, unlike an error, uses up no
// attempt, so an outage of any length loses nothing.
func (j *Jobs) retry(job *rivertype.JobRow, cause error, longest time.Duration) error {
	if cause == nil {
		return nil
	}
	wait := min(max(time.Since(job.CreatedAt)/4, 500*time.Millisecond), longest)
	if refusal, ok := errors.AsType[*oauth.Error](cause); ok {
		wait = max(wait, min(refusal.RetryAfter, time.Hour))
	}
	j.o.Log.Warn("job failed; it will be tried again", "kind", job.Kind, "job", job.ID, "in", wait.Round(time.Millisecond), "error", cause)
	return river.JobSnooze(wait)
}

// warningsOnly keeps River's running commentary out of our log.
type warningsOnly struct{ slog.Handler }

func (h warningsOnly) Enabled(ctx context.Context, level slog.Level) bool {
	return level >= slog.LevelWarn && h.Handler.Enabled(ctx, level)
}
