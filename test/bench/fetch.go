package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"syscall"

	"github.com/grantd/grantd/test/rig"
)

// fetches are the rounds of one site.
type fetches struct {
	*site
	first, warm []load
	floor       []load // of the rounds just before and after
	peakMiB     float64
}

func (b *bench) fetch(ctx context.Context) error {
	for _, database := range b.databases {
		large, small := &fetches{}, &fetches{}
		var err error
		if large.site, err = b.site(ctx, database, b.grants); err != nil {
			return err
		}
		if small.site, err = b.site(ctx, database, b.grants/10); err != nil {
			return err
		}
		if err := b.alternate(ctx, large, small); err != nil {
			return err
		}
		warm, floor := together(large.warm...), together(large.floor...)
		b.atLeast(large.name+": warm fetches against the floor", warm.rate()/floor.rate(), 0.70)
		b.under(large.name+": their p99 against the floor's", "%.2fx", warm.p99.Seconds()/floor.p99.Seconds(), 2)
		b.atLeast(large.name+": first fetches against the floor", together(large.first...).rate()/floor.rate(), 0.05)
		b.atLeast(fmt.Sprintf("%s: warm fetches against %d grants", large.name, len(small.targets)), warm.rate()/together(small.warm...).rate(), 0.85)
		b.under(large.name+": peak memory", "%.0f MiB", large.peakMiB, 300)
	}
	return nil
}

// alternate gives each site its rounds, with one of the floor between any two.
// No grantd runs during the floor's, or its writing would slow the floor down.
func (b *bench) alternate(ctx context.Context, sites ...*fetches) error {
	floor, err := startFloor(ctx, sites[0].site)
	if err != nil {
		return err
	}
	defer floor.Close()
	floorRound := func() (load, error) {
		l, err := sites[0].wrk(ctx, floor, b.round/6)
		if err == nil {
			fmt.Printf("%-32s %v\n", "floor", l)
		}
		return l, err
	}
	before, err := floorRound()
	if err != nil {
		return err
	}
	for i := range b.rounds * len(sites) {
		f := sites[i%len(sites)]
		if err := b.fetchRound(ctx, f); err != nil {
			return err
		}
		after, err := floorRound()
		if err != nil {
			return err
		}
		f.floor, before = append(f.floor, before, after), after
	}
	return nil
}

// startFloor starts the floor, with a real reply for its body.
func startFloor(ctx context.Context, s *site) (*rig.Process, error) {
	server, err := s.serve(ctx)
	if err != nil {
		return nil, err
	}
	defer server.Close()
	body, err := s.targets[0].fetch(server)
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

const (
	readRows  = "SELECT count(*) FROM audit_event WHERE type = 'credential.read'"
	readTotal = "SELECT COALESCE(sum(count), 0) FROM audit_event WHERE type = 'credential.read'"
)

// fetchRound starts a server, fetches everything once and then fetches at random.
func (b *bench) fetchRound(ctx context.Context, f *fetches) error {
	totalBefore, err := f.number(ctx, readTotal)
	if err != nil {
		return err
	}
	server, err := f.serve(ctx)
	if err != nil {
		return err
	}
	defer server.Close()
	first, warmUp, err := f.fetchEach(ctx, server)
	if err != nil {
		return err
	}
	rowsBefore, err := f.number(ctx, readRows)
	if err != nil {
		return err
	}
	warm, err := f.wrk(ctx, server, b.round)
	if err != nil {
		return err
	}
	rows, rowsErr := f.number(ctx, readRows)
	peak, peakErr := resident(server, "VmHWM")
	if err := errors.Join(rowsErr, peakErr, server.Signal(syscall.SIGTERM), server.Wait()); err != nil {
		return err
	}
	total, err := f.number(ctx, readTotal)
	if err != nil {
		return err
	} else if counted := total - totalBefore; counted < warmUp+warm.requests {
		return fmt.Errorf("%d fetches were answered, but the audit trail counts %d", warmUp+warm.requests, counted)
	}
	fmt.Printf("%-32s %v\n", f.name+", first", first)
	fmt.Printf("%-32s %v, %d read counts written meanwhile, peak %.0f MiB\n", f.name+", warm", warm, rows-rowsBefore, peak)
	f.first, f.warm, f.peakMiB = append(f.first, first), append(f.warm, warm), max(f.peakMiB, peak)
	return f.tidy(ctx)
}
