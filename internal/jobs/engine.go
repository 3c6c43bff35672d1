package jobs

import (
	"context"
	"encoding/json"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/riverqueue/river"

	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/store"
)

type pushJob struct {
	OrgID    string `json:"org"`
	Name     string `json:"name"`
	Sequence int64  `json:"sequence"`
}

func (pushJob) Kind() string { return "engine_push" }

// push brings the engine up to date on one name. It looks again after sending,
// so that a slow delivery which lands on top of a newer one is put right even
// by an engine that ignores Grantd-Sequence.
func (j *Jobs) push(ctx context.Context, job *river.Job[pushJob]) error {
	const longestWait = 15 * time.Second
	org, err := j.o.Store.OrgByID(ctx, job.Args.OrgID)
	for sent := int64(0); err == nil; {
		var state grant.State
		if state, err = j.services.Grants.State(ctx, org.ID, job.Args.Name); err != nil || state.Sequence == sent {
			break
		}
		if err = j.send(ctx, org.Slug, job.Args.Name, state); err != nil && state.Sequence > job.Args.Sequence && sent == 0 {
			return nil // a later job will keep trying, so an outage leaves one job a name
		}
		sent = state.Sequence
	}
	return j.retry(job.JobRow, err, longestWait)
}

type backfillJob struct {
	After string `json:"after"`
}

func (backfillJob) Kind() string { return "engine_backfill" }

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

func (j *Jobs) send(ctx context.Context, org, name string, state grant.State) error {
	target := strings.TrimRight(j.o.EngineURL, "/") + "/credentials"
	header := http.Header{"Grantd-Org": {org}, "Grantd-Sequence": {strconv.FormatInt(state.Sequence, 10)}}
	if j.o.EngineToken != "" {
		header.Set("Authorization", "Bearer "+j.o.EngineToken)
	}
	if state.Token == "" {
		return j.deliver(ctx, http.MethodDelete, target+"/"+name, header, nil, http.StatusNotFound, http.StatusGone)
	}
	var credential struct {
		Name  string `json:"name"`
		Value struct {
			Token string `json:"token"`
		} `json:"value"`
		ExpiresAt *int64 `json:"expiresAt"`
	}
	credential.Name, credential.Value.Token = name, state.Token
	if state.ExpiresAt != nil {
		credential.ExpiresAt = new(state.ExpiresAt.Unix())
	}
	body, err := json.Marshal(credential)
	if err != nil {
		return err
	}
	return j.deliver(ctx, http.MethodPost, target, header, body)
}
