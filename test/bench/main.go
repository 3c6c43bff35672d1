// Command bench measures the real binary against baselines on the same machine:
// a bare Fiber handler, nginx, and River on jobs of one UPDATE. It needs Linux,
// wrk, nginx and PostgreSQL. docs/performance.md has the method.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/grantd/grantd/test/storetest"
)

const (
	sqlite   = "sqlite"
	postgres = "postgres"
)

// bench is one run.
type bench struct {
	binary           string
	parts, databases []string
	grants, rounds   int
	round            time.Duration

	dir      string
	provider *provider
	postgres *storetest.Postgres
	sites    map[string]*site
	verdicts
}

func main() {
	if body := os.Getenv(floorBody); body != "" {
		fail(serveFloor(body))
		return
	}
	b := &bench{parts: []string{"idle", "memory", "fetch", "callers", "calls", "refresh", "scale"}, databases: []string{sqlite, postgres}, sites: map[string]*site{}}
	flag.StringVar(&b.binary, "binary", "bin/grantd", "the server to run")
	someOf("only", &b.parts)
	b.parts = b.parts[:len(b.parts)-1] // scale runs only when it is asked for
	someOf("db", &b.databases)
	flag.IntVar(&b.grants, "grants", 100_000, "how many grants, at 100 to an org")
	flag.IntVar(&b.rounds, "rounds", 3, "how many rounds of fetches each server gets")
	flag.DurationVar(&b.round, "round", time.Minute, "the length of a round; under a minute, it may miss the writing of read counts")
	flag.Parse()
	fail(b.run())
}

// someOf defines a flag that narrows a list.
func someOf(name string, list *[]string) {
	all := *list
	flag.Func(name, "some of "+strings.Join(all, ","), func(value string) error {
		*list = strings.Split(value, ",")
		if slices.ContainsFunc(*list, func(item string) bool { return !slices.Contains(all, item) }) {
			return fmt.Errorf("choose from %s", strings.Join(all, ","))
		}
		return nil
	})
}

func fail(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b *bench) run() (err error) {
	if b.grants < 10*grantsPerOrg || b.rounds < 1 || b.round < time.Second {
		return errors.New("give at least 1000 -grants, 1 of -rounds and a -round of 1s")
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	if b.dir, err = os.MkdirTemp("", "grantd-bench-"); err != nil {
		return err
	}
	defer os.RemoveAll(b.dir)
	if b.provider, err = startProvider(); err != nil {
		return err
	}
	defer b.provider.close()
	if slices.Contains(b.databases, postgres) {
		if b.postgres, err = storetest.StartPostgres(); err != nil {
			return err
		}
		defer b.postgres.Close()
	}
	defer b.closeSites()

	fmt.Printf("%d cores, %s\n", runtime.NumCPU(), runtime.Version())
	parts := map[string]func(ctx context.Context, database string) error{
		"idle": b.idle, "memory": b.smallCache, "fetch": b.fetch, "callers": b.callers, "calls": b.calls, "refresh": b.refresh, "scale": b.scale,
	}
	for _, part := range b.parts {
		for _, database := range b.databases {
			if err := parts[part](ctx, database); err != nil {
				return fmt.Errorf("%s: %w", part, err)
			}
		}
	}
	return b.print(os.Stdout)
}
