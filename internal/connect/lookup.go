package connect

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/refresh"
	"github.com/grantd/grantd/internal/revoke"
	"github.com/grantd/grantd/internal/store"
)

// LookUpAccount asks the provider whose grant this is, where that is not yet
// known, and then decides about the tokens that it replaced.
func (s *Service) LookUpAccount(ctx context.Context, orgID, storedName string) error {
	name, user := access.SplitName(storedName)
	err := s.identify(ctx, &access.Caller{Actor: access.System, OrgID: orgID, User: user}, name)
	if problem.Is(err, problem.NotConnected) || problem.Is(err, problem.ReconnectRequired) {
		return nil // the grant ended, before the lookup or during it
	}
	return err
}

func (s *Service) identify(ctx context.Context, caller *access.Caller, name string) error {
	asked, err := s.Refresher.Live(ctx, caller, name, refresh.Want{})
	if err != nil {
		return err
	}
	var found oauth.Grant
	if !asked.AccountVerified {
		if asked, found, err = s.Refresher.Identify(ctx, caller, asked); err != nil {
			return err
		}
	}
	accounts, err := s.identifyFormer(ctx, asked)
	return errors.Join(err, s.Grants.Update(ctx, caller, name, func(tx *store.Tx, row *store.Grant) error {
		if row.ID != asked.ID || !row.ConnectedAt.Equal(asked.ConnectedAt) {
			return nil // a reconnect came first, and has a lookup of its own
		}
		g := grant.Grant{Grant: row, Manifest: asked.Manifest}
		identifies := !g.AccountVerified && g.Manifest.LooksUpAccount()
		if identifies {
			if err := s.nameAccount(ctx, tx, g, found); err != nil {
				return err
			}
		}
		decided, err := s.decideAll(ctx, tx, g, accounts)
		if err != nil || !identifies && !decided {
			return err
		}
		return tx.UpdateGrant(ctx, row)
	}))
}

func (s *Service) nameAccount(ctx context.Context, tx *store.Tx, g grant.Grant, found oauth.Grant) error {
	tokens, err := s.Grants.Unseal(g.Grant) // they may have been refreshed meanwhile
	if err != nil {
		return err
	}
	tokens.Account = found.Account
	for key, value := range found.Values {
		tokens.Values[key] = cmp.Or(tokens.Values[key], value)
	}
	s.Grants.Seal(g, tokens)
	g.AccountVerified, g.AccountSource = found.Account.ID != "", grant.AccountSource(g.Manifest)
	return grant.Audit(ctx, tx, "grant.identified", access.System, g.Grant, g.AccountLabel)
}

// identifyFormer asks whose each set of tokens that g replaced is, by revocation
// id. An empty account means that the provider will not say.
func (s *Service) identifyFormer(ctx context.Context, g grant.Grant) (map[string]oauth.Account, error) {
	replaced, err := s.Revoker.Undecided(ctx, &s.Grants.Store.Reader, g.Grant)
	accounts := map[string]oauth.Account{}
	for _, former := range replaced {
		if account, failure := s.lookUpFormer(ctx, former); failure == nil {
			accounts[former.Row.ID] = account
		} else {
			err = errors.Join(err, failure)
		}
	}
	return accounts, err
}

func (s *Service) lookUpFormer(ctx context.Context, former revoke.Pending) (oauth.Account, error) {
	p, ok := s.Grants.Manifest(former.Row.Provider)
	if !ok || !p.LooksUpAccount() || former.AccessToken == "" {
		return oauth.Account{}, nil
	}
	if former.Row.AccountVerified && former.AccountSource == grant.AccountSource(p) {
		return former.Account, nil
	}
	app, err := s.Apps.Issuer(ctx, former.Row.OrganizationID, p, former.Row.Provider, former.Row.ClientID)
	if err != nil {
		return oauth.Account{}, err
	}
	found, err := s.Flows.For(p).Identify(ctx, p, app.App, former.Grant)
	if failure, ok := errors.AsType[*oauth.Error](err); ok && !failure.Retry {
		return oauth.Account{}, nil
	}
	return found.Account, err
}

// decideAll decides about the replaced tokens that were asked about, and reports whether there were any.
func (s *Service) decideAll(ctx context.Context, tx *store.Tx, g grant.Grant, accounts map[string]oauth.Account) (decided bool, err error) {
	replaced, err := s.Revoker.Undecided(ctx, &tx.Reader, g.Grant)
	if err != nil {
		return false, err
	}
	couldRefresh := g.CanRefresh()
	for _, former := range replaced {
		account, asked := accounts[former.Row.ID]
		if !asked {
			continue
		}
		if decided = true; account.ID != "" {
			former.Account, former.Row.AccountVerified, former.AccountSource = account, true, s.sourceOf(former)
		}
		if err := s.decide(ctx, tx, g, former); err != nil {
			return false, err
		}
	}
	if g.CanRefresh() && !couldRefresh {
		g.Generation, g.RefreshAt = g.Generation+1, refresh.NextAt(g, time.Now())
	}
	return decided, nil
}

func (s *Service) sourceOf(former revoke.Pending) string {
	if p, ok := s.Grants.Manifest(former.Row.Provider); ok {
		return grant.AccountSource(p)
	}
	return former.AccountSource
}
