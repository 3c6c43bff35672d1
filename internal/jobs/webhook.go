package jobs

import (
	"context"
	"encoding/json"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/riverqueue/river"
	webhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"

	"github.com/grantd/grantd/internal/credential"
	"github.com/grantd/grantd/internal/store"
)

const webhookFor = 72 * time.Hour

// webhookJob holds its whole message, which tells of a moment and not of the present.
type webhookJob struct {
	ID      string  `json:"id"`
	Message message `json:"message"`
}

func (webhookJob) Kind() string { return "webhook" }

type message struct {
	Type      string    `json:"type"`
	Timestamp time.Time `json:"timestamp"`
	Data      subject   `json:"data"`
}

type subject struct {
	Org       string                `json:"org"`
	ID        string                `json:"id"`
	Name      string                `json:"name"`
	User      string                `json:"user"`
	Provider  string                `json:"provider"`
	Status    store.Status          `json:"status"`
	Account   credential.Account    `json:"account"`
	Sequence  int64                 `json:"sequence"`
	LastError *credential.LastError `json:"last_error"`
}

func newWebhookJob(ctx context.Context, tx *store.Tx, event string, g *store.Grant) (webhookJob, error) {
	org, err := tx.OrgByID(ctx, g.OrganizationID)
	if err != nil {
		return webhookJob{}, err
	}
	data := subject{
		Org: org.Slug, ID: g.ID, Name: g.Name(), User: g.Owner, Provider: g.Provider.ID(), Status: g.Status,
		Account: credential.Account{ID: g.ProviderAccountID, Label: g.AccountLabel}, Sequence: g.Sequence,
	}
	if e := g.LastError; e != nil {
		data.LastError = &credential.LastError{Code: e.Code, Detail: e.Detail, At: e.At}
	}
	return webhookJob{"msg_" + store.NewID(), message{event, time.Now().UTC(), data}}, nil
}

func (j *Jobs) notify(ctx context.Context, job *river.Job[webhookJob]) error {
	err := j.post(ctx, job.Args)
	if err != nil && time.Since(job.CreatedAt) > webhookFor {
		j.o.Log.Error("gave up on a webhook", "id", job.Args.ID, "error", err)
		return river.JobCancel(err)
	}
	return j.retry(job.JobRow, err, 10*time.Minute)
}

func (j *Jobs) post(ctx context.Context, job webhookJob) error {
	signer, err := webhooks.NewWebhookRaw([]byte(j.o.WebhookSecret))
	if strings.HasPrefix(j.o.WebhookSecret, "whsec_") {
		signer, err = webhooks.NewWebhook(j.o.WebhookSecret)
	}
	if err != nil {
		return err
	}
	body, err := json.Marshal(job.Message)
	if err != nil {
		return err
	}
	now := time.Now()
	signature, err := signer.Sign(job.ID, now, body)
	if err != nil {
		return err
	}
	return j.deliver(ctx, http.MethodPost, j.o.WebhookURL, http.Header{
		"Webhook-Id": {job.ID}, "Webhook-Timestamp": {strconv.FormatInt(now.Unix(), 10)}, "Webhook-Signature": {signature},
	}, body)
}
