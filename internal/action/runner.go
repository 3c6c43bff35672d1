package action

import (
	"context"
	"encoding/json"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/audit"
	"github.com/grantd/grantd/internal/outbound"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/remote"
)

// MaxInputBytes bounds an action's JSON input.
const MaxInputBytes = 10 << 20

// timeout bounds a whole action, with all its requests and retries.
const timeout = 90 * time.Second

// Runner runs a table's actions for callers.
type Runner struct {
	connections *outbound.Service
	trail       *audit.Trail
	table       Table
	remote      *remote.Service
	memory      memory
}

// NewRunner makes a runner for the actions in a table, and for remote servers' tools.
func NewRunner(connections *outbound.Service, trail *audit.Trail, table Table, servers *remote.Service) *Runner {
	return &Runner{connections: connections, trail: trail, table: table, remote: servers}
}

// Table lists the actions that the runner knows.
func (r *Runner) Table() Table { return r.table }

// Run checks that the caller may use the credential, and runs an action
// through it. Empty input counts as {}. The result is the action's output type.
func (r *Runner) Run(ctx context.Context, caller *access.Caller, credential, actionID string, input json.RawMessage) (any, error) {
	// RunOn would refuse it too, but only after a token was refreshed and a use recorded.
	if a, err := r.table.Find(actionID); err == nil {
		if err := caller.CheckAction(a.ID, a.ReadOnly); err != nil {
			return nil, r.trail.RefuseByRule(caller, credential, err)
		}
	}
	conn, err := r.connections.Open(ctx, caller, credential)
	if err != nil {
		return nil, err
	}
	return r.RunOn(ctx, caller, conn, actionID, input)
}

// RunOn is Run for a connection that is already open. Every action passes
// through it, so it is where a key's rules are enforced.
func (r *Runner) RunOn(ctx context.Context, caller *access.Caller, conn *outbound.Client, actionID string, input json.RawMessage) (any, error) {
	a, err := r.find(ctx, caller, conn, actionID)
	if err != nil {
		return nil, err
	}
	if err := caller.CheckAction(a.ID, a.ReadOnly); err != nil {
		return nil, r.trail.RefuseByRule(caller, conn.Name, err)
	}
	if a.Tool == nil && !a.OfferedBy(conn.Provider) {
		return nil, problem.New(problem.NotFound, "%s is a connection to %s, which does not offer %s. Use a credential whose provider lists %q among its actions.",
			conn.Name, conn.Provider.Name, a.ID, a.Set())
	}
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	ctx, giveBack := r.memory.lend(ctx)
	defer giveBack()
	if err := ReserveJSON(ctx, input); err != nil {
		return nil, err
	}
	return a.run(ctx, conn, input)
}
