package main

import (
	"context"
	"errors"
	"fmt"
	"syscall"
	"time"

	"github.com/grantd/grantd/test/rig"
)

const (
	restartEvery = 10 * time.Second
	// longOutage outlasts a lease, so that every holder's runs out unrenewed.
	longOutage = 12 * time.Second
)

// breakThings restarts the servers in turn, with the provider failing throughout.
// One restart falls in an outage of the engine, and the next in one of PostgreSQL.
func (c *cluster) breakThings(ctx context.Context) error {
	c.provider.faulty.Store(true)
	defer c.provider.faulty.Store(false)
	start, steps := time.Now(), max(replicas, int(c.duration/restartEvery)-1)
	stepAt := func(step int) time.Duration {
		return time.Until(start.Add(c.duration * time.Duration(step) / time.Duration(steps+1)))
	}
	for step := 1; step <= steps; step++ {
		c.engine.down.Store(step == steps/2)
		if !rig.Sleep(ctx, stepAt(step)) {
			return ctx.Err()
		}
		var outage time.Duration
		if step == steps/2+1 {
			outage = min(longOutage, c.duration/10)
		}
		if err := c.restart(ctx, step%replicas, outage); err != nil {
			return err
		}
	}
	rig.Sleep(ctx, stepAt(steps+1))
	return ctx.Err()
}

// restart replaces a server at the worst moment: the provider has spent one of
// its refresh tokens, and the reply is still to come.
func (c *cluster) restart(ctx context.Context, slot int, outage time.Duration) error {
	server := c.servers[slot].Load()
	release, caught := c.provider.holdRotation(ctx, server.Name)
	defer release()
	if !caught {
		return fmt.Errorf("%s refreshed nothing for a minute", server.Name)
	}
	if outage > 0 {
		if err := c.postgres.Stop(); err != nil {
			return err
		}
	}
	signal := syscall.SIGTERM
	if c.kill {
		signal = syscall.SIGKILL
	}
	if err := server.Signal(signal); err != nil {
		return fmt.Errorf("%s ended by itself: %w", server.Name, errors.Join(err, server.Wait()))
	}
	rig.Sleep(ctx, 500*time.Millisecond) // a server that does not wait for the reply is gone by now
	release()
	if outage > 0 {
		rig.Sleep(ctx, outage)
		if err := c.postgres.Start(); err != nil {
			return err
		}
		c.outages++
	}
	if err := server.Wait(); c.kill {
		if err := c.noteLeases(ctx, server.Name); err != nil {
			return err
		}
	} else if err != nil {
		return fmt.Errorf("%s did not stop cleanly: %w", server.Name, err)
	}
	c.restarts++
	return c.startServer(ctx, slot)
}

// noteLeases records which refreshes were uncommitted when a server was killed.
func (c *cluster) noteLeases(ctx context.Context, server string) error {
	rows, err := c.rows(ctx)
	leased := map[credential]bool{}
	for name, row := range rows {
		leased[name] = row.LeaseOwner != ""
	}
	c.leasedAtKill[server] = leased
	return err
}
