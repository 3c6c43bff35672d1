package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"sync/atomic"
	"time"

	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverdatabasesql"

	"github.com/grantd/grantd/test/rig"
)

const (
	// The pool is as large as grantd's. More workers than this make River no faster.
	riverConnections = 20
	riverWorkers     = 1000
)

type updateJob struct {
	GrantID string `json:"grant"`
}

func (updateJob) Kind() string { return "update" }

// riverRound returns how many jobs of one UPDATE each River works off in a
// second, through grantd's driver. Enqueuing them is not timed.
func (s *site) riverRound(ctx context.Context) (float64, error) {
	s.sql.SetMaxOpenConns(riverConnections)
	s.sql.SetMaxIdleConns(riverConnections)
	var done atomic.Int64
	workers := river.NewWorkers()
	river.AddWorker(workers, river.WorkFunc(func(ctx context.Context, job *river.Job[updateJob]) error {
		_, err := s.sql.ExecContext(ctx, "UPDATE oauth_grant SET refreshed_at = now() WHERE id = $1", job.Args.GrantID)
		if err == nil {
			done.Add(1)
		}
		return err
	}))
	client, err := river.NewClient(riverdatabasesql.New(s.sql), &river.Config{
		Workers: workers, Queues: map[string]river.QueueConfig{"update": {MaxWorkers: riverWorkers}},
		PollOnly: true, FetchCooldown: 5 * time.Millisecond, FetchPollInterval: 20 * time.Millisecond, Logger: slog.New(slog.DiscardHandler),
	})
	if err != nil {
		return 0, err
	}
	jobs, err := s.updateJobs(ctx)
	if err != nil {
		return 0, err
	}
	for batch := range slices.Chunk(jobs, 5000) {
		if _, err := client.InsertManyFast(ctx, batch); err != nil {
			return 0, err
		}
	}
	if err := s.tidy(ctx); err != nil {
		return 0, err
	}
	start := time.Now()
	if err := client.Start(ctx); err != nil {
		return 0, err
	}
	for int(done.Load()) < len(jobs) && time.Since(start) < drainWithin && rig.Sleep(ctx, 10*time.Millisecond) {
		continue
	}
	took := time.Since(start)
	if err := errors.Join(ctx.Err(), client.Stop(ctx)); err != nil {
		return 0, err
	}
	rate := float64(done.Load()) / took.Seconds()
	fmt.Printf("%-32s %7.0f/s\n", "River alone", rate)
	_, err = s.sql.ExecContext(ctx, "TRUNCATE river_job")
	return rate, err
}

// updateJobs makes a job for each grant, in no order, as grants fall due.
func (s *site) updateJobs(ctx context.Context) (jobs []river.InsertManyParams, err error) {
	rows, err := s.sql.QueryContext(ctx, "SELECT id FROM oauth_grant ORDER BY random()")
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	for rows.Next() {
		var job updateJob
		if err := rows.Scan(&job.GrantID); err != nil {
			return nil, err
		}
		jobs = append(jobs, river.InsertManyParams{Args: job, InsertOpts: &river.InsertOpts{Queue: "update"}})
	}
	return jobs, rows.Err()
}
