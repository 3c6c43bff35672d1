package notify

import (
	"context"
	"encoding/json"
	"net/http"
	"strconv"
	"strings"

	"github.com/grantd/grantd/internal/grant"
)

// Engine is a workflow engine that has a credential store of its own.
type Engine struct {
	url, token string
	http       *http.Client
}

// NewEngine makes one. The token may be empty.
func NewEngine(url, token string) *Engine {
	return &Engine{strings.TrimRight(url, "/"), token, deliveryClient()}
}

// Push brings the engine up to date on one name, which had reached a sequence.
// It looks again after sending, so that a slow delivery which lands on top of a
// newer one is put right even by an engine that ignores Grantd-Sequence.
func (e *Engine) Push(ctx context.Context, grants *grant.Records, orgID, name string, sequence int64) error {
	org, err := grants.Store.OrgByID(ctx, orgID)
	for sent := int64(0); err == nil; {
		var state grant.State
		if state, err = grants.State(ctx, orgID, name); err != nil || state.Sequence == sent {
			break
		}
		if err = e.send(ctx, org.Slug, name, state); err != nil && state.Sequence > sequence && sent == 0 {
			return nil // the later change's push will keep trying, so an outage leaves one a name
		}
		sent = state.Sequence
	}
	return err
}

func (e *Engine) send(ctx context.Context, org, name string, state grant.State) error {
	target := e.url + "/credentials"
	header := http.Header{"Grantd-Org": {org}, "Grantd-Sequence": {strconv.FormatInt(state.Sequence, 10)}}
	if e.token != "" {
		header.Set("Authorization", "Bearer "+e.token)
	}
	if state.Token == "" {
		return deliver(ctx, e.http, http.MethodDelete, target+"/"+name, header, nil, http.StatusNotFound, http.StatusGone)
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
	return deliver(ctx, e.http, http.MethodPost, target, header, body)
}
