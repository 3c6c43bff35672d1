package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/grantd/grantd/test/rig"
)

// smallCacheMiB holds about a tenth of 100,000 replies.
const smallCacheMiB = 16

// memory measures an idle server, and one whose cache is far too small.
func (b *bench) memory(ctx context.Context) error {
	for _, database := range b.databases {
		if err := b.idle(ctx, database); err != nil {
			return err
		}
	}
	s, err := b.site(ctx, b.databases[0], b.grants)
	if err != nil {
		return err
	}
	defer func(env []string) { s.Env = env }(s.Env)
	s.Env = append(s.Env, fmt.Sprint("GRANTD_CACHE_MB=", smallCacheMiB))
	server, err := s.serve(ctx)
	if err != nil {
		return err
	}
	defer server.Close()
	if _, _, err := s.fetchEach(ctx, server); err != nil {
		return err
	}
	peak, err := resident(server, "VmHWM")
	// Without its bound, the cache alone would be over this.
	b.under(fmt.Sprintf("%s: peak memory with a cache of %d MiB", s.name, smallCacheMiB), "%.0f MiB", peak, 150)
	return err
}

func (b *bench) idle(ctx context.Context, database string) error {
	s, err := b.site(ctx, database, 0)
	if err != nil {
		return err
	}
	server, err := s.serve(ctx)
	if err != nil {
		return err
	}
	defer server.Close()
	rig.Sleep(ctx, b.round/4) // long enough for its polling to fill the heap
	size, err := resident(server, "VmRSS")
	mapped, mappedErr := resident(server, "RssFile")
	fmt.Printf("%-32s %.1f MiB, of which %.1f are pages of the binary\n", database+", idle", size, mapped)
	b.under(database+": idle memory", "%.1f MiB", size, 50)
	return errors.Join(err, mappedErr)
}

// resident reads a process's resident size in MiB: VmRSS for now, VmHWM for its peak.
func resident(p *rig.Process, field string) (float64, error) {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", p.Pid))
	if err != nil {
		return 0, err
	}
	_, value, _ := strings.Cut(string(status), field+":")
	var kib float64
	_, err = fmt.Sscan(value, &kib)
	return kib / 1024, err
}
