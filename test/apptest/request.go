package apptest

import (
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/tidwall/gjson"

	"github.com/grantd/grantd/internal/connect"
)

// Reply is a response, read whole. A request that got none has Status 0 and its error as Body.
type Reply struct {
	URL    *url.URL
	Status int
	Header http.Header
	Body   string

	t *testing.T
}

// Get reads a gjson path of the body.
func (r *Reply) Get(path string) gjson.Result { return gjson.Get(r.Body, path) }

// Want fails the test unless the reply has a status.
func (r *Reply) Want(status int) *Reply {
	r.t.Helper()
	if r.Status != status {
		r.t.Fatalf("%s: got %d, want %d: %.600s", r.URL.Path, r.Status, status, r.Body)
	}
	return r
}

// WantProblem fails the test unless the reply is a problem with a status and a code.
func (r *Reply) WantProblem(status int, code string) *Reply {
	r.t.Helper()
	if r.Want(status); r.Get("code").Str != code || r.Header.Get("Content-Type") != "application/problem+json" || r.Get("detail").Str == "" {
		r.t.Fatalf("%s: want the problem %s, got %s %.600s", r.URL.Path, code, r.Header.Get("Content-Type"), r.Body)
	}
	return r
}

// WantText fails the test unless the body holds each of the texts.
func (r *Reply) WantText(texts ...string) *Reply {
	r.t.Helper()
	for _, text := range texts {
		if !strings.Contains(r.Body, text) {
			r.t.Fatalf("%s (%d) lacks %q: %.2000s", r.URL.Path, r.Status, text, r.Body)
		}
	}
	return r
}

// client keeps no connection open, so that no server waits for one when it stops.
var client = &http.Client{
	Transport: &http.Transport{DisableKeepAlives: true}, Timeout: 2 * time.Minute,
	CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
}

// send never fails the test itself, so any goroutine may call it.
func send(t *testing.T, with *http.Client, method, target string, body io.Reader, headers []string) *Reply {
	req, err := http.NewRequestWithContext(t.Context(), method, target, body)
	if err != nil {
		return &Reply{URL: &url.URL{}, Body: err.Error(), t: t}
	}
	for i := 0; i < len(headers); i += 2 {
		req.Header.Set(headers[i], headers[i+1])
	}
	req.Host = req.Header.Get("Host")
	resp, err := with.Do(req)
	if err != nil {
		return &Reply{URL: req.URL, Body: err.Error(), t: t}
	}
	defer resp.Body.Close()
	text, _ := io.ReadAll(resp.Body)
	return &Reply{resp.Request.URL, resp.StatusCode, resp.Header, string(text), t}
}

// As calls the API with a key, and headers in pairs. The body is nil, a string
// or a reader to send as it is, or a value to send as JSON.
func (r *Replica) As(key, method, path string, body any, headers ...string) *Reply {
	var content io.Reader
	switch body := body.(type) {
	case nil:
	case io.Reader:
		content = body
	case string:
		content = strings.NewReader(body)
	default:
		encoded, _ := json.Marshal(body)
		content = bytes.NewReader(encoded)
	}
	if content != nil {
		headers = append([]string{"Content-Type", "application/json"}, headers...)
	}
	if key != "" {
		headers = append([]string{"Authorization", "Bearer " + key}, headers...)
	}
	return send(r.world.T, client, method, r.URL+path, content, headers)
}

// API is As with the World's key.
func (r *Replica) API(method, path string, body any, headers ...string) *Reply {
	return r.As(r.world.Key, method, path, body, headers...)
}

// Fetch asks for a credential, whose name may end in a query.
func (r *Replica) Fetch(name string) *Reply {
	return r.API(http.MethodGet, "/v1/credentials/"+name, nil)
}

// Token fetches an access token, which must be there.
func (r *Replica) Token(name string) string {
	r.world.T.Helper()
	return r.Fetch(name).Want(http.StatusOK).Get("access_token").Str
}

// Refresh forces a refresh.
func (r *Replica) Refresh(name string) *Reply {
	return r.API(http.MethodPost, "/v1/credentials/"+name+"/refresh", nil)
}

// Disconnect ends a connection, which must be there.
func (r *Replica) Disconnect(name string) {
	r.world.T.Helper()
	r.API(http.MethodDelete, "/v1/credentials/"+name, nil).Want(http.StatusNoContent)
}

// Import connects acme, or a provider that extends it, without a flow.
func (w *World) Import(provider, name string) {
	w.T.Helper()
	tokens := w.Acme.Issue("ana")
	w.API(http.MethodPut, "/v1/credentials/"+name, connect.Import{
		Provider: provider, AccessToken: tokens.AccessToken, RefreshToken: tokens.RefreshToken, ExpiresAt: new(w.Acme.ExpiresAt(tokens.AccessToken)),
	}).Want(http.StatusOK)
}
