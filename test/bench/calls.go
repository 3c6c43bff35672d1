package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/grantd/grantd/internal/audit"
	"github.com/grantd/grantd/test/rig"
)

// calls compares the proxy with nginx, and an action with the same call proxied.
func (b *bench) calls(ctx context.Context, database string) error {
	s, err := b.site(ctx, database, b.mixed())
	if err != nil {
		return err
	}
	targets := s.owned(false)
	relayed, relayedErr := s.traffic("nginx", targets, func(t target) request { return request{t, calendarsPath, ""} })
	proxied, proxiedErr := s.traffic("proxied", targets, func(t target) request { return t.proxy(calendarsPath) })
	action, actionErr := s.traffic("action", targets, func(t target) request { return request{t, t.fetch().path + "/actions/calendar.list", "{}"} })
	tool, toolErr := s.traffic("MCP", targets, func(t target) request {
		return request{t, "/mcp", `{"jsonrpc":"2.0","id":1,"method":"tools/call","params":{"name":"calendar_list","arguments":{"credential":"` + t.name + `"}}}`}
	})
	if err := errors.Join(relayedErr, proxiedErr, actionErr, toolErr); err != nil {
		return err
	}
	nginx, err := startNginx(ctx, s.Dir, b.provider.address)
	if err != nil {
		return err
	}
	defer func() { _ = nginx.Stop() }() // a kill would leave its workers behind
	server, err := s.serve(ctx)
	if err != nil {
		return err
	}
	defer server.Close()
	turns := []turn{{nginx, relayed}, {server, proxied}, {server, action}, {server, tool}}
	for _, t := range turns { // a tool's failure is a 200 too
		if reply, err := t.sample.send(t.server); err != nil || !strings.Contains(reply, calendarID) {
			return errors.Join(err, fmt.Errorf("%s does not list the calendar: %s", t.name, reply))
		}
	}
	loads, err := b.inTurn(ctx, s, turns...)
	if err != nil {
		return err
	}
	b.atLeast(database+": small proxied calls against nginx", loads[1].rate()/loads[0].rate(), 0.50)
	b.atLeast(database+": an action against the call proxied", loads[2].rate()/loads[1].rate(), 0.50)
	b.atLeast(database+": an MCP call against the call proxied", loads[3].rate()/loads[1].rate(), 0.50)
	if err := b.download(s, nginx, server); err != nil {
		return err
	}
	peak, err := resident(server, "VmHWM")
	b.under(database+": peak memory under calls", "%.0f MiB", peak, 300)
	return errors.Join(err, s.stopCounting(ctx, server, audit.Used, 0, together(loads[1:]...).requests))
}

func (t target) proxy(path string) request { return request{t, t.fetch().path + "/proxy" + path, ""} }

// download takes a large file through each server in turn, one at a time.
func (b *bench) download(s *site, nginx, server *rig.Process) error {
	t, times := s.owned(false)[0], 5*b.rounds
	servers, requests := [2]*rig.Process{nginx, server}, [2]request{{t, downloadPath, ""}, t.proxy(downloadPath)}
	var took [2]time.Duration
	for i := range 2 * times {
		start := time.Now()
		if size, err := requests[i%2].sendTo(servers[i%2], io.Discard); err != nil || size != downloadMiB<<20 {
			return errors.Join(err, fmt.Errorf("%s passed on %d bytes of the download", servers[i%2].Name, size))
		}
		took[i%2] += time.Since(start)
	}
	for i, through := range servers {
		fmt.Printf("%-32s %7.0f MiB/s\n", s.database+", download, "+through.Name, float64(times*downloadMiB)/took[i].Seconds())
	}
	b.atLeast(s.database+": a proxied download against nginx", took[0].Seconds()/took[1].Seconds(), 0.80)
	return nil
}
