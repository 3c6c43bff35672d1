package jobs

import (
	"context"
	"errors"
	"time"

	"github.com/riverqueue/river"
)

// every runs a job on one replica at a time. The next run stands in for a retry.
func every(interval time.Duration, job river.JobArgs) *river.PeriodicJob {
	return river.NewPeriodicJob(river.PeriodicInterval(interval),
		func() (river.JobArgs, *river.InsertOpts) { return job, &river.InsertOpts{MaxAttempts: 1} },
		&river.PeriodicJobOpts{RunOnStart: true})
}

type sweepJob struct{}

func (sweepJob) Kind() string { return "sweep" }

func (j *Jobs) sweep(ctx context.Context, _ *river.Job[sweepJob]) error {
	return errors.Join(j.services.Consents.Sweep(ctx), j.services.Revoker.Sweep(ctx), j.o.Store.SweepSignIns(ctx), j.o.Store.PruneChanges(ctx))
}

type pruneJob struct{}

func (pruneJob) Kind() string { return "prune_audit" }

// prune drops routine audit events that are past their retention.
func (j *Jobs) prune(ctx context.Context, _ *river.Job[pruneJob]) error {
	before := time.Now().Add(-j.o.ReadRetention)
	// Failed sign-ins belong to no org.
	if err := j.o.Store.PruneRoutine(ctx, "", before); err != nil {
		return err
	}
	for after := ""; ; {
		orgs, err := j.o.Store.Orgs(ctx, after, 500)
		for _, org := range orgs {
			if err = j.o.Store.PruneRoutine(ctx, org.ID, before); err != nil {
				break
			}
			after = org.Slug
		}
		if errors.Is(err, context.DeadlineExceeded) {
			return river.JobSnooze(time.Second) // there was more than one run's worth
		} else if err != nil || len(orgs) == 0 {
			return err
		}
	}
}
