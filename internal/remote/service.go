package remote

import (
	"context"
	"encoding/json"
	"fmt"
	"log/slog"
	"sync"
	"time"

	"github.com/maypok86/otter/v2"
	sdk "github.com/modelcontextprotocol/go-sdk/mcp"

	"github.com/grantd/grantd/internal/outbound"
	"github.com/grantd/grantd/internal/problem"
)

// The limits, which docs/remote-mcp.md states.
const (
	maxTools      = 500
	maxPages      = 50
	maxToolBytes  = 128 << 10
	maxListBytes  = 4 << 20
	maxReplyBytes = 8 << 20
	maxCalls      = 16 // at once, through one connection
	cacheBytes    = 64 << 20

	listTimeout = 20 * time.Second
	listLife    = 5 * time.Minute
	retryAfter  = 10 * time.Second // the least time between two listings
	// firstWait is how long a connection's first listing may hold up a list of everyone's tools.
	firstWait = 3 * time.Second
)

// Service is safe for concurrent use.
type Service struct {
	client *sdk.Client
	log    *slog.Logger
	// Tools may differ by account and by scope, so no two connections share a list.
	servers func() *otter.Cache[Key, *server]
}

// New makes a Service, which tells servers that it is this version of grantd.
func New(version string, log *slog.Logger) *Service {
	return &Service{
		client: sdk.NewClient(&sdk.Implementation{Name: "grantd", Version: version}, &sdk.ClientOptions{
			Capabilities: &sdk.ClientCapabilities{}, MultiRoundTrip: &sdk.MultiRoundTripOptions{Disabled: true},
		}),
		log: log,
		servers: sync.OnceValue(func() *otter.Cache[Key, *server] {
			return otter.Must(&otter.Options[Key, *server]{MaximumWeight: cacheBytes, Weigher: func(_ Key, s *server) uint32 {
				s.mu.Lock()
				defer s.mu.Unlock()
				return uint32(4<<10 + s.size)
			}})
		}),
	}
}

// Key names one connection as it is now. A reconnect or another URL makes a new one.
type Key struct {
	GrantID     string
	ConnectedAt int64 // in Unix milliseconds
	URL         string
}

// KeyOf returns an open connection's Key.
func KeyOf(conn *outbound.Client) Key {
	return Key{conn.Grant.ID, conn.Grant.ConnectedAt.UnixMilli(), conn.Provider.MCP.URL}
}

// Opener opens the connection, if its server must be asked.
type Opener func(context.Context) (*outbound.Client, error)

// server is what is known of one connection's server.
type server struct {
	calls chan struct{}

	mu       sync.Mutex
	tools    []*Tool // the last list that came
	size     int
	listedAt time.Time // zero if none has
	err      error     // of the last try
	triedAt  time.Time
	listing  chan struct{} // closed when the try under way ends; nil if there is none
	firstAt  time.Time
}

func (s *Service) server(key Key) *server {
	found, _ := s.servers().ComputeIfAbsent(key, func() (*server, bool) {
		return &server{calls: make(chan struct{}, maxCalls), firstAt: time.Now()}, false
	})
	return found
}

// Wait says how long Tools may wait for a server.
type Wait int

const (
	// UntilListed waits only if no list is known.
	UntilListed Wait = iota
	// Briefly waits only during the first moments of a connection's first listing.
	Briefly
	// UntilFresh asks the server again, unless it has just been asked.
	UntilFresh
)

// Tools returns a connection's tools. An old list is served while a new one is fetched.
func (s *Service) Tools(ctx context.Context, key Key, open Opener, wait Wait) ([]*Tool, error) {
	at := s.server(key)
	at.mu.Lock()
	known := !at.listedAt.IsZero()
	due := wait == UntilFresh || time.Since(at.listedAt) > listLife
	if at.listing == nil && due && (time.Since(at.triedAt) > retryAfter || !known && wait != Briefly) {
		at.listing = make(chan struct{})
		go s.list(key, at, open)
	}
	listing := at.listing
	at.mu.Unlock()

	if listing != nil && (!known || wait == UntilFresh) {
		if wait == Briefly {
			var cancel context.CancelFunc
			ctx, cancel = context.WithDeadline(ctx, at.firstAt.Add(firstWait))
			defer cancel()
		}
		select {
		case <-listing:
		case <-ctx.Done():
		}
	}
	at.mu.Lock()
	defer at.mu.Unlock()
	if !at.listedAt.IsZero() {
		return at.tools, nil
	} else if at.err != nil {
		return nil, at.err
	}
	return nil, problem.New(problem.ProviderError, "The server has not yet listed its tools. Try again shortly.")
}

// list takes nothing from a caller's context. It outlives the caller, and the SDK
// would find an agent's protocol version there and send it to this server.
func (s *Service) list(key Key, at *server, open Opener) {
	ctx, cancel := context.WithTimeout(context.Background(), listTimeout)
	defer cancel()
	tools, size, err := s.fetch(ctx, open)
	if err != nil {
		s.log.Warn("cannot list a remote server's tools", "grant", key.GrantID, "error", err)
	}
	at.mu.Lock()
	if at.err, at.triedAt = err, time.Now(); err == nil {
		at.tools, at.size, at.listedAt = tools, size, at.triedAt
	}
	close(at.listing)
	at.listing = nil
	at.mu.Unlock()
	s.servers().Set(key, at) // to be weighed again
}

func (s *Service) fetch(ctx context.Context, open Opener) (tools []*Tool, size int, err error) {
	defer func() { // this goroutine reads a stranger's JSON, out of the server's reach
		if p := recover(); p != nil {
			err = fmt.Errorf("panic: %v", p)
		}
	}()
	conn, err := open(ctx)
	if err != nil {
		return nil, 0, err
	}
	session, err := connect(ctx, s.client, conn)
	if err != nil {
		return nil, 0, err
	}
	defer session.Close()
	return session.listTools(ctx)
}

// Call runs a tool, and returns MCP's CallToolResult as the server sent it.
func (s *Service) Call(ctx context.Context, conn *outbound.Client, t *Tool, arguments json.RawMessage) (json.RawMessage, error) {
	calls := s.server(KeyOf(conn)).calls
	select {
	case calls <- struct{}{}:
		defer func() { <-calls }()
	case <-ctx.Done():
		return nil, &problem.Error{Code: problem.RateLimited, RetryAfter: time.Second,
			Detail: "Too many calls through " + conn.Name + " are under way, and this one was not sent. Try again shortly."}
	}
	session, err := connect(ctx, s.client, conn)
	if err != nil {
		return nil, err
	}
	defer session.Close()
	return session.callTool(ctx, t, arguments)
}
