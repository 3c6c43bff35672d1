// Package refresh keeps grants' tokens live, and decides when one is dead.
package refresh

import (
	"context"
	"sync"
	"time"

	"golang.org/x/sync/singleflight"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/flow"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/inflight"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/metrics"
	"github.com/grantd/grantd/internal/oauthapp"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/revoke"
	"github.com/grantd/grantd/internal/store"
)

const (
	// A caller waits this long for a refresh that it cannot do without,
	maxWait = 35 * time.Second
	// and this long when there is an answer to give without it.
	shortWait = 3 * time.Second
)

// Service is safe for concurrent use.
type Service struct {
	Grants    *grant.Records
	Apps      *oauthapp.Apps
	Flows     flow.Kinds
	Revoker   *revoke.Service
	Work      *inflight.Group
	Metrics   *metrics.Metrics
	LeaseTerm time.Duration

	flights    singleflight.Group
	slots      sync.Map // provider id → chan struct{}, bounding its refreshes
	rejections rejections
	tries      tries
}

// Want is what a caller needs of a token. The zero Want takes any live one.
type Want struct {
	MinTTL time.Duration
	Scopes []string
}

// Live returns a grant whose access token can be used now. It reads the row
// again after every wait, so it never answers from before a disconnect.
func (s *Service) Live(ctx context.Context, caller *access.Caller, name string, want Want) (grant.Grant, error) {
	var failure error
	for tries, waitedInFull := 0, false; ; tries++ {
		g, err := s.loadConnected(ctx, caller, name)
		if err != nil {
			return g, err
		}
		if missing := g.Manifest.MissingScopes(want.Scopes, g.Scopes); len(missing) > 0 {
			return g, s.Grants.LacksScopes(caller, g, missing)
		}
		wait, v := maxWait, grant.ValidityOf(g.Grant)
		switch {
		case v.Fresh(want.MinTTL), v.Usable() && (tries > 0 || !g.CanRefresh()):
			return g, nil
		case failure != nil && waitedInFull:
			return g, failure
		case tries == 3: // each new token had expired by the time it came
			return g, refreshPending(g.Grant)
		case v.Usable() && want.MinTTL == 0:
			wait = min(shortWait, v.Left(time.Now())/4)
		}
		failure, waitedInFull = s.refreshWithin(ctx, wait, g.Grant), wait == maxWait
	}
}

// Force replaces a token that may still be good.
func (s *Service) Force(ctx context.Context, caller *access.Caller, name string) (grant.Grant, error) {
	g, err := s.loadConnected(ctx, caller, name)
	if err != nil {
		return g, err
	}
	if !g.CanRefresh() && grant.ValidityOf(g.Grant).Usable() {
		detail := g.Manifest.Name + " gave no way to refresh this token. It is still valid; reconnect to get another."
		if g.Manifest.Flow == manifest.FlowAPIKey {
			detail = "An API key cannot be refreshed. To replace it, connect " + name + " again with a new one."
		}
		return g, &problem.Error{Code: problem.ProviderRejected, Reason: "not_refreshable", Detail: detail}
	}
	return s.replace(ctx, caller, g)
}

func (s *Service) replace(ctx context.Context, caller *access.Caller, g grant.Grant) (grant.Grant, error) {
	if err := s.refreshWithin(ctx, maxWait, g.Grant); err != nil {
		return g, err
	}
	return s.Live(ctx, caller, g.Name(), Want{})
}

// loadConnected returns a connected grant, or the reason that there is none.
func (s *Service) loadConnected(ctx context.Context, caller *access.Caller, name string) (grant.Grant, error) {
	g, err := s.Grants.Load(ctx, caller, name)
	if err == nil && g.Status == store.ReconnectRequired && isDue(g.Grant) {
		// The background is about to ask again, so sharing its answer costs no call.
		_ = s.refreshWithin(ctx, shortWait, g.Grant) // the row says how it went
		g, err = s.Grants.Load(ctx, caller, name)
	}
	if err == nil && g.Status == store.ReconnectRequired {
		return grant.Grant{}, s.Grants.NeedsReconnect(caller, g.Grant, g.LastError.Detail)
	}
	return g, err
}

func isDue(g *store.Grant) bool { return g.RefreshAt != nil && !g.RefreshAt.After(time.Now()) }
