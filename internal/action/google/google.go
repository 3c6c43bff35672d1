// Package google has the actions for Sheets, Drive, Docs, Gmail and Calendar,
// built on Google's own Go clients.
package google

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"net/http"
	"slices"

	"google.golang.org/api/option"

	"github.com/grantd/grantd/internal/action"
	"github.com/grantd/grantd/internal/problem"
)

// maxReplyBytes bounds what one of Google's replies may make us hold in memory.
const maxReplyBytes = 32 << 20

// Actions returns the table of Google's actions.
func Actions() action.Table {
	return slices.Concat(sheetsActions(), driveActions(), docsActions(), gmailActions(), calendarActions())
}

func scopes(names ...string) []string {
	urls := make([]string, len(names))
	for i, name := range names {
		urls[i] = "https://www.googleapis.com/auth/" + name
	}
	return urls
}

// api is one of Google's APIs, with the words that its errors need.
type api struct {
	set, name string
	thing     string // what its ids name
	missing   string // the reason given for an unknown id
}

// session is an API as one connection reaches it.
type session struct {
	api
	conn  *action.Connection
	scope string // the one to ask for, should Google find the token lacking
}

// define makes an action whose function gets its API's client. That client
// sends everything through the connection, which holds the token.
func define[Service, In, Out any](
	a api, newService func(context.Context, ...option.ClientOption) (*Service, error),
	spec action.Spec, run func(context.Context, client[Service], In) (Out, error),
) *action.Action {
	return action.Define(spec, func(ctx context.Context, conn *action.Connection, in In) (out Out, err error) {
		service, err := newService(ctx, option.WithEndpoint(conn.Access.Endpoints[a.set]), option.WithHTTPClient(&http.Client{
			Transport:     transport{conn},
			CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
		}))
		if err != nil {
			return out, err
		}
		return run(ctx, client[Service]{session{a, conn, spec.Scopes[0]}, service}, in)
	})
}

type client[Service any] struct {
	session
	service *Service
}

// transport bounds replies, and sees that a request can be sent again after a 401.
type transport struct{ conn *action.Connection }

func (t transport) RoundTrip(req *http.Request) (*http.Response, error) {
	if req.Body != nil && req.GetBody == nil { // as Gmail's client leaves a send
		body, err := io.ReadAll(req.Body)
		if err = errors.Join(err, req.Body.Close()); err != nil {
			return nil, err
		}
		req = req.Clone(req.Context())
		req.GetBody = func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(body)), nil }
		req.Body, _ = req.GetBody()
	}
	resp, err := t.conn.RoundTrip(req)
	if err != nil {
		return nil, err
	}
	resp.Body = http.MaxBytesReader(nil, resp.Body, maxReplyBytes)
	if req.Method == http.MethodGet { // the reply to a write is small, and must be heard
		resp.Body = reservedBody{limitCells(req.Context(), resp.Body), req.Context()}
	}
	return resp, nil
}

// reservedBody claims memory for a reply as it arrives.
type reservedBody struct {
	io.ReadCloser
	ctx context.Context
}

func (b reservedBody) Read(p []byte) (int, error) {
	n, err := b.ReadCloser.Read(p)
	if refusal := action.ReserveJSON(b.ctx, p[:n]); refusal != nil {
		return 0, refusal
	}
	return n, err
}

func invalid(format string, args ...any) error {
	return problem.New(problem.InvalidRequest, format, args...)
}

func pageSize(limit, standard, largest int) (int, error) {
	if limit < 0 || limit > largest {
		return 0, invalid(`"limit" must be between 1 and %d. Use "page_token" to get more.`, largest)
	}
	return cmp.Or(limit, standard), nil
}

// fill fetches pages until it has limit items or there are no more, because
// Google's pages may be short, or even empty, while more follow.
func fill[T any](limit int, token string, fetch func(size int64, token string) ([]T, string, error)) (items []T, next string, err error) {
	const maxRequests = 20
	items = []T{}
	for range maxRequests {
		var page []T
		if page, token, err = fetch(int64(limit-len(items)), token); err != nil {
			return nil, "", err
		}
		if items = append(items, page...); token == "" || len(items) >= limit {
			break
		}
	}
	return items, token, nil
}

// orZero guards against a reply that leaves out an object.
func orZero[T any](p *T) *T {
	if p == nil {
		return new(T)
	}
	return p
}
