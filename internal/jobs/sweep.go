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

type pruneJob struct {
	After string `json:"after,omitempty"` // the slug of the last org that is done
}

func (pruneJob) Kind() string { return "prune_audit" }

// prune drops routine audit events that are past their retention, and packs the
// rest. It does a page of orgs, and leaves the next page to another job.
func (j *Jobs) prune(ctx context.Context, job *river.Job[pruneJob]) error {
	const pageSize = 200
	orgs, err := j.o.Store.Orgs(ctx, job.Args.After, pageSize)
	if err == nil && job.Args.After == "" {
		err = j.o.Store.PruneRoutine(ctx, "", time.Now().Add(-j.o.ReadRetention)) // failed sign-ins belong to no org
	}
	var failures []error // one org's must not hold up the others
	for i := 0; err == nil && i < len(orgs); i++ {
		failures = append(failures, j.o.Store.PruneRoutine(ctx, orgs[i].ID, time.Now().Add(-j.o.ReadRetention)),
			j.o.Store.PackRoutine(ctx, orgs[i].ID, time.Now().Truncate(time.Hour)))
		err = ctx.Err()
	}
	if errors.Is(err, context.DeadlineExceeded) {
		return river.JobSnooze(time.Second) // there was more than one run's worth
	} else if err == nil && len(orgs) == pageSize {
		_, err = j.river.Insert(ctx, pruneJob{orgs[pageSize-1].Slug}, &river.InsertOpts{MaxAttempts: 1})
	}
	return errors.Join(append(failures, err)...)
}
