package rig

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"time"

	"github.com/grantd/grantd/test/storetest"
)

// Process is a running server.
type Process struct {
	*os.Process
	Name, URL string
	StartUp   time.Duration // until it was seen to be ready

	log    string
	exited chan struct{}
	err    error // set before exited closes
}

// Start runs a command that serves /readyz at GRANTD_LISTEN, and waits until it
// does. It gets no environment but env, so that no real setting reaches it. It
// is killed when ctx ends.
func Start(ctx context.Context, dir, name string, env []string, command ...string) (*Process, error) {
	address, err := storetest.FreeAddress()
	if err != nil {
		return nil, err
	}
	return StartAt(ctx, address, dir, name, env, command...)
}

// StartAt is Start for a command that has been told its address.
func StartAt(ctx context.Context, address, dir, name string, env []string, command ...string) (*Process, error) {
	p := &Process{Name: name, URL: "http://" + address, log: filepath.Join(dir, name+".log"), exited: make(chan struct{})}
	log, err := os.Create(p.log)
	if err != nil {
		return nil, err
	}
	defer log.Close()
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, log, log
	cmd.Env = append([]string{"GRANTD_LISTEN=" + address}, env...)
	start := time.Now()
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	p.Process = cmd.Process
	go func() {
		p.err = cmd.Wait()
		close(p.exited)
	}()
	if !Await(ctx, 2*time.Minute, func() bool { return p.Exited() || p.ready() }) || p.Exited() {
		p.Close()
		said, _ := os.ReadFile(p.log)
		return nil, fmt.Errorf("%s did not start: %s", name, said)
	}
	p.StartUp = time.Since(start)
	return p, nil
}

func (p *Process) ready() bool {
	resp, err := (&http.Client{Timeout: 5 * time.Second}).Get(p.URL + "/readyz")
	return err == nil && resp.Body.Close() == nil && resp.StatusCode == http.StatusOK
}

// Exited reports whether the process has ended.
func (p *Process) Exited() bool {
	select {
	case <-p.exited:
		return true
	default:
		return false
	}
}

// Wait waits for a signalled process to end, and fails unless it ended well.
func (p *Process) Wait() error {
	select {
	case <-p.exited:
		return p.err
	case <-time.After(2 * time.Minute):
		return errors.New("still running after two minutes")
	}
}

// Stop asks the process to end, and waits until it has.
func (p *Process) Stop() error { return errors.Join(p.Signal(syscall.SIGTERM), p.Wait()) }

// Close kills the process, if it still runs.
func (p *Process) Close() {
	_ = p.Kill()
	<-p.exited
}

// Await polls until something holds, and reports whether it did in time.
func Await(ctx context.Context, limit time.Duration, holds func() bool) bool {
	start := time.Now()
	for !holds() {
		waited := time.Since(start)
		if waited > limit || !Sleep(ctx, min(20*time.Millisecond+waited/10, 500*time.Millisecond)) {
			return false
		}
	}
	return true
}

// Sleep waits, and reports whether ctx lasted.
func Sleep(ctx context.Context, duration time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(duration):
		return true
	}
}
