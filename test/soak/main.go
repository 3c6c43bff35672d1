// Command soak runs three real servers on one PostgreSQL against a provider that
// rotates refresh tokens, while it breaks things. It fails if a connection dies
// that need not have. docs/performance.md has the method.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"
)

type options struct {
	binary   string
	kill     bool
	grants   int
	duration time.Duration
	lifetime time.Duration
	lag      time.Duration
}

func main() {
	var o options
	flag.StringVar(&o.binary, "binary", "bin/grantd", "the server to run")
	flag.BoolVar(&o.kill, "kill", false, "restart servers with SIGKILL, not SIGTERM")
	flag.IntVar(&o.grants, "grants", 500, "how many grants")
	flag.DurationVar(&o.duration, "duration", 2*time.Minute, "how long faults go on")
	flag.DurationVar(&o.lifetime, "lifetime", 6*time.Second, "how long an access token lives")
	flag.DurationVar(&o.lag, "lag", 0, "how late a starved machine may read a reply before its token counts as expired")
	flag.Parse()
	if err := soak(o); err != nil {
		fmt.Fprintln(os.Stderr, "soak:", err)
		os.Exit(1)
	}
}

func soak(o options) error {
	if o.grants < 1 {
		return fmt.Errorf("-grants is %d; give at least 1", o.grants)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	dir, err := os.MkdirTemp("", "grantd-soak-")
	if err != nil {
		return err
	}
	result, err := run(ctx, o, dir)
	if err == nil {
		err = result.report(os.Stdout)
	}
	if err != nil {
		return fmt.Errorf("%w\nThe servers' logs are in %s", err, dir)
	}
	return os.RemoveAll(dir)
}
