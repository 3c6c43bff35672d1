// Package check asks a provider, now, whether a connection works.
package check

import (
	"context"
	"errors"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/internal/credential"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/refresh"
	"github.com/grantd/grantd/internal/store"
)

// Service is safe for concurrent use.
type Service struct {
	Grants      *grant.Records
	Refresher   *refresh.Service
	Connector   *connect.Service
	Credentials *credential.Service
}

// Result is a credential after a check, with how each request went.
type Result struct {
	credential.Credential
	Checked Steps `json:"checked"`
}

// Steps are each "ok", "skipped" where no such request was sent, or an error code.
type Steps struct {
	Refresh string `json:"refresh"`
	Account string `json:"account"`
}

// The outcomes of a step, besides an error code.
const (
	OK      = "ok"
	Skipped = "skipped"
)

// Check refreshes a grant and sends its account request, as far as it has
// either, even if it is marked dead. It fails as a fetch would afterwards.
func (s *Service) Check(ctx context.Context, caller *access.Caller, name string) (Result, error) {
	if err := s.Grants.CheckAccess(caller, name, access.List...); err != nil {
		return Result{}, err
	}
	steps, err := s.ask(ctx, caller, name)
	if err != nil {
		return Result{}, s.Grants.Refuse(caller, name, err)
	}
	c, err := s.Credentials.Describe(ctx, caller, name)
	return Result{c, steps}, err
}

func (s *Service) ask(ctx context.Context, caller *access.Caller, name string) (Steps, error) {
	steps := Steps{Skipped, Skipped}
	g, err := s.Grants.Load(ctx, caller, name)
	if err != nil {
		return steps, err
	}
	if g.CanRefresh() {
		if tried, err := s.Refresher.TryNow(ctx, g); tried {
			steps.Refresh = outcome(err)
		}
	} else if g.Status != store.Connected || g.LastError != nil {
		_, _ = s.Refresher.TryNow(ctx, g) // the row says how it went
	}
	if g, err = s.Refresher.Live(ctx, caller, name, refresh.Want{}); err != nil || !g.Manifest.LooksUpAccount() {
		return steps, err
	}
	g, _, err = s.Refresher.Identify(ctx, caller, g)
	if _, refused := errors.AsType[*oauth.Error](err); err != nil && !refused {
		return steps, err
	}
	if steps.Account = outcome(err); err == nil && !g.AccountVerified && g.Manifest.Account.ID != "" {
		_ = s.Connector.LookUpAccount(ctx, g.OrganizationID, g.CredentialName) // the connection works without a name
	}
	return steps, nil
}

func outcome(err error) string {
	if failure, ok := errors.AsType[*oauth.Error](err); ok {
		return failure.Code
	} else if err != nil {
		return string(problem.From(err).Code)
	}
	return OK
}
