package main

import (
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/grantd/grantd/internal/store"
)

// ending is how one grant ended.
type ending struct {
	name   credential
	status store.Status
	token  string // the stored access token, if it is connected

	alive    bool // the provider would take its stored refresh token or client secret
	renewed  bool // the background refreshed it after the faults ended
	leased   bool
	inStep   bool // the engine holds its token, or nothing if it is dead
	answered bool // every server gives its token, or reconnect_required
	inFlight bool // its last rotation was under way on a server when that was killed
}

func (e ending) atRest() bool {
	return (e.renewed || e.status != store.Connected) && !e.leased && e.inStep
}

// result is all that a run observed.
type result struct {
	options
	endings   []ending
	settledIn time.Duration

	restarts, outages, reused                  int
	rotated, failed, throttled, slowed, pushes int64
	served, expired, foreign                   int64
	putOff, unreachable, dead, unexplained     int64
}

// check is a count that must be zero.
type check struct {
	what  string
	count int64
	first string // an example, where there is one
}

func (r *result) grantsThat(what string, is func(ending) bool) check {
	c := check{what: what}
	for _, e := range r.endings {
		if is(e) {
			if c.count++; c.count == 1 {
				c.first = e.name.String()
			}
		}
	}
	return c
}

// excused counts the grants that a kill took with it. Each costs one reuse, by
// which the next server finds out.
func (r *result) excused() int64 {
	return r.grantsThat("", func(e ending) bool { return !e.alive && e.inFlight }).count
}

func (r *result) checks() []check {
	otherwise := ""
	if r.kill {
		otherwise = " otherwise"
	}
	untried := int64(0)
	for _, n := range []int64{r.rotated, r.failed, r.throttled, r.slowed, r.served, r.pushes, int64(r.restarts), int64(r.outages)} {
		if n == 0 {
			untried++
		}
	}
	if r.kill && r.excused() == 0 {
		untried++
	}
	return []check{
		r.grantsThat("grants lost"+otherwise, func(e ending) bool { return !e.alive && !e.inFlight }),
		{what: "refresh tokens reused" + otherwise, count: max(0, int64(r.reused)-r.excused())},
		{what: "expired tokens served", count: r.expired},
		{what: "tokens of another grant served", count: r.foreign},
		{what: "replies other than a token, 503 or reconnect_required", count: r.unexplained},
		r.grantsThat("lost grants that do not show reconnect_required", func(e ending) bool { return !e.alive && e.status != store.ReconnectRequired }),
		r.grantsThat("leases stuck", func(e ending) bool { return e.leased }),
		r.grantsThat("grants that the background stopped refreshing", func(e ending) bool { return e.alive && !e.renewed }),
		r.grantsThat("grants on which the engine is out of step", func(e ending) bool { return !e.inStep }),
		r.grantsThat("grants on which a server is out of step", func(e ending) bool { return !e.answered }),
		{what: "kinds of load or fault that never happened", count: untried},
	}
}

// report prints the run, and fails if any check does.
func (r *result) report(w io.Writer) error {
	signal := "SIGTERM"
	if r.kill {
		signal = "SIGKILL"
	}
	fmt.Fprintf(w, "%d servers, %d grants, tokens that live %v, faults for %v; at rest %v later\n",
		replicas, r.grants, r.lifetime, r.duration, r.settledIn.Round(100*time.Millisecond))
	fmt.Fprintf(w, "restarts: %d of a server by %s, %d of PostgreSQL\n", r.restarts, signal, r.outages)
	fmt.Fprintf(w, "provider: %d rotations, %d 5xx, %d 429, %d slow replies\n", r.rotated, r.failed, r.throttled, r.slowed)
	fmt.Fprintf(w, "callers:  %d tokens, %d 503, %d reconnect_required, %d to a stopped server\n", r.served, r.putOff, r.dead, r.unreachable)
	fmt.Fprintf(w, "engine:   %d pushes\n\n", r.pushes)
	if r.kill {
		fmt.Fprintf(w, "     %6d grants lost with their rotation in flight at a kill\n", r.excused())
	}
	var err error
	for _, c := range r.checks() {
		verdict := "ok  "
		if c.count > 0 {
			verdict, err = "FAIL", errors.New("a result is wrong")
		}
		if c.first != "" {
			c.what += ", such as " + c.first
		}
		fmt.Fprintf(w, "%s %6d %s\n", verdict, c.count, c.what)
	}
	return err
}
