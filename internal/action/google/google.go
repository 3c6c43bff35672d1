// Package google has the actions for Sheets, Drive, Docs, Gmail and Calendar,
// built on Google's own Go clients.
package google

import (
	"cmp"
	"context"
	"net/http"
	"slices"

	"github.com/google/jsonschema-go/jsonschema"
	"google.golang.org/api/option"

	"github.com/grantd/grantd/internal/action"
	"github.com/grantd/grantd/internal/problem"
)

// Actions returns the table of Google's actions.
func Actions() action.Table {
	return slices.Concat(sheetsActions(), driveActions(), docsActions(), gmailActions(), calendarActions())
}

// api is one of Google's APIs, with the words that its errors need.
type api struct {
	set, name string
	thing     string // what its ids name; empty for a request that names nothing
	missing   string // the reason given for an unknown id
}

// session is an API as one run of an action reaches it.
type session struct {
	api
	conn         *action.Connection
	scopes       []string // those that suffice for its requests
	actionScopes []string // and for the whole action
	files        *namedFiles
}

// client is a session with Google's own client for its API.
type client[Service any] struct {
	session
	service *Service
}

type serviceMaker[Service any] = func(context.Context, ...option.ClientOption) (*Service, error)

// define makes an action whose function gets its API's client.
func define[Service, In, Out any](
	a api, newService serviceMaker[Service],
	spec action.Spec, run func(context.Context, client[Service], In) (Out, error),
) *action.Action {
	return action.Define(spec, func(ctx context.Context, conn *action.Connection, in In) (out Out, err error) {
		c, err := newClient(ctx, session{a, conn, spec.Scopes, spec.Scopes, &namedFiles{}}, newService)
		if err != nil {
			return out, err
		}
		if spec.ID == a.set+".create" {
			c.session = c.about("", "")
		}
		// Sheets and Docs do not know shortcuts. They changed nothing if they could not open the file.
		out, err = run(ctx, c, in)
		if a != driveAPI && (hasReason(err, reasonFileNotFound) || hasReason(err, reasonUnsupportedFile)) && c.followShortcut(ctx) {
			return run(ctx, c, in)
		}
		return out, err
	})
}

// newClient makes a client that sends everything through the connection, which holds the token.
func newClient[Service any](ctx context.Context, s session, newService serviceMaker[Service]) (client[Service], error) {
	if !s.reaches(s.api) {
		return client[Service]{}, problem.New(problem.NotFound, "This needs %s too, which %s does not offer. Use a credential whose provider lists %q among its actions.",
			s.name, s.conn.Provider.Name, s.set)
	}
	service, err := newService(ctx, option.WithEndpoint(s.conn.Access.Endpoints[s.set]), option.WithHTTPClient(&http.Client{
		Transport:     transport{s.conn, s.files},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}))
	return client[Service]{s, service}, err
}

// reaches reports whether the manifest lets the token go to an API.
func (s session) reaches(a api) bool { return s.conn.Access.Endpoints[a.set] != "" }

// using is the session for requests that are not the action's main one.
func (s session) using(a api, scopes []string) session {
	s.api, s.scopes = a, scopes
	return s
}

// about is the session for a request whose id names another kind of thing than most of its API's.
func (s session) about(thing, missing string) session {
	s.thing, s.missing = thing, missing
	return s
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

func oneOf(choices ...any) *jsonschema.Schema {
	return &jsonschema.Schema{Type: "string", Enum: choices}
}
