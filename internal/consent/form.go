package consent

import (
	"context"

	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/store"
)

// Enter connects a method that needs no consent screen, from a member's form.
// A refusal is an error and changes nothing, so the form can be sent again.
func (s *Service) Enter(ctx context.Context, start Start) (*Outcome, error) {
	f, p, err := s.memberFlow(ctx, start)
	if err != nil {
		return nil, err
	}
	c, err := s.obtain(ctx, f, p, start.Inputs)
	if err != nil {
		return nil, s.Grants.Trail.Refuse(start.Caller, f.CredentialName, err)
	}
	f.Ticket = store.Hash(newTicket())
	if err := s.Grants.Store.Tx(ctx, func(tx *store.Tx) error { return createFlow(ctx, tx, f) }); err != nil {
		return nil, err
	}
	return s.proceed(ctx, f, p, c)
}

// EnterLink is Enter for a connect link, which only a success spends.
func (s *Service) EnterLink(ctx context.Context, provider, token string, v Visitor, inputs map[string]string) (*Outcome, error) {
	f, p, err := s.resume(ctx, provider, token, store.Invited, v)
	if err != nil {
		return nil, asStateInvalid(err)
	}
	c, err := s.obtain(ctx, f, p, inputs)
	if err != nil {
		return nil, err
	}
	f.Browser = store.Hash(v.Browser)
	outcome, err := s.proceed(ctx, f, p, c)
	return outcome, asStateInvalid(err)
}

func (s *Service) obtain(ctx context.Context, f *store.Flow, p *manifest.Provider, inputs map[string]string) (grant.Consent, error) {
	result, app, err := s.Connector.Obtain(ctx, f.OrganizationID, p, f.Scopes, inputs)
	f.ClientID = app.ID
	return grant.Consent{Grant: result.Grant, Choices: result.Choices}, err
}
