package client

import (
	"context"
	"encoding/json"
	"net/http"
	"net/url"
)

// List returns the credentials that the key can reach, without their tokens.
func (c *Client) List(ctx context.Context) ([]Credential, error) {
	return listAll[Credential](ctx, c, "/v1/credentials")
}

// Action describes an operation that [Client.Call] can run.
type Action struct {
	ID          string          `json:"id"`
	Description string          `json:"description"`
	ReadOnly    bool            `json:"read_only"`
	InputSchema json.RawMessage `json:"input_schema"`
}

// Actions returns the actions that a credential offers or, given no name, all that are built in.
func (c *Client) Actions(ctx context.Context, name string) ([]Action, error) {
	if name == "" {
		return listAll[Action](ctx, c, "/v1/actions")
	}
	return listAll[Action](ctx, c, "/v1/credentials/"+url.PathEscape(name)+"/actions")
}

func listAll[T any](ctx context.Context, c *Client, path string) (all []T, err error) {
	for query := (url.Values{"limit": {"1000"}}); ; {
		var page struct { // a reply has one of the two lists
			Credentials   []T    `json:"credentials"`
			Actions       []T    `json:"actions"`
			NextPageToken string `json:"next_page_token"`
		}
		if err := c.send(ctx, http.MethodGet, path+"?"+query.Encode(), nil, &page); err != nil {
			return nil, err
		}
		if all = append(append(all, page.Credentials...), page.Actions...); page.NextPageToken == "" {
			return all, nil
		}
		query.Set("page_token", page.NextPageToken)
	}
}

// Checked is a credential, without its token, after [Client.Check].
type Checked struct {
	Credential
	// Steps are each "ok", "skipped" where the provider has no such request, or an error code.
	Steps struct {
		Refresh string `json:"refresh"`
		Account string `json:"account"`
	} `json:"checked"`
}

// Check has the provider asked now whether a connection works, even one that is
// marked reconnect_required. It fails as [Client.Get] would afterwards.
func (c *Client) Check(ctx context.Context, name string) (*Checked, error) {
	defer c.tokens.forget(c.cacheKey(name), nil)
	var checked Checked
	if err := c.do(ctx, http.MethodPost, name, "/check", nil, &checked); err != nil {
		return nil, err
	}
	return &checked, nil
}
