package connect

import (
	"context"
	"maps"

	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/revoke"
	"github.com/grantd/grantd/internal/store"
)

// Likeness is what is known of whether two sets of tokens act as one account.
type Likeness int

// Two accounts are the same, or different, only when the provider has said so.
const (
	Unknown Likeness = iota
	Same
	Different
)

// Compare decides whether two sets of a provider's tokens act as one account.
func Compare(p *manifest.Provider, a, b grant.Identity) Likeness {
	sameInputs := true
	for key := range p.Inputs {
		sameInputs = sameInputs && (a.Values[key] == b.Values[key] || p.IsSecret(key))
	}
	switch {
	case a.RefreshToken != "" && a.RefreshToken == b.RefreshToken, a.AccessToken != "" && a.AccessToken == b.AccessToken:
		return Same
	case !a.Verified || !b.Verified:
		return Unknown
	case a.Account.ID == b.Account.ID && sameInputs:
		return Same
	case grant.MaybeSameAccount(p, a, b): // user 1 of two sites may or may not be one person
		return Unknown
	}
	return Different
}

// takeFormer moves out of a row all that belongs to its present account.
func (s *Service) takeFormer(ctx context.Context, tx *store.Tx, g *store.Grant) (*revoke.Pending, error) {
	tokens, err := s.Grants.Unseal(g)
	if err != nil {
		return nil, err
	}
	if err := tx.NoteIfSpent(ctx, g, tokens.RefreshToken); err != nil {
		return nil, err
	}
	if len(g.ImportHash) > 0 && !hasMark(g, g.ImportHash[:markSize]) { // imported under database version 2
		g.Imports = append(g.Imports, g.ImportHash[:markSize]...)
	}
	former := revoke.NewPending(g, tokens)
	former.Settings, former.ImportHash, former.Dead, g.Settings = g.Settings, g.ImportHash, g.Status != store.Connected, ""
	if former.Listing, err = tx.Listing(ctx, g); err != nil {
		return nil, err
	}
	return &former, tx.SetListing(ctx, g, "")
}

// replace deals with the tokens that g held before. It reports whether some
// decision has to wait for an account lookup.
func (s *Service) replace(ctx context.Context, tx *store.Tx, g grant.Grant, former revoke.Pending) (undecided bool, err error) {
	earlier, err := s.Revoker.Undecided(ctx, &tx.Reader, g.Grant)
	if err != nil {
		return false, err
	}
	likeness, err := s.compare(g, former)
	was, known := s.Grants.Manifest(former.Row.Provider)
	switch {
	case err != nil:
	case known && was.Flow != g.Manifest.Flow: // a credential of another kind, which the new one cannot rest on
		if err = s.queueRevocation(ctx, tx, former); err == nil && likeness == Same {
			err = s.inherit(ctx, tx, g, former)
		}
	case likeness == Same:
		err = s.inherit(ctx, tx, g, former)
	case g.Manifest.LooksUpAccount():
		// Even ids that differ wait, in case the manifest now reads another field.
		return true, s.Revoker.Postpone(ctx, tx, former)
	case likeness == Different:
		err = s.queueRevocation(ctx, tx, former)
	}
	return len(earlier) > 0, err
}

func (s *Service) queueRevocation(ctx context.Context, tx *store.Tx, former revoke.Pending) error {
	r := former.Row
	return s.Revoker.Queue(ctx, tx, &store.Grant{
		OrganizationID: r.OrganizationID, CredentialName: r.CredentialName, Provider: r.Provider, ClientID: r.ClientID, AccountVerified: r.AccountVerified,
		AccountSource: former.AccountSource,
	}, former.Grant)
}

// decide ends the wait of former tokens, once both accounts are as known as they will be.
func (s *Service) decide(ctx context.Context, tx *store.Tx, g grant.Grant, former revoke.Pending) error {
	likeness, err := s.compare(g, former)
	switch {
	case err != nil:
		return err
	case likeness == Different:
		return s.Revoker.Release(ctx, tx, former)
	case likeness == Same:
		if err := s.inherit(ctx, tx, g, former); err != nil {
			return err
		}
	}
	return tx.DeleteRevocation(ctx, former.Row)
}

func (s *Service) compare(g grant.Grant, former revoke.Pending) (Likeness, error) {
	tokens, err := s.Grants.Unseal(g.Grant)
	return Compare(g.Manifest, former.Identity(g.Manifest), grant.IdentityOf(g.Grant, g.Manifest, tokens)), err
}

// inherit gives g what the same account had before, where g has nothing newer.
func (s *Service) inherit(ctx context.Context, tx *store.Tx, g grant.Grant, former revoke.Pending) error {
	tokens, err := s.Grants.Unseal(g.Grant)
	if err != nil {
		return err
	}
	if inheritsRefreshToken(g.Grant, tokens, former) {
		tokens.RefreshToken, tokens.RefreshExpiresAt, g.ImportHash = former.RefreshToken, former.RefreshExpiresAt, former.ImportHash
	}
	if !g.AccountVerified && former.Row.AccountVerified { // the same token, imported again
		tokens.Account, g.AccountVerified, g.AccountSource = former.Account, true, former.AccountSource
	}
	s.Grants.Seal(g, tokens)
	if g.Settings == "" || g.Settings == "{}" {
		g.Settings = former.Settings
		return tx.SetListing(ctx, g.Grant, former.Listing)
	}
	return nil
}

// inheritsRefreshToken is for providers that send one only at an account's first
// consent. The old one must be alive, and for the same app and tenant.
func inheritsRefreshToken(g *store.Grant, tokens oauth.Grant, former revoke.Pending) bool {
	return tokens.RefreshToken == "" && !g.Imported && !former.Dead && maps.Equal(former.Values, tokens.Values) &&
		g.ClientID == former.Row.ClientID && g.Provider == former.Row.Provider
}
