// Package sandbox is a local stand-in for Google: its OAuth server and the
// parts of Sheets, Drive, Docs, Gmail and Calendar that grantd calls. The demo
// and the tests run against it. It is only as useful as it is strict, so it
// refuses what Google refuses and keeps Google's awkward replies.
package sandbox

import (
	"cmp"
	"crypto/rand"
	"fmt"
	"net"
	"net/http"
	"slices"
	"strings"
	"sync"
	"time"
)

// The OAuth app that a sandbox knows unless its Options name another.
const (
	DefaultClientID     = "sandbox.apps.example.com"
	DefaultClientSecret = "sandbox-client-secret"
)

const maxRequestBytes = 32 << 20

// Options describe the one OAuth app that is registered with a sandbox.
type Options struct {
	URL          string // the origin at which the sandbox is reached; Start fills it in
	ClientID     string
	ClientSecret string
	RedirectURIs []string // matched exactly; see also AllowRedirect
}

// Sandbox is an http.Handler that answers for all of Google's hosts at one
// origin. Its state is in memory, and its methods are safe for concurrent use.
type Sandbox struct {
	URL          string
	ClientID     string
	ClientSecret string
	Started      time.Time // the samples are dated around it

	mux    *http.ServeMux
	server *http.Server // nil unless Start made it

	mu           sync.Mutex // guards what follows, and is held for a whole request
	redirectURIs []string
	lifetime     time.Duration
	accounts     []*account
	robot        serviceAccount
	files        []*file
	codes        map[string]*code
	access       map[string]*token
	refresh      map[string]*token
	failures     []*Failure
	disabled     map[string]bool
	calls        map[string]int
	scopes       map[string][]string // by operation
	notified     []string
}

// New makes a sandbox with its sample accounts and data.
func New(opts Options) *Sandbox {
	now := time.Now()
	s := &Sandbox{
		Started:      now,
		URL:          strings.TrimSuffix(opts.URL, "/"),
		ClientID:     cmp.Or(opts.ClientID, DefaultClientID),
		ClientSecret: cmp.Or(opts.ClientSecret, DefaultClientSecret),
		mux:          http.NewServeMux(),
		redirectURIs: slices.Clone(opts.RedirectURIs),
		lifetime:     3599 * time.Second,
		accounts:     sampleAccounts(now),
		files:        sampleFiles(now),
		codes:        map[string]*code{},
		access:       map[string]*token{},
		refresh:      map[string]*token{},
		disabled:     map[string]bool{},
		calls:        map[string]int{},
		scopes:       map[string][]string{},
	}
	s.routeOAuth()
	s.routeParcels()
	s.routeDrive()
	s.routeSheets()
	s.routeDocs()
	s.routeGmail()
	s.routeCalendar()
	return s
}

// Start serves a new sandbox on a free loopback port until Close.
func Start(opts Options) (*Sandbox, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return nil, fmt.Errorf("start the sandbox: %w", err)
	}
	opts.URL = "http://" + listener.Addr().String()
	s := New(opts)
	s.server = &http.Server{Handler: s, ReadHeaderTimeout: 30 * time.Second}
	go func() { _ = s.server.Serve(listener) }() // returns only after Close
	return s, nil
}

// Close stops a sandbox that Start made.
func (s *Sandbox) Close() error { return s.server.Close() }

func (s *Sandbox) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	r.Body = http.MaxBytesReader(w, r.Body, maxRequestBytes)
	s.mux.ServeHTTP(w, r)
}

// AllowRedirect registers more redirect URIs for the OAuth app.
func (s *Sandbox) AllowRedirect(uris ...string) {
	defer s.lock()()
	s.redirectURIs = append(s.redirectURIs, uris...)
}

func (s *Sandbox) lock() (unlock func()) {
	s.mu.Lock()
	return s.mu.Unlock
}

func randomID(prefix string) string { return prefix + rand.Text() }
