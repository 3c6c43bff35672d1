package mcpauth

import (
	"context"
	"errors"
	"maps"
	"net"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"net/url"
	"strings"
	"testing"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/netguard"
	"github.com/grantd/grantd/internal/oauth"
)

// pages answers requests from memory, so nothing is dialled.
type pages map[string]string

func (p pages) RoundTrip(req *http.Request) (*http.Response, error) {
	w := httptest.NewRecorder()
	switch page, found := p[req.URL.String()]; {
	case !found:
		w.WriteHeader(http.StatusNotFound)
	case page == "down":
		w.WriteHeader(http.StatusServiceUnavailable)
	case strings.HasPrefix(page, "Bearer"):
		w.Header().Set("WWW-Authenticate", page)
		w.WriteHeader(http.StatusUnauthorized)
	case strings.HasPrefix(page, "http"):
		http.Redirect(w, req, page, http.StatusFound)
	default:
		_, _ = w.WriteString(page)
	}
	return w.Result(), nil
}

func siteAt(address string, base http.RoundTripper) site {
	u, _ := url.Parse(address)
	return site{URL: u, base: base}
}

func TestDiscoveryTrustsNothing(t *testing.T) {
	const (
		endpoint   = "https://mcp.example/v1/mcp"
		resourceAt = "https://mcp.example/.well-known/oauth-protected-resource/v1/mcp"
		serverAt   = "https://id.example/.well-known/oauth-authorization-server/t"
		rootAt     = "https://mcp.example/.well-known/oauth-authorization-server"
		resource   = `{"resource":"https://mcp.example/v1/mcp","authorization_servers":["https://id.example/t"]}`
		server     = `{"issuer":"https://id.example/t","authorization_endpoint":"https://id.example/a","token_endpoint":"https://id.example/token","code_challenge_methods_supported":["S256"]}`
	)
	edit := func(text, from, to string) string { return strings.Replace(text, from, to, 1) }
	for name, c := range map[string]struct {
		pages pages
		want  string
	}{
		"plain":                   {},
		"a parent resource":       {pages{resourceAt: edit(resource, "/v1/mcp", "/")}, ""},
		"OpenID, behind a page":   {pages{serverAt: "<html>", "https://id.example/t/.well-known/openid-configuration": server}, ""},
		"a final slash":           {pages{resourceAt: edit(resource, "/t", "/t/")}, ""},
		"old MCP":                 {pages{resourceAt: "{}", rootAt: edit(server, "id.example/t", "mcp.example/t")}, ""},
		"old MCP, another issuer": {pages{resourceAt: "{}", rootAt: server}, "names another issuer"},
		"another host":            {pages{resourceAt: edit(resource, "mcp.example", "other.example")}, "not the manifest's mcp.url"},
		"a sibling resource":      {pages{resourceAt: edit(resource, "/v1/mcp", "/v1/m")}, "not the manifest's mcp.url"},
		"another issuer":          {pages{serverAt: edit(server, "/t", "/u")}, "names another issuer"},
		"no PKCE":                 {pages{serverAt: edit(server, "S256", "plain")}, "PKCE"},
		"plain http":              {pages{serverAt: edit(server, "https://id.example/token", "http://id.example/token")}, "not a plain https URL"},
		"a script":                {pages{serverAt: edit(server, "https://id.example/a", "javascript:alert(1)")}, "not a plain https URL"},
		"a template":              {pages{serverAt: edit(server, "/token", "/${client_secret}")}, "not a plain https URL"},
		"loopback":                {pages{serverAt: edit(server, "id.example/a", "localhost/a")}, "not public"},
		"a private issuer":        {pages{resourceAt: edit(resource, "id.example", "10.1.2.3")}, "not public"},
		"a redirect to http":      {pages{serverAt: "http://id.example/meta", "http://id.example/meta": server}, "not a plain https URL"},
		"an outage, not old MCP":  {pages{resourceAt: "down"}, "HTTP 503"},
	} {
		all := pages{endpoint: "Bearer", resourceAt: resource, serverAt: server}
		maps.Copy(all, c.pages)
		d, err := siteAt(endpoint, all).discover(t.Context(), "")
		if c.want == "" && (err != nil || d.Token != oauth.Endpoint{URL: "https://id.example/token"}) || c.want != "" && (err == nil || !strings.Contains(err.Error(), c.want)) {
			t.Errorf("%s: got %+v, %v", name, d, err)
		}
	}
}

type toLoopback struct{}

func (toLoopback) LookupNetIP(context.Context, string, string) ([]netip.Addr, error) {
	return []netip.Addr{netip.MustParseAddr("127.0.0.1")}, nil
}

func TestADiscoveredNameMustLeadToAPublicAddress(t *testing.T) {
	listener := httptest.NewTLSServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { t.Error("it was reached") }))
	defer listener.Close()
	named := strings.Replace(listener.URL, "127.0.0.1", "id.example", 1)
	transport := netguard.Guard{Resolver: toLoopback{}}.Transport(&http.Transport{DialContext: func(context.Context, string, string) (net.Conn, error) {
		return nil, errors.New("it was not checked")
	}})
	if _, err := siteAt("https://mcp.example", transport).serverMetadata(t.Context(), named); !errors.Is(err, netguard.ErrNotPublic) {
		t.Errorf("discovery: %v", err)
	}
	p := &manifest.Provider{Flow: manifest.FlowAuthorizationCode, MCP: manifest.MCP{URL: "https://mcp.example"}}
	app := oauth.App{Server: &oauth.Server{Token: oauth.Endpoint{URL: named}}}
	_, err := oauth.NewClientWith(transport).Refresh(t.Context(), p, app, oauth.Grant{RefreshToken: "R"}, "")
	if e, ok := errors.AsType[*oauth.Error](err); !ok || e.Code != oauth.CodeNotPublic {
		t.Errorf("refresh: %v", err)
	}
}

func TestTheMetadataDocumentStandsInForARegistration(t *testing.T) {
	p, s := &manifest.Provider{ID: "acme", Client: "acme"}, siteAt("https://mcp.example", pages{})
	for _, registration := range []string{"", "https://id.example/closed"} {
		d := &discovery{takesDocument: true, registration: registration}
		client, err := (&Clients{baseURL: "https://grantd.example"}).newClient(t.Context(), p, s, d)
		if err != nil || client.ClientID != "https://grantd.example/oauth/acme/client.json" {
			t.Errorf("got %+v, %v", client, err)
		}
		if _, err := (&Clients{baseURL: "http://127.0.0.1"}).newClient(t.Context(), p, s, d); err == nil || !strings.Contains(err.Error(), "ACME_CLIENT_ID") {
			t.Errorf("without https: %v", err)
		}
	}
}
