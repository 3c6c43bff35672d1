package mcpauth

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/modelcontextprotocol/go-sdk/oauthex"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
)

const maxDocument = 256 << 10

// discovery is what an MCP server and its authorization server say of themselves, once checked.
type discovery struct {
	oauth.Server
	registration  string
	authMethods   []string
	takesDocument bool // it takes the URL of a metadata document as a client id
}

// discover finds the authorization server. wantIssuer is the manifest's, if any.
//
// The SDK's own getters are not used: they stop at a site that answers every
// path with a page, and cannot be told of GRANTD_PRIVATE_NETWORKS.
func (s site) discover(ctx context.Context, wantIssuer string) (*discovery, error) {
	challenge, err := s.challenge(ctx)
	if err != nil {
		return nil, err
	}
	resource, err := s.resourceMetadata(ctx, challenge["resource_metadata"])
	if err != nil {
		return nil, err
	}
	legacy := resource == nil // in MCP 2025-03-26, the server's own origin is the authorization server
	if legacy {
		resource = &oauthex.ProtectedResourceMetadata{Resource: s.String(), AuthorizationServers: []string{s.origin()}}
	}
	i := slices.IndexFunc(resource.AuthorizationServers, func(issuer string) bool { return wantIssuer == "" || sameIssuer(issuer, wantIssuer) })
	if !s.within(resource.Resource) {
		return nil, fmt.Errorf("its metadata is for the resource %.200q, which is not the manifest's mcp.url", resource.Resource)
	} else if i < 0 && wantIssuer != "" {
		return nil, fmt.Errorf("its metadata does not name the manifest's issuer, %s", wantIssuer)
	} else if i < 0 {
		return nil, errors.New("its metadata names no authorization server")
	}

	issuer := resource.AuthorizationServers[i]
	meta, err := s.serverMetadata(ctx, issuer)
	switch {
	case err != nil:
		return nil, err
	case meta != nil && (sameIssuer(meta.Issuer, issuer) || legacy && strings.HasPrefix(meta.Issuer, issuer+"/")):
	case meta != nil: // RFC 8414 §3.3
		return nil, fmt.Errorf("the metadata of its authorization server, %.200q, names another issuer, %.200q", issuer, meta.Issuer)
	case legacy && challenge != nil: // that version fixes these paths, and requires PKCE
		meta = &oauthex.AuthServerMeta{Issuer: issuer, CodeChallengeMethodsSupported: []string{"S256"},
			AuthorizationEndpoint: issuer + "/authorize", TokenEndpoint: issuer + "/token", RegistrationEndpoint: issuer + "/register"}
	case legacy:
		return nil, errors.New("it asks for no token and publishes no OAuth metadata; check the manifest's mcp.url")
	default:
		return nil, fmt.Errorf("its authorization server, %.200q, publishes no metadata", issuer)
	}
	d, err := s.check(meta)
	if err != nil {
		return nil, err
	}
	d.Resource, d.Scopes = resource.Resource, manifest.UsableScopes(strings.Fields(challenge["scope"]))
	if len(d.Scopes) == 0 {
		d.Scopes = manifest.UsableScopes(resource.ScopesSupported)
	}
	return d, nil
}

// challenge knocks without a token, and returns the parameters of the 401, or nil if there was none.
func (s site) challenge(ctx context.Context) (map[string]string, error) {
	const hello = `{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-11-25","capabilities":{},"clientInfo":{"name":"grantd","version":"1"}}}`
	req, err := http.NewRequestWithContext(ctx, http.MethodPost, s.String(), strings.NewReader(hello))
	if err != nil {
		return nil, err
	}
	req.Header = http.Header{"Content-Type": {"application/json"}, "Accept": {"application/json, text/event-stream"}}
	resp, err := s.send(req)
	if err != nil {
		return nil, err
	}
	_ = resp.Body.Close()
	if resp.StatusCode != http.StatusUnauthorized {
		return nil, nil
	}
	return oauth.BearerChallenge(resp.Header), nil
}

// resourceMetadata reads RFC 9728's document. It returns nil if there is none.
func (s site) resourceMetadata(ctx context.Context, named string) (*oauthex.ProtectedResourceMetadata, error) {
	root := s.origin() + "/.well-known/oauth-protected-resource"
	return firstDocument(ctx, s, func(m *oauthex.ProtectedResourceMetadata) bool { return m.Resource != "" },
		named, root+strings.TrimSuffix(s.EscapedPath(), "/"), root)
}

// serverMetadata reads RFC 8414's document or OpenID's, in the order that MCP gives. It returns nil if there is none.
func (s site) serverMetadata(ctx context.Context, issuer string) (*oauthex.AuthServerMeta, error) {
	if _, err := s.endpoint(issuer); err != nil {
		return nil, fmt.Errorf("its authorization server, %.200q, is refused: %w", issuer, err)
	}
	u, _ := url.Parse(issuer) // endpoint has parsed it
	origin, path := u.Scheme+"://"+u.Host, strings.TrimSuffix(u.EscapedPath(), "/")
	const rfc8414, openID = "/.well-known/oauth-authorization-server", "/.well-known/openid-configuration"
	return firstDocument(ctx, s, func(m *oauthex.AuthServerMeta) bool { return m.Issuer != "" },
		origin+rfc8414+path, origin+openID+path, origin+path+openID)
}

// sameIssuer overlooks a final slash, which URL libraries add to a bare origin.
func sameIssuer(a, b string) bool { return strings.TrimSuffix(a, "/") == strings.TrimSuffix(b, "/") }

func (s site) check(meta *oauthex.AuthServerMeta) (*discovery, error) {
	if !slices.Contains(meta.CodeChallengeMethodsSupported, "S256") {
		return nil, errors.New("its authorization server does not offer PKCE with S256, which MCP requires")
	}
	var refusal error
	endpoint := func(name, raw string, optional bool) oauth.Endpoint {
		e, err := s.endpoint(raw)
		if err != nil && (raw != "" || !optional) {
			refusal = cmp.Or(refusal, fmt.Errorf("its %s, %.200q, is refused: %w", name, raw, err))
		}
		return e
	}
	d := &discovery{
		Server: oauth.Server{
			Issuer: meta.Issuer, RequireISS: meta.AuthorizationResponseIssParameterSupported, Offline: slices.Contains(meta.ScopesSupported, "offline_access"),
			Authorize: endpoint("authorization_endpoint", meta.AuthorizationEndpoint, false).URL,
			Token:     endpoint("token_endpoint", meta.TokenEndpoint, false),
			Revoke:    endpoint("revocation_endpoint", meta.RevocationEndpoint, true),
		},
		registration: endpoint("registration_endpoint", meta.RegistrationEndpoint, true).URL,
		authMethods:  meta.TokenEndpointAuthMethodsSupported, takesDocument: meta.ClientIDMetadataDocumentSupported,
	}
	return d, refusal
}

// firstDocument returns the first of the URLs that holds the wanted kind of JSON.
func firstDocument[T any](ctx context.Context, s site, wanted func(*T) bool, urls ...string) (*T, error) {
	var outage error // an outage must not pass for a server that has no such document
	for _, address := range manifest.Unique(urls) {
		if address == "" {
			continue
		}
		req, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
		if err != nil {
			return nil, fmt.Errorf("%.200q is refused: %w", address, errNotHTTPS)
		}
		req.Header.Set("Accept", "application/json")
		resp, err := s.send(req)
		if err != nil {
			outage = cmp.Or(outage, err)
			continue
		}
		document := new(T)
		err = json.NewDecoder(io.LimitReader(resp.Body, maxDocument)).Decode(document)
		_ = resp.Body.Close()
		if err == nil && resp.StatusCode == http.StatusOK && wanted(document) {
			return document, nil
		}
	}
	return nil, outage
}

// send fails unless the server gave a considered answer.
func (s site) send(req *http.Request) (*http.Response, error) {
	resp, err := s.client().Do(req)
	if failed, ok := errors.AsType[*url.Error](err); ok {
		return nil, fmt.Errorf("%.200q could not be read: %w", failed.URL, failed.Err)
	} else if err == nil && (resp.StatusCode >= 500 || resp.StatusCode == http.StatusTooManyRequests) {
		_ = resp.Body.Close()
		return nil, fmt.Errorf("%.200q answered with HTTP %d; try again later", req.URL, resp.StatusCode)
	}
	return resp, err
}
