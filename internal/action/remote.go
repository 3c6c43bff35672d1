package action

import (
	"bytes"
	"context"
	"encoding/json"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/credential"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/remote"
)

// ToolError is the cause of a problem that a remote tool itself reported.
type ToolError struct{ Result json.RawMessage }

func (*ToolError) Error() string { return "the tool reported an error" }

// Offered returns the actions of one connection that the caller's rules allow.
// The caller must be one who may see c. With an error, the built-in ones are still there.
func (r *Runner) Offered(ctx context.Context, caller *access.Caller, c *credential.Credential, p *manifest.Provider, wait remote.Wait) (Table, error) {
	offered := slices.DeleteFunc(slices.Clone(r.table), func(a *Action) bool { return !a.OfferedBy(p) })
	if p.MCP.URL == "" {
		return offered.Allowed(caller.Rules), nil
	}
	key := remote.Key{GrantID: c.ID, ConnectedAt: c.ConnectedAt.UnixMilli(), URL: p.MCP.URL}
	tools, err := r.remote.Tools(ctx, key, func(ctx context.Context) (*Connection, error) { return r.connections.OpenToList(ctx, caller, c.Name) }, wait)
	for _, t := range tools {
		offered = append(offered, r.remoteAction(p, t))
	}
	return offered.Allowed(caller.Rules), err
}

// find returns a built-in action, or a tool of the connection's server.
func (r *Runner) find(ctx context.Context, caller *access.Caller, conn *Connection, id string) (*Action, error) {
	p := conn.Provider
	if a, err := r.table.Find(id); err == nil || p.MCP.URL == "" {
		return a, err
	}
	// Whether it is read-only is not yet known, but a name that the rules leave out costs no call.
	if err := caller.CheckAction(id, true); err != nil {
		return nil, r.trail.RefuseByRule(caller, conn.Name, err)
	}
	var ids []string
	for _, wait := range []remote.Wait{remote.UntilListed, remote.UntilFresh} { // the tool may be new
		tools, err := r.remote.Tools(ctx, remote.KeyOf(conn), func(context.Context) (*Connection, error) { return conn, nil }, wait)
		if err != nil {
			return nil, err
		}
		ids = ids[:0]
		for _, t := range tools {
			if ids = append(ids, p.ID+"."+t.Name); ids[len(ids)-1] == id {
				return r.remoteAction(p, t), nil
			}
		}
	}
	if whole := p.ID + "." + id; slices.Contains(ids, whole) {
		ids, id = []string{whole}, whole
	}
	return nil, problem.New(problem.NotFound, "%s offers no such action.%s `grantd actions %[1]s` lists those that it does.", conn.Name, suggestion(id, ids))
}

func (r *Runner) remoteAction(p *manifest.Provider, t *remote.Tool) *Action {
	a := &Action{Spec: Spec{ID: p.ID + "." + t.Name, Description: t.Description, Scopes: []string{}}, Tool: t}
	a.ReadOnly, a.Destructive, a.Idempotent = t.Hints()
	a.run = func(ctx context.Context, conn *Connection, input json.RawMessage) (any, error) {
		if input = bytes.TrimSpace(input); len(input) == 0 || string(input) == "null" {
			input = json.RawMessage("{}")
		} else if input[0] != '{' || !json.Valid(input) {
			return nil, problem.New(problem.InvalidRequest, "The input of %s must be a JSON object of the tool's arguments.", a.ID)
		}
		result, err := r.remote.Call(ctx, conn, t, input)
		if err != nil {
			return nil, err
		}
		if !gjson.GetBytes(result, "isError").Bool() {
			return result, nil
		}
		var said []string
		for _, part := range gjson.GetBytes(result, "content.#.text").Array() {
			said = append(said, part.Str)
		}
		failure := problem.New(problem.ProviderRejected, "%s failed: %.2000s", a.ID, conn.Redact(strings.Join(said, " ")))
		failure.Reason, failure.Cause = "tool_error", &ToolError{result}
		return nil, failure
	}
	return a
}
