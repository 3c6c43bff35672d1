package consent

import (
	"context"
	"errors"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/store"
)

// Sweep ends flows whose time is up.
func (s *Service) Sweep(ctx context.Context) error {
	const batch = 500
	for more := true; more; {
		flows, err := s.Grants.Store.ExpiredFlows(ctx, batch)
		if err != nil {
			return err
		}
		for i := range flows {
			event := ""
			if flows[i].HoldsTokens() {
				event = "connect.expired"
			}
			err := s.discard(ctx, &flows[i], event, access.System, "It was not completed within ten minutes, so its tokens were discarded.")
			if err != nil && !errors.Is(err, store.ErrNotFound) {
				return err
			}
		}
		more = len(flows) == batch
	}
	return s.Grants.Store.SweepCallbacks(ctx)
}

// discard ends a flow without a grant. Tokens that it held are revoked as a
// disconnected grant's are. An empty event is not audited.
func (s *Service) discard(ctx context.Context, f *store.Flow, event string, by access.Actor, detail string) error {
	return s.Grants.Store.Tx(ctx, func(tx *store.Tx) error {
		if err := tx.EndFlow(ctx, f); err != nil || event == "" {
			return err
		}
		if f.HoldsTokens() {
			c, err := s.Grants.UnsealConsent(f)
			if err != nil {
				return err
			}
			intended := &store.Grant{
				OrganizationID: f.OrganizationID, Provider: f.Provider, CredentialName: f.CredentialName,
				ClientID: f.ClientID, AccountVerified: c.Grant.Account.ID != "",
			}
			if err := s.Revoker.Queue(ctx, tx, intended, c.Grant); err != nil {
				return err
			}
		}
		return tx.Audit(ctx, flowEvent(f, event, by, detail))
	})
}

func flowEvent(f *store.Flow, event string, by access.Actor, detail string) store.Event {
	return store.Event{OrgID: f.OrganizationID, Type: event, Actor: by, Credential: f.CredentialName, Detail: detail}
}
