package jobs

import (
	"context"
	"time"

	"github.com/riverqueue/river"

	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/notify"
	"github.com/grantd/grantd/internal/store"
)

const webhookFor = 72 * time.Hour

// Announce enqueues what the engine and the webhook are to be told, if there are any.
func (j *Jobs) Announce(ctx context.Context, tx *store.Tx, event string, g *store.Grant) error {
	if j.o.EngineURL != "" && g.Owner == "" {
		if err := j.enqueue(ctx, tx, pushJob{g.OrganizationID, g.CredentialName, g.Sequence}, engineQueue); err != nil {
			return err
		}
	}
	if j.o.WebhookURL == "" || event == grant.EventRefreshed {
		return nil
	}
	told, err := notify.NewEvent(ctx, tx, event, g)
	if err != nil {
		return err
	}
	return j.enqueue(ctx, tx, webhookJob(told), store.QueueVersion+webhookQueue)
}

type pushJob struct {
	OrgID    string `json:"org"`
	Name     string `json:"name"`
	Sequence int64  `json:"sequence"`
}

func (pushJob) Kind() string { return "engine_push" }

func (j *Jobs) push(ctx context.Context, job *river.Job[pushJob]) error {
	return j.retry(job.JobRow, j.engine.Push(ctx, j.services.Grants, job.Args.OrgID, job.Args.Name, job.Args.Sequence), 15*time.Second)
}

type backfillJob struct {
	After string `json:"after"`
}

// The first release would push personal grants too, so it is given a kind that it does not know.
func (backfillJob) Kind() string          { return "engine_backfill_shared" }
func (backfillJob) KindAliases() []string { return []string{"engine_backfill"} }

// greetEngine has an engine that is new told of all that came before it.
func (j *Jobs) greetEngine(ctx context.Context) error {
	return j.o.Store.Tx(ctx, func(tx *store.Tx) error {
		if isNew, err := tx.NoteEngine(ctx, j.o.EngineURL); !isNew || err != nil {
			return err
		}
		return j.enqueue(ctx, tx, backfillJob{}, engineQueue)
	})
}

// backfill enqueues the pushes for one batch of grants, and the next batch behind them.
func (j *Jobs) backfill(ctx context.Context, job *river.Job[backfillJob]) error {
	return j.retry(job.JobRow, j.o.Store.Tx(ctx, func(tx *store.Tx) error {
		grants, err := tx.GrantsAfter(ctx, job.Args.After, 200)
		if err != nil || len(grants) == 0 {
			return err
		}
		for _, g := range grants {
			if err := j.enqueue(ctx, tx, pushJob{g.OrganizationID, g.CredentialName, g.Sequence}, engineQueue); err != nil {
				return err
			}
		}
		return j.enqueue(ctx, tx, backfillJob{grants[len(grants)-1].ID}, engineQueue)
	}), time.Minute)
}

type webhookJob notify.Event

func (webhookJob) Kind() string { return "webhook" }

func (j *Jobs) post(ctx context.Context, job *river.Job[webhookJob]) error {
	err := j.webhook.Post(ctx, notify.Event(job.Args))
	if err != nil && time.Since(job.CreatedAt) > webhookFor {
		j.o.Log.Error("gave up on a webhook", "id", job.Args.ID, "error", err)
		return river.JobCancel(err)
	}
	return j.retry(job.JobRow, err, 10*time.Minute)
}
