package notify

import (
	"context"
	"encoding/json"
	"net/http"
	"strconv"
	"strings"
	"time"

	webhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"

	"github.com/grantd/grantd/internal/credential"
	"github.com/grantd/grantd/internal/store"
)

// Webhook is a receiver of events.
type Webhook struct {
	url, secret string
	http        *http.Client
}

// NewWebhook makes one.
func NewWebhook(url, secret string) *Webhook { return &Webhook{url, secret, deliveryClient()} }

// Event holds its whole message, which tells of a moment and not of the present.
type Event struct {
	ID      string  `json:"id"`
	Message message `json:"message"`
}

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

// NewEvent describes a change to a grant, in the transaction that makes it.
func NewEvent(ctx context.Context, tx *store.Tx, event string, g *store.Grant) (Event, error) {
	org, err := tx.OrgByID(ctx, g.OrganizationID)
	if err != nil {
		return Event{}, err
	}
	data := subject{
		Org: org.Slug, ID: g.ID, Name: g.Name(), User: g.Owner, Provider: g.Provider.ID(), Status: g.Status,
		Account: credential.Account{ID: g.ProviderAccountID, Label: g.AccountLabel}, Sequence: g.Sequence,
	}
	if e := g.LastError; e != nil {
		data.LastError = &credential.LastError{Code: e.Code, Detail: e.Detail, At: e.At}
	}
	return Event{"msg_" + store.NewID(), message{event, time.Now().UTC(), data}}, nil
}

// Post signs an event as Standard Webhooks specifies, and sends it.
func (w *Webhook) Post(ctx context.Context, event Event) error {
	signer, err := webhooks.NewWebhookRaw([]byte(w.secret))
	if strings.HasPrefix(w.secret, "whsec_") {
		signer, err = webhooks.NewWebhook(w.secret)
	}
	if err != nil {
		return err
	}
	body, err := json.Marshal(event.Message)
	if err != nil {
		return err
	}
	now := time.Now()
	signature, err := signer.Sign(event.ID, now, body)
	if err != nil {
		return err
	}
	return deliver(ctx, w.http, http.MethodPost, w.url, http.Header{
		"Webhook-Id": {event.ID}, "Webhook-Timestamp": {strconv.FormatInt(now.Unix(), 10)}, "Webhook-Signature": {signature},
	}, body)
}
