package grant

import (
	"context"
	"time"

	"github.com/grantd/grantd/internal/store"
)

// State is what an engine with its own credential store should hold for a name.
type State struct {
	Sequence  int64
	Token     string // empty when the engine should hold nothing
	ExpiresAt *time.Time
}

// State returns the current state of a name that is or was connected.
func (r *Records) State(ctx context.Context, orgID, name string) (State, error) {
	g, err := r.Store.LastGrant(ctx, orgID, name)
	if err != nil {
		return State{}, err
	}
	if g.Status != store.Connected {
		return State{Sequence: g.Sequence}, nil
	}
	secrets, err := r.Store.Secrets(g)
	return State{g.Sequence, secrets.AccessToken, g.AccessTokenExpiresAt}, err
}
