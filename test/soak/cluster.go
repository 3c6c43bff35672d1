package main

import (
	"context"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/apptest/acme"
	"github.com/grantd/grantd/test/rig"
	"github.com/grantd/grantd/test/storetest"
)

const (
	replicas = 3
	orgs     = 5
)

// credential names a grant. Orgs and people share names, so a mix-up between them shows.
type credential struct{ org, name, user string }

// nthCredential makes a quarter personal, and a quarter client credentials.
func nthCredential(n int) credential {
	c := credential{org: fmt.Sprint("org-", n%orgs), name: fmt.Sprint("token_", n/orgs)}
	switch n / orgs % 4 {
	case 2:
		c.name, c.user = fmt.Sprint("token_", n/orgs/8*8), fmt.Sprint("user", n/orgs%8)
	case 3:
		c.name = fmt.Sprint(machine, n/orgs)
	}
	return c
}

// machine is the provider for client credentials, and starts their names.
const machine = "machine"

func (c credential) isMachine() bool { return strings.HasPrefix(c.name, machine) }

// String is also the grant's account at the provider.
func (c credential) String() string { return strings.TrimSuffix(c.org+"."+c.name+"."+c.user, ".") }

// cluster is everything that runs.
type cluster struct {
	options
	postgres *storetest.Postgres
	site     *rig.Site
	provider *provider
	engine   *engine
	callers  *callers

	servers     [replicas]atomic.Pointer[rig.Process]
	started     int
	orgIDs      map[string]string // by slug
	credentials []credential

	// leasedAtKill holds, for each killed server, the grants that were leased just after.
	leasedAtKill      map[string]map[credential]bool
	restarts, outages int
}

func run(ctx context.Context, o options, dir string) (*result, error) {
	c := &cluster{options: o, provider: newProvider(o.lifetime), engine: newEngine(), leasedAtKill: map[string]map[credential]bool{}}
	defer c.provider.Close()
	defer c.engine.Close()
	var err error
	if c.postgres, err = storetest.StartPostgres(); err != nil {
		return nil, err
	}
	defer c.postgres.Close()
	if c.site, err = rig.NewSite(ctx, o.binary, dir, c.postgres.URL); err != nil {
		return nil, err
	}
	defer c.site.Store.Close()
	c.site.Env = append(c.site.Env,
		"ACME_CLIENT_ID="+acme.ClientID, "ACME_CLIENT_SECRET="+acme.ClientSecret, "GRANTD_ENGINE_URL="+c.engine.URL)
	defer c.stopServers()
	if err := c.setUp(ctx); err != nil {
		return nil, err
	}

	calling, hangUp := context.WithCancel(ctx)
	var load sync.WaitGroup
	for range callerCount {
		load.Go(func() { c.callers.run(calling) })
	}
	defer load.Wait()
	defer hangUp()
	if err := c.breakThings(ctx); err != nil {
		return nil, err
	}
	hangUp()
	load.Wait()
	return c.settle(ctx)
}

func (c *cluster) setUp(ctx context.Context) error {
	key, err := apikey.New(c.site.Store).Create(ctx, access.CommandLine, apikey.Spec{Name: "soak", Can: []access.Permission{access.Read, access.Manage, access.Personal}})
	if err != nil {
		return err
	}
	c.callers, c.orgIDs = newCallers(c, key), map[string]string{}
	for i := range orgs {
		org, err := org.New(c.site.Store).Create(ctx, access.CommandLine, fmt.Sprint("org-", i), "")
		if err != nil {
			return err
		}
		c.orgIDs[org.Slug] = org.ID
	}
	for i := range replicas {
		if err := c.startServer(ctx, i); err != nil {
			return err
		}
	}
	for i := range c.grants {
		next := nthCredential(i)
		c.credentials = append(c.credentials, next)
		if err := c.callers.importGrant(c.servers[i%replicas].Load(), next); err != nil {
			return err
		}
	}
	return nil
}

func (c *cluster) startServer(ctx context.Context, slot int) error {
	c.started++
	name := fmt.Sprint("server-", c.started)
	server, err := c.site.Serve(ctx, name, c.provider.manifests(name))
	if err == nil {
		c.servers[slot].Store(server)
	}
	return err
}

func (c *cluster) stopServers() {
	for i := range c.servers {
		if server := c.servers[i].Load(); server != nil {
			server.Close()
		}
	}
}

// rows reads every grant from the database.
func (c *cluster) rows(ctx context.Context) (map[credential]store.Grant, error) {
	rows := map[credential]store.Grant{}
	for slug, id := range c.orgIDs {
		var grants []store.Grant
		var err error
		// After an outage, each connection in the pool fails once.
		rig.Await(ctx, time.Minute, func() bool {
			grants, err = c.site.Store.Grants(ctx, id, store.GrantPage{Everyone: true, Limit: c.grants})
			return err == nil
		})
		if err != nil {
			return nil, err
		}
		for _, g := range grants {
			rows[credential{slug, g.Name(), g.Owner}] = g
		}
	}
	return rows, nil
}
