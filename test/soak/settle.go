package main

import (
	"cmp"
	"context"
	"net/http"
	"slices"
	"time"

	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/rig"
)

// settleWithin leaves time for a killed server's leases to run out and its jobs to be rescued.
const settleWithin = 3 * time.Minute

// settle has the provider issue long-lived tokens, so that the background comes
// to rest without any caller's help, and then looks at how every grant ended.
func (c *cluster) settle(ctx context.Context) (*result, error) {
	c.provider.setLifetime(time.Hour)
	start := time.Now()
	// The engine misses these last tokens, so it has to be caught up.
	c.engine.down.Store(true)
	rig.Sleep(ctx, c.lifetime/2)
	c.engine.down.Store(false)
	var endings []ending
	var err error
	// A fetch would mend a grant that the background forgot, so the servers are asked last.
	rig.Await(ctx, settleWithin, func() bool {
		endings, err = c.endings(ctx)
		return err != nil || !slices.ContainsFunc(endings, func(e ending) bool { return !e.atRest() })
	})
	if err != nil {
		return nil, err
	}
	took := time.Since(start)
	rig.Sleep(ctx, time.Second) // what a change may take to reach every cache
	for i := range endings {
		endings[i].answered = c.allAnswer(&endings[i])
	}
	p, k := c.provider, c.callers
	return &result{
		options: c.options, endings: endings, settledIn: took, restarts: c.restarts, outages: c.outages,
		rotated: p.rotated.Load(), failed: p.failed.Load(), throttled: p.throttled.Load(), slowed: p.slowed.Load(),
		reused: p.acme.Reused(), pushes: c.engine.pushes.Load(),
		served: k.served.Load(), expired: k.expired.Load(), foreign: k.foreign.Load(),
		putOff: k.putOff.Load(), unreachable: k.unreachable.Load(), dead: k.dead.Load(), unexplained: k.unexplained.Load(),
	}, ctx.Err()
}

func (c *cluster) endings(ctx context.Context) ([]ending, error) {
	rows, err := c.rows(ctx)
	if err != nil {
		return nil, err
	}
	var endings []ending
	for _, name := range c.credentials {
		row := rows[name]
		secrets, err := c.site.Store.Secrets(&row)
		if err != nil {
			return nil, err
		}
		e := ending{name: name, status: row.Status, leased: row.LeaseOwner != "", inFlight: c.inFlightAtKill(name)}
		if row.Status == store.Connected {
			e.token = secrets.AccessToken
			_, e.alive = c.provider.acme.Accepts(cmp.Or(secrets.RefreshToken, secrets.Values["client_secret"]))
			e.renewed = time.Until(c.provider.acme.ExpiresAt(e.token)) > c.lifetime
		}
		e.inStep = name.user != "" || c.engine.token(name) == e.token // a personal token that reached it would spoil the shared one
		endings = append(endings, e)
	}
	return endings, nil
}

// inFlightAtKill reports whether a grant's last rotation died with its server:
// the server was killed, the lease outlived it, and nobody ever saw the new token.
func (c *cluster) inFlightAtKill(name credential) bool {
	last := c.provider.lastRotation(name)
	_, served := c.callers.seen.Load(last.accessToken)
	_, pushed := c.engine.seen.Load(last.accessToken)
	return c.leasedAtKill[last.server][name] && !served && !pushed
}

// allAnswer reports whether every server says of a grant what the database does.
func (c *cluster) allAnswer(e *ending) bool {
	for i := range c.servers {
		a, err := c.callers.ask(c.servers[i].Load(), http.MethodGet, e.name, "", nil)
		if err != nil || a.AccessToken != e.token || e.token == "" && a.Code != problem.ReconnectRequired {
			return false
		}
	}
	return true
}
