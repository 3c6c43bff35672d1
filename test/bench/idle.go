package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/grantd/grantd/test/rig"
)

const idleProviders = 1000

// idle measures a new server with nothing to do, and one with many providers in use.
func (b *bench) idle(ctx context.Context, database string) error {
	err := b.rest(ctx, database, b.plain(0), func(server *rig.Process) error {
		size, err := resident(server, "VmRSS")
		mapped, mappedErr := resident(server, "RssFile")
		fmt.Printf("%-32s %.1f MiB, of which %.1f are pages of the binary\n", database+", idle", size, mapped)
		b.under(database+": start-up", "%.2f s", server.StartUp.Seconds(), 0.5)
		b.under(database+": idle memory", "%.1f MiB", size, 55)
		return errors.Join(err, mappedErr)
	})
	if err != nil {
		return err
	}
	many := b.plain(idleProviders)
	many.label, many.providers = fmt.Sprint(idleProviders, " providers"), nil
	for i := range idleProviders {
		many.providers = append(many.providers, fmt.Sprint("bench-", i))
	}
	return b.rest(ctx, database, many, func(server *rig.Process) error {
		before, err := cpuTime(server)
		start := time.Now()
		rig.Sleep(ctx, b.round/3)
		after, afterErr := cpuTime(server)
		b.under(fmt.Sprintf("%s: idle CPU with %s in use", database, many.label), "%.2f%%", 100*(after-before).Seconds()/time.Since(start).Seconds(), 2)
		return errors.Join(err, afterErr)
	})
}

// rest measures a server once its polling has had time to fill the heap.
func (b *bench) rest(ctx context.Context, database string, l layout, measure func(*rig.Process) error) error {
	s, err := b.site(ctx, database, l)
	if err != nil {
		return err
	}
	server, err := s.serve(ctx)
	if err != nil {
		return err
	}
	defer server.Close()
	for _, t := range s.targets {
		if _, err := t.fetch().send(server); err != nil {
			return err
		}
	}
	rig.Sleep(ctx, b.round/4)
	return measure(server)
}

// cpuTime is how long a process has run, in user and kernel mode.
func cpuTime(p *rig.Process) (time.Duration, error) {
	stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", p.Pid))
	if err != nil {
		return 0, err
	}
	var user, kernel time.Duration // in hundredths of a second
	_, err = fmt.Sscan(strings.Join(strings.Fields(string(stat))[13:], " "), &user, &kernel)
	return (user + kernel) * 10 * time.Millisecond, err
}
