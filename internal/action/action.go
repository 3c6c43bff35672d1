// Package action runs typed operations, such as appending a row, through a
// connection, so that the caller never handles a token. One Table feeds the
// API, the pages, the command line, OpenAPI and MCP.
package action

import (
	"context"
	"encoding/json"
	"slices"
	"strings"
	"sync"

	"github.com/google/jsonschema-go/jsonschema"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/outbound"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/remote"
)

// Connection is what an action calls its provider through.
type Connection = outbound.Client

// Spec is what an action says about itself.
type Spec struct {
	ID          string // SET.VERB, where SET is what a manifest lists under actions
	Description string
	Scopes      []string // any one suffices; the first is the one to ask for
	ReadOnly    bool     // it changes nothing
	Destructive bool     // it may overwrite or remove something, or cannot be taken back
	Idempotent  bool     // running it twice leaves things as running it once does
}

// Action is one operation, with its input and output types erased.
type Action struct {
	Spec

	// The schemas are built on first use and then shared: do not change them.
	InputSchema, OutputSchema func() *jsonschema.Schema
	// Tool is set instead of them for a remote server's action, which is in no Runner's Table.
	Tool *remote.Tool

	run func(context.Context, *Connection, json.RawMessage) (any, error)
}

// Define makes an action of a function. In and Out are structs whose json and
// jsonschema tags are the action's public interface; a field is required
// unless it is omitempty or omitzero.
func Define[In, Out any](spec Spec, run func(context.Context, *Connection, In) (Out, error)) *Action {
	spec.Idempotent = spec.Idempotent || spec.ReadOnly
	a := &Action{Spec: spec, InputSchema: sync.OnceValue(schemaFor[In]), OutputSchema: sync.OnceValue(schemaFor[Out])}
	a.run = func(ctx context.Context, conn *Connection, raw json.RawMessage) (any, error) {
		var in In
		if err := a.decode(raw, &in); err != nil {
			return nil, err
		}
		if len(spec.Scopes) > 0 {
			if err := conn.Require(spec.Scopes...); err != nil {
				return nil, err
			}
		}
		out, err := run(ctx, conn, in)
		if err != nil {
			return nil, err
		}
		return out, nil
	}
	return a
}

// Set is the action set that the action belongs to, such as "sheets".
func (a *Action) Set() string {
	set, _, _ := strings.Cut(a.ID, ".")
	return set
}

// OfferedBy reports whether a provider's manifest lists the action's set.
func (a *Action) OfferedBy(p *manifest.Provider) bool { return slices.Contains(p.Actions, a.Set()) }

// Table is every action there is, in the order in which lists show them.
type Table []*Action

// Find returns the action with the given id, or a not_found problem.
func (t Table) Find(id string) (*Action, error) {
	if i := slices.IndexFunc(t, func(a *Action) bool { return a.ID == id }); i >= 0 {
		return t[i], nil
	}
	ids := make([]string, len(t))
	for i, a := range t {
		ids[i] = a.ID
	}
	return nil, problem.New(problem.NotFound, "There is no action %.64q.%s The actions are %s.", id, suggestion(id, ids), strings.Join(ids, ", "))
}

// Allowed returns the actions that a key's rules allow.
func (t Table) Allowed(rules access.Rules) Table {
	return slices.DeleteFunc(slices.Clone(t), func(a *Action) bool { return !rules.AllowsAction(a.ID, a.ReadOnly) })
}

// ReadOnlyByID tells of each action whether it is read-only.
func (t Table) ReadOnlyByID() map[string]bool {
	readOnly := make(map[string]bool, len(t))
	for _, a := range t {
		readOnly[a.ID] = a.ReadOnly
	}
	return readOnly
}
