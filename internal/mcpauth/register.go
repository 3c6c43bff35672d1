package mcpauth

import (
	"cmp"
	"context"
	"errors"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/modelcontextprotocol/go-sdk/oauthex"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/internal/text"
)

// registeredPrefix starts the id by which grants name a registration. The
// server's own id will not do, since two servers can give out the same one.
const registeredPrefix = "registered:"

// registered returns the installation's registration for a provider. Of all who
// find none that still works, one makes it and the others wait.
func (c *Clients) registered(ctx context.Context, p *manifest.Provider, s site, d *discovery) (oauth.App, error) {
	redirectURI := c.Metadata(p).RedirectURIs[0]
	for stale := ""; ; {
		claim := &store.MCPClient{ID: registeredPrefix + store.NewID(), Provider: providerKey(p), Issuer: d.Issuer, RedirectURI: redirectURI}
		row, err := c.store.ClaimMCPClient(ctx, claim, stale, timeout)
		switch {
		case err != nil:
			return oauth.App{}, err
		case row.ID == claim.ID:
			return c.register(ctx, p, s, d, claim)
		case row.Server == "":
			select {
			case <-ctx.Done():
				return oauth.App{}, problem.New(problem.ProviderError, "grantd is still registering with %s. Try again shortly.", p.Name)
			case <-time.After(100 * time.Millisecond):
				continue
			}
		}
		app, err := c.open(row, oauth.App{ID: row.ID})
		if err != nil {
			return app, err
		}
		if sameIssuer(row.Issuer, d.Issuer) && row.RedirectURI == redirectURI && (row.ExpiresAt == nil || time.Until(*row.ExpiresAt) > time.Minute) {
			// The same issuer may have moved its endpoints.
			d.ClientID, d.ClientAuth, d.Registered = app.Server.ClientID, app.Server.ClientAuth, true
			if app.Server = &d.Server; stale != "" || d.ClientID == c.Metadata(p).ClientID || !c.oauth.Forgot(ctx, p, app) {
				row.Server = encode(d.Server)
				return app, c.store.SaveMCPClient(ctx, row, app.Secret)
			}
		}
		stale = row.ID
	}
}

// register fills in a claim, or gives it up.
func (c *Clients) register(ctx context.Context, p *manifest.Provider, s site, d *discovery, claim *store.MCPClient) (oauth.App, error) {
	client, err := c.newClient(ctx, p, s, d)
	ctx = context.WithoutCancel(ctx) // what the server has done must be recorded
	if err != nil {
		return oauth.App{}, errors.Join(err, c.store.DeleteMCPClient(ctx, claim.ID))
	}
	d.ClientID, d.ClientAuth, d.Registered = client.ClientID, clientAuth(client.TokenEndpointAuthMethod, client.ClientSecret), true
	claim.ClientID, claim.Server = d.ClientID, encode(d.Server)
	if expiry := client.ClientSecretExpiresAt; client.ClientSecret != "" && expiry.After(time.Now()) && expiry.Year() < 9999 {
		claim.ExpiresAt = &expiry
	}
	return oauth.App{ID: claim.ID, Secret: client.ClientSecret, Server: &d.Server}, c.store.SaveMCPClient(ctx, claim, client.ClientSecret)
}

// newClient prefers RFC 7591 to a metadata document, though MCP suggests the
// reverse: a server must fetch the document, and grantd is often behind a firewall.
func (c *Clients) newClient(ctx context.Context, p *manifest.Provider, s site, d *discovery) (*oauthex.ClientRegistrationResponse, error) {
	document, cause := c.Metadata(p), "it does not let clients register themselves"
	if d.registration != "" {
		request := document.ClientRegistrationMetadata
		if len(d.authMethods) == 0 || slices.Contains(d.authMethods, d.secretMethod()) {
			request.TokenEndpointAuthMethod = d.secretMethod()
		}
		client, err := oauthex.RegisterClient(ctx, d.registration, &request, s.client())
		if err == nil && text.IsLine(client.ClientID, 4096) && text.IsLine(client.ClientSecret, 8192) {
			client.TokenEndpointAuthMethod = cmp.Or(client.TokenEndpointAuthMethod, request.TokenEndpointAuthMethod)
			return client, nil
		}
		cause = registrationFailure(err)
	}
	if d.takesDocument && strings.HasPrefix(document.ClientID, "https://") {
		return &oauthex.ClientRegistrationResponse{ClientID: document.ClientID}, nil
	} else if d.takesDocument {
		cause += ", and reads a client's metadata only from an https GRANTD_BASE_URL"
	}
	return nil, problem.New(problem.ClientMisconfigured,
		"grantd could not register with %s: %.400s. The operator can enter an OAuth app on the providers page, or set %[3]s_CLIENT_ID and %[3]s_CLIENT_SECRET.",
		p.Name, cause, manifest.EnvPrefix(p.Client))
}

// registrationFailure does not repeat the SDK's other errors, which quote a reply that may hold a secret.
func registrationFailure(err error) string {
	if refusal, ok := errors.AsType[*oauthex.ClientRegistrationError](err); ok {
		return "it refused with " + strconv.Quote(strings.TrimSpace(refusal.ErrorCode+" "+refusal.ErrorDescription))
	} else if failed, ok := errors.AsType[*url.Error](err); ok {
		return "its registration endpoint could not be reached: " + failed.Err.Error()
	}
	return "its registration endpoint gave no client id"
}

// Metadata describes grantd as an OAuth client. It is public at the URL that is its ClientID.
type Metadata struct {
	ClientID string `json:"client_id"`
	oauthex.ClientRegistrationMetadata
}

// Metadata returns the client ID metadata document for a provider.
func (c *Clients) Metadata(p *manifest.Provider) Metadata {
	root, kind := c.baseURL+"/oauth/"+p.ID, "web"
	if u, err := url.Parse(c.baseURL); err == nil && isLoopback(u) {
		kind = "native" // OpenID servers allow a loopback redirect to no other
	}
	return Metadata{root + "/client.json", oauthex.ClientRegistrationMetadata{
		ClientName: "grantd", RedirectURIs: []string{root + "/callback"}, ApplicationType: kind, TokenEndpointAuthMethod: methodNone,
		GrantTypes: []string{"authorization_code", "refresh_token"}, ResponseTypes: []string{"code"},
	}}
}
