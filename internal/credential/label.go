package credential

import (
	"context"
	"errors"
	"strings"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/internal/text"
)

// SetLabel changes what people call a connection. An empty label removes it.
func (s *Service) SetLabel(ctx context.Context, caller *access.Caller, name, label string) error {
	if err := s.grants.CheckAccess(caller, name, access.Manage); err != nil {
		return err
	}
	if label = strings.TrimSpace(label); label != "" && !text.IsLabel(label) {
		return problem.New(problem.InvalidRequest, "A label is one line of up to %d characters.", text.MaxLabel)
	}
	return s.grants.Update(ctx, caller, name, func(tx *store.Tx, g *store.Grant) error {
		if g.Label == label {
			return nil
		}
		g.Label = label
		return errors.Join(tx.UpdateGrant(ctx, g), grant.Audit(ctx, tx, "grant.label_changed", caller.Actor, g, label))
	})
}
