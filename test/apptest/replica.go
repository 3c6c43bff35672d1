package apptest

import (
	"bytes"
	"context"
	"log/slog"
	"maps"
	"net"
	"net/netip"
	"net/url"
	"strings"
	"sync"

	"github.com/grantd/grantd/internal/app"
	"github.com/grantd/grantd/internal/config"
	"github.com/grantd/grantd/internal/login"
)

// Replica is one running server.
type Replica struct {
	App *app.App
	// URL reaches it directly, with the base URL's path prefix if there is one.
	URL string
	// Stop shuts it down as SIGTERM does, and returns when it has stopped.
	Stop func()

	world *World
}

// Start adds a replica with the World's present settings.
func (w *World) Start() *Replica {
	w.T.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	w.Must(err)
	env := maps.Clone(w.Env)
	env["GRANTD_LISTEN"] = listener.Addr().String()
	settings, err := config.Parse(env)
	w.Must(err)
	log := slog.New(slog.NewTextHandler(w.Log, &slog.HandlerOptions{Level: settings.LogLevel}))
	a, err := app.New(w.T.Context(), app.Options{Config: settings, Log: log, Version: "test", BuiltIn: w.builtIn, LeaseTerm: w.LeaseTerm, Resolver: loopbackOnly{}, PasswordCost: login.Cost{KiB: 8, Passes: 1}})
	w.Must(err)
	for _, p := range a.Manifests.Catalog().All() {
		w.Google.AllowRedirect(a.Grants.RedirectURI(p.ID))
	}

	ctx, cancel := context.WithCancel(context.Background())
	stopped := make(chan error, 1)
	go func() { stopped <- a.Run(ctx, listener) }()
	base, err := url.Parse(settings.BaseURL)
	w.Must(err)
	r := &Replica{App: a, URL: "http://" + settings.Listen + base.Path, world: w, Stop: sync.OnceFunc(func() {
		cancel()
		if err := <-stopped; err != nil {
			w.T.Errorf("stopping: %v", err)
		}
	})}
	w.T.Cleanup(r.Stop)
	return r
}

// Restart replaces the first replica with one that has the World's present settings.
func (w *World) Restart() {
	w.T.Helper()
	w.Stop()
	w.Replica, w.member = w.Start(), nil
}

// loopbackOnly resolves every name to this machine, so that no typed address leads off it.
type loopbackOnly struct{}

func (loopbackOnly) LookupNetIP(context.Context, string, string) ([]netip.Addr, error) {
	return []netip.Addr{netip.MustParseAddr("127.0.0.1")}, nil
}

// Log collects what servers log.
type Log struct {
	mu   sync.Mutex
	text bytes.Buffer
}

func (l *Log) Write(p []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.text.Write(p)
}

func (l *Log) String() string {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.text.String()
}

func (l *Log) tail(n int) string {
	lines := strings.Split(l.String(), "\n")
	return strings.Join(lines[max(0, len(lines)-n):], "\n")
}
