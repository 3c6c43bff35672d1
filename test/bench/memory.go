package main

import (
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/grantd/grantd/test/rig"
)

// smallCacheMiB holds about a tenth of 100,000 replies.
const smallCacheMiB = 16

// smallCache measures a server whose cache is far too small.
func (b *bench) smallCache(ctx context.Context, database string) error {
	s, err := b.site(ctx, database, b.plain(b.grants))
	if err != nil {
		return err
	}
	all, err := s.traffic("all", s.targets, target.fetch)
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
	if _, _, err := s.sendEach(ctx, server, all); err != nil {
		return err
	}
	peak, err := resident(server, "VmHWM")
	// Without its bound, the cache alone would be over this.
	b.under(fmt.Sprintf("%s: peak memory with a cache of %d MiB", s.name, smallCacheMiB), "%.0f MiB", peak, 150)
	return err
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
