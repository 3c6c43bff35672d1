package main

import (
	"context"
	_ "embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/grantd/grantd/test/rig"
)

//go:embed requests.lua
var script []byte

const connections = 32

// load is what wrk measured.
type load struct {
	requests  int
	took, p99 time.Duration
}

func (l load) rate() float64 { return float64(l.requests) / l.took.Seconds() }

func (l load) String() string {
	return fmt.Sprintf("%7.0f/s, p99 %.2f ms", l.rate(), l.p99.Seconds()*1000)
}

// together sums up rounds. Its p99 is the mean of theirs.
func together(rounds ...load) (sum load) {
	for _, l := range rounds {
		sum = load{sum.requests + l.requests, sum.took + l.took, sum.p99 + l.p99/time.Duration(len(rounds))}
	}
	return sum
}

// wrk sends traffic to a server, and fails if any request does.
func (s *site) wrk(ctx context.Context, server *rig.Process, t traffic, duration time.Duration, scriptArgs ...string) (l load, err error) {
	path := filepath.Join(s.Dir, "requests.lua")
	if err := os.WriteFile(path, script, 0o600); err != nil {
		return l, err
	}
	args := []string{
		"-t1", fmt.Sprint("-c", connections), fmt.Sprint("-d", max(1, int(duration.Seconds()))), "--timeout", "10",
		"-s", path, server.URL, "--", t.file,
	}
	out, err := exec.CommandContext(ctx, "wrk", append(args, scriptArgs...)...).CombinedOutput()
	if err != nil {
		return l, fmt.Errorf("%w: %s", err, out)
	}
	_, result, _ := strings.Cut(string(out), "\nresult ")
	var failed int
	if _, err := fmt.Sscan(result, &l.requests, &l.took, &l.p99, &failed); err != nil || failed > 0 || l.requests == 0 {
		return l, fmt.Errorf("%s did not answer all of the traffic %q:\n%s", server.Name, t.name, out)
	}
	l.took, l.p99 = l.took*time.Microsecond, l.p99*time.Microsecond
	return l, nil
}

// sendEach sends each of some requests to a new server. It returns the load
// before any was sent twice, and how many were sent in all.
func (s *site) sendEach(ctx context.Context, server *rig.Process, t traffic) (first load, total int, err error) {
	var passes []load
	for total < t.size+connections { // the last few may have been cut off
		pass, err := s.wrk(ctx, server, t, time.Duration(1+t.size/100_000)*time.Second, strconv.Itoa(total))
		if err != nil {
			return first, total, err
		}
		if total += pass.requests; total <= t.size {
			passes = append(passes, pass)
		} else if passes == nil { // it came round again, so this is a lower bound
			passes = append(passes, load{t.size, pass.took, pass.p99})
		}
	}
	return together(passes...), total, nil
}

// turn is traffic for one server.
type turn struct {
	server *rig.Process
	traffic
}

// inTurn warms each up, and then gives them short rounds in turn, so that all see the same machine.
func (b *bench) inTurn(ctx context.Context, s *site, turns ...turn) ([]load, error) {
	rounds, loads := make([][]load, len(turns)), make([]load, len(turns))
	for _, t := range turns {
		if _, _, err := s.sendEach(ctx, t.server, t.traffic); err != nil {
			return nil, err
		}
	}
	for i := range 3 * b.rounds * len(turns) {
		t := turns[i%len(turns)]
		l, err := s.wrk(ctx, t.server, t.traffic, b.round/30)
		if err != nil {
			return nil, err
		}
		rounds[i%len(turns)] = append(rounds[i%len(turns)], l)
	}
	fmt.Println()
	for i, t := range turns {
		loads[i] = together(rounds[i]...)
		fmt.Printf("%-32s %v\n", s.database+", "+t.name, loads[i])
	}
	return loads, nil
}
