// Package notes is a remote MCP server with an authorization server of its own,
// for the demo and the tests. The MCP side is the Go SDK's.
package notes

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"

	"github.com/modelcontextprotocol/go-sdk/auth"
	"github.com/modelcontextprotocol/go-sdk/mcp"
	"github.com/modelcontextprotocol/go-sdk/oauthex"
)

// Scope is what every request needs.
const Scope = "notes"

// Options choose what kind of server it is.
type Options struct {
	Sessions bool // it keeps sessions, and answers with event streams
	Ask      bool // its consent screen waits for a click
}

// Server is a notebook, on loopback.
type Server struct {
	URL string      // of the MCP endpoint
	MCP *mcp.Server // for adding tools

	http    *httptest.Server
	options Options

	mu      sync.Mutex
	issuer  *Issuer
	issuers []*Issuer
	notes   []string
	before  func(http.ResponseWriter, *http.Request) bool
}

// Start starts a server and its Issuer.
func Start(o Options) *Server {
	mux := http.NewServeMux()
	s := &Server{options: o, http: httptest.NewServer(mux), notes: []string{"Order more label paper", "The van is due for service in March"}}
	s.URL = s.http.URL + "/mcp"
	s.ReplaceIssuer()
	s.MCP = mcp.NewServer(&mcp.Implementation{Name: "notes", Version: "1"}, &mcp.ServerOptions{PageSize: 2})
	mcp.AddTool(s.MCP, &mcp.Tool{Name: "search", Description: "Find the notes that hold some text.", Annotations: &mcp.ToolAnnotations{ReadOnlyHint: true}}, s.search)
	mcp.AddTool(s.MCP, &mcp.Tool{Name: "add-note", Description: "Write a new note.", Annotations: &mcp.ToolAnnotations{DestructiveHint: new(false)}}, s.add)
	mcp.AddTool(s.MCP, &mcp.Tool{Name: "delete-note", Description: "Delete the note with exactly this text."}, s.remove)

	const metadata = "/.well-known/oauth-protected-resource/mcp"
	mux.HandleFunc(metadata, func(w http.ResponseWriter, _ *http.Request) {
		reply(w, http.StatusOK, oauthex.ProtectedResourceMetadata{Resource: s.URL, AuthorizationServers: []string{s.Issuer().URL}, ScopesSupported: []string{Scope}})
	})
	verify := func(_ context.Context, token string, _ *http.Request) (*auth.TokenInfo, error) {
		return s.Issuer().verify(token)
	}
	tools := auth.RequireBearerToken(verify, &auth.RequireBearerTokenOptions{ResourceMetadataURL: s.http.URL + metadata, Scopes: []string{Scope}})(
		mcp.NewStreamableHTTPHandler(func(*http.Request) *mcp.Server { return s.MCP }, &mcp.StreamableHTTPOptions{Stateless: !o.Sessions, JSONResponse: !o.Sessions}))
	mux.HandleFunc("/mcp", func(w http.ResponseWriter, r *http.Request) {
		s.mu.Lock()
		before := s.before
		s.mu.Unlock()
		if before == nil || !before(w, r) {
			tools.ServeHTTP(w, r)
		}
	})
	return s
}

// Manifest is all that grantd needs to be told.
func (s *Server) Manifest() string { return "name: Notes\nmcp: {url: '" + s.URL + "'}\n" }

// Issuer returns the present authorization server.
func (s *Server) Issuer() *Issuer {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.issuer
}

// ReplaceIssuer moves to a new authorization server. The old one keeps running.
func (s *Server) ReplaceIssuer() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.issuer = startIssuer(s.URL, s.options.Ask)
	s.issuers = append(s.issuers, s.issuer)
}

// Intercept shows each MCP request to a function first, which reports whether it answered.
func (s *Server) Intercept(before func(http.ResponseWriter, *http.Request) bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.before = before
}

// Close stops the servers.
func (s *Server) Close() {
	s.http.CloseClientConnections()
	s.http.Close()
	for _, issuer := range s.issuers {
		issuer.http.Close()
	}
}

type note struct {
	Text string `json:"text" jsonschema:"The text."`
}

type list struct {
	Notes []string `json:"notes"`
}

func (s *Server) search(_ context.Context, _ *mcp.CallToolRequest, in note) (*mcp.CallToolResult, list, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	lacks := func(text string) bool { return !strings.Contains(strings.ToLower(text), strings.ToLower(in.Text)) }
	return nil, list{slices.DeleteFunc(append([]string{}, s.notes...), lacks)}, nil
}

func (s *Server) add(_ context.Context, _ *mcp.CallToolRequest, in note) (*mcp.CallToolResult, note, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.notes = append(s.notes, in.Text)
	return nil, in, nil
}

func (s *Server) remove(_ context.Context, _ *mcp.CallToolRequest, in note) (*mcp.CallToolResult, note, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	i := slices.Index(s.notes, in.Text)
	if i < 0 {
		return nil, in, fmt.Errorf("there is no note %q", in.Text)
	}
	s.notes = slices.Delete(s.notes, i, i+1)
	return nil, in, nil
}
