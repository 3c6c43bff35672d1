package jobs

import (
	"context"
	"time"

	"github.com/riverqueue/river"

	"github.com/grantd/grantd/internal/revoke"
	"github.com/grantd/grantd/internal/store"
)

const revokeFor = 12 * time.Hour

// refreshJob is enqueued only by the first release.
type refreshJob struct {
	Due []store.GrantVersion `json:"due"`
}

func (refreshJob) Kind() string { return "refresh" }

// refresh never fails: a failure is recorded in the grant, with the time of its next try.
func (j *Jobs) refresh(ctx context.Context, job *river.Job[refreshJob]) error {
	for _, tokens := range job.Args.Due {
		if ctx.Err() != nil || time.Since(job.CreatedAt) > 2*claimTerm {
			break // the grants have been claimed anew
		}
		_ = j.services.Refresher.Refresh(ctx, tokens)
	}
	return nil
}

type revokeJob struct {
	OrgID        string `json:"org"`
	RevocationID string `json:"revocation"`
}

func (revokeJob) Kind() string { return "revoke" }

// Revoke enqueues the telling of a provider.
func (j *Jobs) Revoke(ctx context.Context, tx *store.Tx, r *store.Revocation) error {
	return j.enqueue(ctx, tx, revokeJob{r.OrganizationID, r.ID}, providerQueue(r.Provider.ID()))
}

func (j *Jobs) revoke(ctx context.Context, job *river.Job[revokeJob]) error {
	err := j.services.Revoker.RevokeAtProvider(ctx, job.Args.OrgID, job.Args.RevocationID, time.Since(job.CreatedAt) > revokeFor)
	return j.retry(job.JobRow, err, 10*time.Minute)
}

type lookUpJob struct {
	OrgID string `json:"org"`
	Name  string `json:"name"`
}

func (lookUpJob) Kind() string { return "account_lookup" }

// LookUpAccount enqueues the naming of a grant's account.
func (j *Jobs) LookUpAccount(ctx context.Context, tx *store.Tx, g *store.Grant) error {
	return j.enqueue(ctx, tx, lookUpJob{g.OrganizationID, g.CredentialName}, providerQueue(g.Provider.ID()))
}

func (j *Jobs) lookUp(ctx context.Context, job *river.Job[lookUpJob]) error {
	err := j.services.Connector.LookUpAccount(ctx, job.Args.OrgID, job.Args.Name)
	if err != nil && time.Since(job.CreatedAt) > revoke.LookUpFor {
		return river.JobCancel(err) // the grant works without its account's name
	}
	return j.retry(job.JobRow, err, 10*time.Minute)
}
