package main

import (
	"context"
	_ "embed"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/grantd/grantd/test/rig"
)

//go:embed fetch.lua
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

// wrk fetches a site's credentials from a server, and fails if any fetch does.
func (s *site) wrk(ctx context.Context, server *rig.Process, duration time.Duration, scriptArgs ...string) (l load, err error) {
	path := filepath.Join(s.Dir, "fetch.lua")
	if err := os.WriteFile(path, script, 0o600); err != nil {
		return l, err
	}
	args := []string{
		"-t1", fmt.Sprint("-c", connections), fmt.Sprint("-d", max(1, int(duration.Seconds()))), "--timeout", "10",
		"-s", path, server.URL, "--", s.targetFile,
	}
	out, err := exec.CommandContext(ctx, "wrk", append(args, scriptArgs...)...).CombinedOutput()
	if err != nil {
		return l, fmt.Errorf("%w: %s", err, out)
	}
	_, result, _ := strings.Cut(string(out), "\nresult ")
	var failed int
	if _, err := fmt.Sscan(result, &l.requests, &l.took, &l.p99, &failed); err != nil || failed > 0 || l.requests == 0 {
		return l, fmt.Errorf("not every fetch from %s was answered with a token:\n%s", server.Name, out)
	}
	l.took, l.p99 = l.took*time.Microsecond, l.p99*time.Microsecond
	return l, nil
}

// fetchEach fetches every credential from a new server. It returns the load
// before any was fetched twice, and how many fetches there were in all.
func (s *site) fetchEach(ctx context.Context, server *rig.Process) (first load, total int, err error) {
	var passes []load
	for total < len(s.targets)+connections { // the last few may have been cut off
		pass, err := s.wrk(ctx, server, 2*time.Second, strconv.Itoa(total))
		if err != nil {
			return first, total, err
		}
		if total += pass.requests; total <= len(s.targets) {
			passes = append(passes, pass)
		} else if passes == nil { // it came round again, so this is a lower bound
			passes = append(passes, load{len(s.targets), pass.took, pass.p99})
		}
	}
	return together(passes...), total, nil
}

var client = &http.Client{Timeout: 10 * time.Second, Transport: &http.Transport{MaxIdleConnsPerHost: connections}}

// fetch returns one reply.
func (t target) fetch(server *rig.Process) (string, error) {
	req, err := http.NewRequest(http.MethodGet, server.URL+"/v1/credentials/"+t.name, nil)
	if err != nil {
		return "", err
	}
	req.Header.Set("Authorization", "Bearer "+t.key)
	resp, err := client.Do(req)
	if err != nil {
		return "", err
	}
	defer resp.Body.Close()
	body, err := io.ReadAll(resp.Body)
	if resp.StatusCode != http.StatusOK {
		err = fmt.Errorf("a fetch got %s: %s", resp.Status, body)
	}
	return string(body), err
}
