package grant

import (
	"context"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/store"
)

// The events that change what an engine or a webhook should know.
const (
	EventConnected         = "grant.connected"
	EventRefreshed         = "grant.refreshed"
	EventReconnectRequired = "grant.reconnect_required"
	EventRevoked           = "grant.revoked"
)

// Jobs enqueues background work in the transaction that causes it.
type Jobs interface {
	// Announce tells the engine and the webhook of one of the events above.
	Announce(ctx context.Context, tx *store.Tx, event string, g *store.Grant) error
	// Revoke arranges a call of revoke.Service.RevokeAtProvider.
	Revoke(ctx context.Context, tx *store.Tx, r *store.Revocation) error
	// LookUpAccount arranges a call of connect.Service.LookUpAccount.
	LookUpAccount(ctx context.Context, tx *store.Tx, g *store.Grant) error
}

// Announce audits an event and enqueues its notices, in the transaction that makes it so.
func (r *Records) Announce(ctx context.Context, tx *store.Tx, event string, by access.Actor, g *store.Grant, detail string) error {
	if err := Audit(ctx, tx, event, by, g, detail); err != nil {
		return err
	}
	return r.Jobs.Announce(ctx, tx, event, g)
}

// Audit records an event about a grant.
func Audit(ctx context.Context, tx *store.Tx, event string, by access.Actor, g *store.Grant, detail string) error {
	return tx.Audit(ctx, store.Event{OrgID: g.OrganizationID, Type: event, Actor: by, Credential: g.CredentialName, Detail: detail})
}
