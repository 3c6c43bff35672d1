package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/grantd/grantd/internal/audit"
	"github.com/grantd/grantd/test/rig"
)

// fetches are the rounds of one site.
type fetches struct {
	*site
	all         traffic
	first, warm []load
	peakMiB     float64
}

// fetch gives grantd its rounds, with one of the floor before and after each.
// No grantd runs during the floor's, or its writing would slow the floor down.
func (b *bench) fetch(ctx context.Context, database string) (err error) {
	f := &fetches{}
	if f.site, err = b.site(ctx, database, b.plain(b.grants)); err != nil {
		return err
	}
	if f.all, err = f.traffic("all", f.targets, target.fetch); err != nil {
		return err
	}
	bare, err := startFloor(ctx, f.site)
	if err != nil {
		return err
	}
	defer bare.Close()
	var floors []load
	for round := 0; round <= b.rounds; round++ {
		if round > 0 {
			if err := b.fetchRound(ctx, f); err != nil {
				return err
			}
		}
		l, err := f.wrk(ctx, bare, f.all, b.round/4)
		if err != nil {
			return err
		}
		fmt.Printf("%-32s %v\n", "floor", l)
		floors = append(floors, l)
	}
	warm, floor := together(f.warm...), together(floors...)
	b.atLeast(f.name+": warm fetches against the floor", warm.rate()/floor.rate(), 0.85)
	b.under(f.name+": their p99 against the floor's", "%.2fx", warm.p99.Seconds()/floor.p99.Seconds(), 1.5)
	b.atLeast(f.name+": first fetches against the floor", together(f.first...).rate()/floor.rate(), 0.05)
	b.under(f.name+": peak memory", "%.0f MiB", f.peakMiB, 300)
	return nil
}

// startFloor starts the floor, with a real reply for its body.
func startFloor(ctx context.Context, s *site) (*rig.Process, error) {
	server, err := s.serve(ctx)
	if err != nil {
		return nil, err
	}
	defer server.Close()
	body, err := s.targets[0].fetch().send(server)
	if err != nil {
		return nil, err
	}
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	fmt.Printf("\nreplies of %d bytes\n", len(body))
	return rig.Start(ctx, s.Dir, "floor", []string{floorBody + "=" + body}, self)
}

const blockRows = "SELECT count(*) FROM audit_block"

// fetchRound starts a server, fetches everything once and then fetches at random.
func (b *bench) fetchRound(ctx context.Context, f *fetches) error {
	totalBefore, err := f.counted(ctx, audit.Read)
	if err != nil {
		return err
	}
	server, err := f.serve(ctx)
	if err != nil {
		return err
	}
	defer server.Close()
	first, warmUp, err := f.sendEach(ctx, server, f.all)
	if err != nil {
		return err
	}
	rowsBefore, err := f.number(ctx, blockRows)
	if err != nil {
		return err
	}
	warm, err := f.wrk(ctx, server, f.all, b.round)
	if err != nil {
		return err
	}
	rows, rowsErr := f.number(ctx, blockRows)
	peak, peakErr := resident(server, "VmHWM")
	if err := errors.Join(rowsErr, peakErr, f.stopCounting(ctx, server, audit.Read, totalBefore, warmUp+warm.requests)); err != nil {
		return err
	}
	fmt.Printf("%-32s %v\n", f.name+", first", first)
	fmt.Printf("%-32s %v, %d rows of counts written meanwhile, peak %.0f MiB\n", f.name+", warm", warm, rows-rowsBefore, peak)
	f.first, f.warm, f.peakMiB = append(f.first, first), append(f.warm, warm), max(f.peakMiB, peak)
	return f.tidy(ctx)
}
