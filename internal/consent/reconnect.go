package consent

import (
	"cmp"
	"context"
	"errors"
	"net/mail"

	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

// Mismatch is a reconnect that came back with another account.
type Mismatch struct{ Current, Returned string }

// Decision is a member's answer to a Mismatch.
type Decision string

// What can be done with the account that came back.
const (
	Replace Decision = "replace"
	Add     Decision = "add"
	Discard Decision = "discard"
)

// Decide goes on with a flow whose Outcome had a Mismatch.
func (s *Service) Decide(ctx context.Context, provider, ticket string, decision Decision, v Visitor) (*Outcome, error) {
	f, p, err := s.resume(ctx, provider, ticket, store.Choosing, v)
	if err != nil {
		return nil, asStateInvalid(err)
	}
	c, err := s.Grants.UnsealConsent(f)
	switch {
	case err != nil:
		return nil, err
	case f.Intent != store.Reconnect || len(c.Choices) > 0:
		return nil, errStateInvalid
	case decision == Replace:
		f.Intent = ""
	case decision == Add:
		f.Intent = store.AddAccount
	case decision == Discard:
		if err := s.discard(ctx, f, "connect.cancelled", consenter(f), "Another account came back, and was not kept."); err != nil {
			return nil, asStateInvalid(err)
		}
		return s.locate(ctx, f, f.CredentialName, &Outcome{Status: Cancelled})
	default:
		return nil, problem.New(problem.InvalidRequest, "Go back, and choose whether to replace the account or add this one beside it.")
	}
	outcome, err := s.proceed(ctx, f, p, c)
	return outcome, asStateInvalid(err)
}

// mismatch is nil unless a reconnect is about to replace one named account with another.
func (s *Service) mismatch(ctx context.Context, tx *store.Tx, f *store.Flow, p *manifest.Provider, c grant.Consent) (*Mismatch, error) {
	if f.Intent != store.Reconnect || len(c.Choices) > 0 {
		return nil, nil
	}
	g, err := tx.LiveGrant(ctx, f.OrganizationID, f.CredentialName)
	if errors.Is(err, store.ErrNotFound) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	held, err := s.Grants.Unseal(g)
	current, returned := grant.IdentityOf(g, p, held), grant.Identity{Grant: c.Grant, Verified: c.Grant.Account.ID != "", Source: grant.AccountSource(p)}
	current.Verified = held.Account.ID != "" // asking loses nothing, so an account that an import only claimed is reason enough
	if err != nil || g.Provider.ID() != p.ID || connect.Compare(p, current, returned) != connect.Different {
		return nil, err
	}
	return &Mismatch{cmp.Or(held.Account.Label, held.Account.ID), cmp.Or(c.Grant.Account.Label, c.Grant.Account.ID)}, nil
}

// loginHint is the email address of the account that is being reconnected, or "".
// Other labels, such as a workspace's name, are nothing that one signs in with.
func (s *Service) loginHint(ctx context.Context, f *store.Flow) string {
	if f.Intent != store.Reconnect {
		return ""
	}
	g, err := s.Grants.Store.LiveGrant(ctx, f.OrganizationID, f.CredentialName)
	if err != nil || g.Provider.Method() != f.Provider.Method() {
		return "" // the flow works without
	}
	if address, err := mail.ParseAddress(g.AccountLabel); err == nil {
		return address.Address
	}
	return ""
}
