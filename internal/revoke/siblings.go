package revoke

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/store"
)

const (
	// LookUpFor is how long the background keeps asking whose a grant is.
	LookUpFor = time.Hour
	// A busy installation always has someone at a consent screen, so other orgs'
	// consents delay a revocation only this long.
	yieldToOthersFor = 15 * time.Minute
)

// verdict is what one other grant or consent means for a revocation. The greatest wins.
type verdict int

const (
	unaffected  verdict = iota
	notKnownYet         // the revocation waits
	affected            // the revocation is dropped
)

// sibling is a grant at the same provider as a revocation that would end a whole account.
type sibling struct {
	dead      bool
	account   string // its id, if any
	same      bool   // that id is the revocation's
	verified  bool   // the provider gave the id
	honoured  bool   // the provider has shown that the tokens are real
	lookingUp bool   // the provider will be asked whose they are
	renewable bool   // a refresh would show whether they are real
}

// judge decides whether ending the account could end a sibling. One that the
// provider honours counts unless it is known to be another's; a mere claim does not.
func (g sibling) judge() verdict {
	switch {
	case g.dead, g.verified && !g.same:
		return unaffected
	case g.verified:
		return affected
	case g.lookingUp:
		return notKnownYet
	case g.account != "" && !g.same:
		return unaffected
	case g.honoured:
		return affected
	case g.renewable:
		return notKnownYet
	case g.account == "":
		return affected
	}
	return unaffected
}

var errNotKnownYet = errors.New("a new connection's account is not known yet, and may be the same")

// revocationAffectsOthers reports whether revoking would hurt a grant that is
// live, or about to be. It returns an error while that cannot be known yet.
func (s *Service) revocationAffectsOthers(ctx context.Context, p *manifest.Provider, r Pending) (bool, error) {
	// Tokens move from a flow to an unverified grant to a verified one, so
	// reading in that order cannot miss any that move meanwhile.
	worst := unaffected
	for _, look := range []func(context.Context, *manifest.Provider, Pending) (verdict, error){s.judgeFlows, s.judgeAccount, s.judgeSameTokens} {
		v, err := look(ctx, p, r)
		if worst = max(worst, v); err != nil || worst == affected {
			return true, err
		}
	}
	if worst == notKnownYet {
		return false, errNotKnownYet
	}
	return false, nil
}

func (s *Service) judgeFlows(ctx context.Context, p *manifest.Provider, r Pending) (worst verdict, err error) {
	flows, err := s.Grants.Store.FlowsUnderWay(ctx, s.sharingRevokeURL(p))
	for _, f := range flows {
		if !f.HoldsTokens() {
			if p.RevokeEndsAccount() && (f.OrganizationID == r.Row.OrganizationID || f.Stage == store.Exchanging || time.Since(r.Row.CreatedAt) < yieldToOthersFor) {
				worst = notKnownYet
			}
			continue
		}
		c, err := s.Grants.UnsealConsent(&f)
		switch {
		case err != nil, sameTokens(c.Grant, r.Grant):
			return affected, err
		case !p.RevokeEndsAccount() || !s.sameRevokeURL(p, r, f.Provider, c.Grant.Values):
		case c.Grant.Account.ID == "":
			worst = notKnownYet
		case s.maybeSameAccount(p, r, &store.Grant{Provider: f.Provider}, c.Grant):
			return affected, nil
		}
	}
	return worst, err
}

func (s *Service) judgeAccount(ctx context.Context, p *manifest.Provider, r Pending) (worst verdict, err error) {
	if !p.RevokeEndsAccount() {
		return unaffected, nil
	}
	db, recently := s.Grants.Store, time.Now().Add(-LookUpFor)
	others, err := db.Unverified(ctx, s.sharingRevokeURL(p), recently)
	for _, id := range []string{r.Account.ID, p.FormerAccountID(r.Values)} {
		if err == nil && id != "" {
			var named []store.Grant
			named, err = db.Siblings(ctx, id)
			others = append(others, named...)
		}
	}
	if err == nil {
		var labelled []store.Grant
		labelled, err = db.Labelled(ctx, s.sharingRevokeURL(p), r.Account.Label)
		others = append(others, labelled...)
	}
	for i := range others {
		g := &others[i]
		if !s.sameRevokeURL(p, r, g.Provider, g.PlainValues) {
			continue
		}
		theirs, known := s.Grants.Manifest(g.Provider)
		other := sibling{
			dead: !g.UsableWith(r.Row.ClientID), account: g.ProviderAccountID, verified: g.AccountVerified,
			same:      s.maybeSameAccount(p, r, g, oauth.Grant{Account: oauth.Account{ID: g.ProviderAccountID, Label: g.AccountLabel}, Values: g.PlainValues}),
			honoured:  !g.Imported || g.RefreshedAt != nil,
			lookingUp: known && theirs.LooksUpAccount() && g.ConnectedAt.After(recently),
			renewable: len(g.RefreshToken) > 0,
		}
		v := other.judge()
		if worst = max(worst, v); v == notKnownYet && !other.lookingUp && g.RetryAt == nil {
			err = errors.Join(err, db.MakeDue(ctx, g.Version()))
		}
	}
	return worst, err
}

// maybeSameAccount compares a revocation with a grant, or with one that a flow is about to make.
func (s *Service) maybeSameAccount(p *manifest.Provider, r Pending, g *store.Grant, tokens oauth.Grant) bool {
	theirs, _ := s.Grants.Manifest(g.Provider)
	return grant.MaybeSameAccount(p, r.Identity(p), grant.IdentityOf(g, cmp.Or(theirs, p), tokens))
}

// judgeSameTokens looks for the very same token, which a reconnect or an import under a second name may hold.
func (s *Service) judgeSameTokens(ctx context.Context, p *manifest.Provider, r Pending) (verdict, error) {
	neighbours, err := s.Grants.Store.GrantsOf(ctx, r.Row.OrganizationID, p.ID)
	if err != nil {
		return affected, err
	}
	importers, err := s.Grants.Store.Importers(ctx, r.RefreshToken)
	if err != nil || slices.ContainsFunc(importers, func(g store.Grant) bool { return g.UsableWith(r.Row.ClientID) }) {
		return affected, err
	}
	for i := range neighbours {
		other, err := s.Grants.Unseal(&neighbours[i])
		if err != nil || neighbours[i].UsableWith(r.Row.ClientID) && sameTokens(other, r.Grant) {
			return affected, err
		}
	}
	return unaffected, nil
}

func sameTokens(a, b oauth.Grant) bool {
	return a.AccessToken != "" && a.AccessToken == b.AccessToken || a.RefreshToken != "" && a.RefreshToken == b.RefreshToken
}

func (s *Service) sameRevokeURL(p *manifest.Provider, r Pending, other store.ProviderRef, values map[string]string) bool {
	theirs, known := s.Grants.Manifest(other)
	return !known || theirs.RevokeURL(values) == p.RevokeURL(r.Values)
}

// sharingRevokeURL lists the providers that revoke where p does.
func (s *Service) sharingRevokeURL(p *manifest.Provider) (refs []store.ProviderRef) {
	for _, provider := range s.Grants.Manifests.Catalog().All() {
		for _, other := range provider.AllMethods() {
			if other.Revoke.URL == p.Revoke.URL {
				refs = append(refs, grant.Ref(other, true), grant.Ref(other, false))
			}
		}
	}
	return append(refs, grant.Ref(p, false))
}
