// Package lifecycle puts together the services that a connection passes
// through, for the routes and the jobs that call them.
package lifecycle

import (
	"cmp"
	"time"

	"github.com/grantd/grantd/internal/check"
	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/internal/consent"
	"github.com/grantd/grantd/internal/credential"
	"github.com/grantd/grantd/internal/diagnose"
	"github.com/grantd/grantd/internal/flow"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/inflight"
	"github.com/grantd/grantd/internal/mcpauth"
	"github.com/grantd/grantd/internal/metrics"
	"github.com/grantd/grantd/internal/netguard"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/oauthapp"
	"github.com/grantd/grantd/internal/orgapp"
	"github.com/grantd/grantd/internal/outbound"
	"github.com/grantd/grantd/internal/refresh"
	"github.com/grantd/grantd/internal/revoke"
)

// Services each do one job on the same grants.
type Services struct {
	Grants      *grant.Records
	Apps        *oauthapp.Apps
	OrgApps     *orgapp.Service
	Consents    *consent.Service
	Connector   *connect.Service
	Credentials *credential.Service
	Outbound    *outbound.Service
	Refresher   *refresh.Service
	Checker     *check.Service
	Revoker     *revoke.Service

	// InFlight must be closed, to wait for exchanges and refreshes under way.
	InFlight *inflight.Group
}

// Options are the services' settings.
type Options struct {
	Metrics    *metrics.Metrics
	ReturnURLs []string
	CacheBytes int64
	Guard      netguard.Guard // for addresses that members type
	LeaseTerm  time.Duration  // zero for the default
}

// New makes the services.
func New(grants *grant.Records, apps *oauthapp.Apps, o Options) Services {
	flows := diagnose.Watch(flow.New(oauth.NewGuardedClient(o.Guard)), grants, apps)
	apps.Remote = mcpauth.New(grants.Store, grants.BaseURL, o.Guard)
	s := Services{Grants: grants, Apps: apps, InFlight: inflight.New()}
	s.Revoker = &revoke.Service{Grants: grants, Apps: apps, Flows: flows}
	s.Refresher = &refresh.Service{
		Grants: grants, Apps: apps, Flows: flows, Revoker: s.Revoker, Work: s.InFlight,
		Metrics: o.Metrics, LeaseTerm: cmp.Or(o.LeaseTerm, refresh.DefaultLeaseTerm),
	}
	cache := grant.NewCache(grants, o.CacheBytes)
	s.Credentials = credential.New(grants, s.Refresher, o.Metrics, cache)
	s.Outbound = outbound.New(grants, s.Refresher, cache, o.Guard)
	s.Connector = &connect.Service{Grants: grants, Apps: apps, Flows: flows, Guard: o.Guard, Refresher: s.Refresher, Revoker: s.Revoker}
	s.Consents = &consent.Service{
		Grants: grants, Apps: apps, Flows: flows, Connector: s.Connector, Revoker: s.Revoker, Work: s.InFlight, ReturnURLs: o.ReturnURLs,
	}
	s.OrgApps = &orgapp.Service{Grants: grants, Refresher: s.Refresher}
	s.Checker = &check.Service{Grants: grants, Refresher: s.Refresher, Connector: s.Connector, Credentials: s.Credentials}
	return s
}
