// Package server is grantd's HTTP server: what every request passes through.
// The routes are in its packages api, pages and mcp.
package server

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"net/url"
	"runtime/debug"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/grantd/grantd/internal/problem"
)

// The limits on a connection; body.go has those on a body.
const (
	maxHeaderBytes = 32 << 10 // long codes and other apps' cookies overflow Fiber's 4 KiB
	maxConnections = 4096
	readTimeout    = 15 * time.Second
	writeTimeout   = time.Minute
	idleTimeout    = 2 * time.Minute
)

// Routes is a part of the site.
type Routes interface{ Mount(fiber.Router) }

// Options are what a Server needs.
type Options struct {
	BaseURL string // its path is the prefix of every route
	Log     *slog.Logger
	// Ready reports whether this replica can serve.
	Ready func(context.Context) error
	// LargeBody is asked about a request whose body may exceed MaxBody. It
	// returns the limit for its route, or refuses it before it is read.
	LargeBody func(c *fiber.Ctx, path string) (int, error)
	// RelaysBody reports whether a route passes its body on unread, so that it may be compressed.
	RelaysBody func(path string) bool
	Routes     []Routes
}

// Server serves HTTP.
type Server struct {
	o      Options
	app    *fiber.App
	prefix string
	bodies *bodyBudget
}

// New builds the server and mounts its routes in order.
func New(o Options) *Server {
	s := &Server{o: o, bodies: newBodyBudget()}
	if base, err := url.Parse(o.BaseURL); err == nil {
		s.prefix = base.EscapedPath()
	}
	s.app = fiber.New(fiber.Config{
		Immutable:     true, // else strings point into buffers that the next request reuses
		CaseSensitive: true, DisableStartupMessage: true, DisableDefaultContentType: true,
		EnableTrustedProxyCheck: true, // with none listed: no forwarded header is believed by Fiber
		// Bodies are streamed so that readBody can refuse one before it is in memory.
		StreamRequestBody: true, DisablePreParseMultipartForm: true, BodyLimit: MaxBody,
		ReadBufferSize: maxHeaderBytes, Concurrency: maxConnections,
		ReadTimeout: readTimeout, WriteTimeout: writeTimeout, IdleTimeout: idleTimeout,
		ErrorHandler: s.writeError,
	})
	s.app.Server().CloseOnShutdown = true
	s.app.Use(s.handle)

	// Probes come to the bare address, whatever the public prefix.
	s.mountProbes(s.app)
	root := s.app.Group(s.prefix)
	if s.prefix != "" {
		s.mountProbes(root)
	}
	for _, routes := range o.Routes {
		routes.Mount(root)
	}
	return s
}

// Serve answers on a listener until Shutdown.
func (s *Server) Serve(listener net.Listener) error { return s.app.Listener(lazyListener{listener}) }

// Shutdown stops listening and waits for the requests under way.
func (s *Server) Shutdown(ctx context.Context) error { return s.app.ShutdownWithContext(ctx) }

// Routes lists what is mounted.
func (s *Server) Routes() []fiber.Route { return s.app.GetRoutes(true) }

func (s *Server) mountProbes(router fiber.Router) {
	ok := func(c *fiber.Ctx) error {
		return c.JSON(struct {
			Status string `json:"status"`
		}{"ok"})
	}
	router.Get("/healthz", ok)
	router.Get("/readyz", func(c *fiber.Ctx) error {
		ctx, cancel := context.WithTimeout(context.Background(), 2*time.Second)
		defer cancel()
		if err := s.o.Ready(ctx); err != nil {
			return &problem.Error{Code: problem.Unavailable, Detail: "The database does not answer or takes no writes, as when its disk is full. The log has the cause.", RetryAfter: time.Second, Cause: err}
		}
		return ok(c)
	})
}

// handle is the one middleware, since each costs the fetch path something.
func (s *Server) handle(c *fiber.Ctx) error {
	if err := s.next(c); err != nil {
		_ = s.writeError(c, err)
	}
	s.logRequest(c)
	return nil
}

func (s *Server) next(c *fiber.Ctx) (err error) {
	defer func() {
		if p := recover(); p != nil {
			err = fmt.Errorf("panic: %v\n%s", p, debug.Stack())
		}
	}()
	if length := c.Request().Header.ContentLength(); length > 0 || length == chunked {
		reserved, err := s.readBody(c, length)
		defer s.bodies.Release(reserved)
		if err != nil {
			return s.refuseBody(c, err)
		}
	}
	return c.Next()
}

// logRequest names the route, never the path or the query, which may hold a
// code or a token. Reads that succeed are too many to log but at debug level.
func (s *Server) logRequest(c *fiber.Ctx) {
	level, status := slog.LevelInfo, c.Response().StatusCode()
	if status < fiber.StatusBadRequest && c.Request().Header.IsGet() {
		level = slog.LevelDebug
	}
	if ctx := context.Background(); s.o.Log.Enabled(ctx, level) {
		s.o.Log.Log(ctx, level, "request", "method", c.Method(), "route", c.Route().Path, "status", status,
			"took", time.Since(c.Context().Time()).Round(10*time.Microsecond))
	}
}
