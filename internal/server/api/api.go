// Package api is the JSON API under /v1. Its handlers parse, call a service and reply.
package api

import (
	"bytes"
	"context"
	"regexp"

	"github.com/gofiber/fiber/v2"
	"github.com/gofiber/fiber/v2/middleware/adaptor"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/action"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/audit"
	"github.com/grantd/grantd/internal/lifecycle"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/metrics"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/proxy"
	"github.com/grantd/grantd/internal/server"
	"github.com/grantd/grantd/internal/server/mcp"
)

// The routes whose bodies may be larger than server.MaxBody.
const (
	maxActionBody = action.MaxInputBytes
	maxProxyBody  = 32 << 20
)

// API holds what the handlers call.
type API struct {
	lifecycle.Services
	Auth      *apikey.Authenticator
	Orgs      *org.Orgs
	Proxy     *proxy.Proxy
	Actions   *action.Runner
	Manifests *manifest.Registry
	Trail     *audit.Trail
	Metrics   *metrics.Metrics
	MCP       *mcp.Server

	BaseURL, Version string // for the OpenAPI document
}

// Mount adds the routes. They use Add, because Fiber's Get would answer HEAD too.
func (a *API) Mount(r fiber.Router) {
	const credential = "/v1/credentials/:name"
	r.Add(fiber.MethodGet, credential, a.inOrg(a.fetch))
	r.Add(fiber.MethodPut, credential, a.inOrg(a.importGrant))
	r.Add(fiber.MethodDelete, credential, a.inOrg(a.disconnect))
	r.Add(fiber.MethodPost, credential+"/refresh", a.inOrg(a.refresh))
	r.Add(fiber.MethodPost, credential+"/check", a.inOrg(a.check))
	r.Add(fiber.MethodGet, credential+"/settings", a.inOrg(a.getSettings))
	r.Add(fiber.MethodPut, credential+"/settings", a.inOrg(a.putSettings))
	r.Add(fiber.MethodGet, credential+"/actions", a.inOrg(a.listOffered))
	r.Add(fiber.MethodPost, credential+"/actions/:action", a.inOrg(a.runAction))
	for _, method := range access.Methods {
		r.Add(method, credential+"/proxy/*", a.inOrg(a.proxy))
	}
	r.Add(fiber.MethodGet, "/v1/actions", a.keyed(a.listActions))
	r.Add(fiber.MethodGet, "/v1/credentials", a.inOrg(a.listCredentials))
	r.Add(fiber.MethodGet, "/v1/providers", a.keyed(a.listProviders))
	r.Add(fiber.MethodGet, "/v1/audit", a.inOrg(a.listEvents))
	r.Add(fiber.MethodPost, "/v1/connect-links", a.inOrg(a.createLink))
	r.Add(fiber.MethodPost, "/v1/connect-links/:id/confirm", a.inOrg(a.confirmLink))
	r.Add(fiber.MethodGet, "/v1/apps", a.inOrg(a.listApps))
	r.Add(fiber.MethodPut, "/v1/apps/:client", a.inOrg(a.putApp))
	r.Add(fiber.MethodDelete, "/v1/apps/:client", a.inOrg(a.removeApp))
	r.Add(fiber.MethodGet, "/v1/orgs", a.asService(access.Manage, a.listOrgs))
	r.Add(fiber.MethodPost, "/v1/orgs", a.asService(access.Manage, a.createOrg))
	r.Add(fiber.MethodPost, "/mcp", a.inOrg(a.serveMCP))
	r.Add(fiber.MethodGet, "/oauth/:provider/client.json", a.clientMetadata)
	r.Add(fiber.MethodGet, "/openapi.json", a.openAPI())

	scrape := adaptor.HTTPHandler(a.Metrics.Handler())
	r.Add(fiber.MethodGet, "/metrics", a.asService(access.Metrics, func(c *fiber.Ctx, _ *access.Caller) error { return scrape(c) }))
}

// handler serves an authenticated caller.
type handler func(*fiber.Ctx, *access.Caller) error

// keyed admits any valid key.
func (a *API) keyed(next handler) fiber.Handler {
	return func(c *fiber.Ctx) error {
		caller, err := a.authenticate(c)
		if err != nil {
			return err
		}
		c.Response().Header.SetCanonical(cacheControl, noStore)
		return next(c, caller)
	}
}

var cacheControl, noStore = []byte(fiber.HeaderCacheControl), []byte("no-store")

// inOrg admits an org's key, or a service key that names an org.
func (a *API) inOrg(next handler) fiber.Handler {
	return a.keyed(func(c *fiber.Ctx, caller *access.Caller) error {
		if caller.OrgID == "" {
			return problem.New(problem.InvalidRequest, "A service key acts in one org at a time. Name it in a Grantd-Org header.")
		}
		caller, err := a.forUser(c, caller)
		if err != nil {
			return err
		}
		return next(c, caller)
	})
}

// asService admits a service key that has a permission.
func (a *API) asService(need access.Permission, next handler) fiber.Handler {
	return a.keyed(func(c *fiber.Ctx, caller *access.Caller) error {
		if !caller.Service || !caller.Has(need) {
			return a.Trail.Refuse(caller, "", problem.New(problem.Forbidden,
				"This needs a service key with %s. The operator makes one with `grantd key create NAME --service --can %[1]s`.", need))
		}
		return next(c, caller)
	})
}

func (a *API) authenticate(c *fiber.Ctx) (*access.Caller, error) {
	key, err := bearer(c)
	if err != nil {
		return nil, err
	}
	return a.Auth.Authenticate(context.Background(), key, c.Get("Grantd-Org"))
}

func bearer(c *fiber.Ctx) ([]byte, error) {
	scheme, key, _ := bytes.Cut(c.Request().Header.Peek(fiber.HeaderAuthorization), []byte(" "))
	if key = bytes.TrimSpace(key); len(key) == 0 || !bytes.EqualFold(scheme, []byte("Bearer")) {
		return nil, problem.New(problem.Unauthorized, "Send an API key, as `Authorization: Bearer KEY`.")
	}
	return key, nil
}

var largeRoute = regexp.MustCompile(`^/mcp/?$|^/v1/credentials/[^/]+/(?:actions/|(proxy)(?:/|$))`)

// LargeBody returns a route's limit. Only a key that may use it gets to send a large body.
func (a *API) LargeBody(c *fiber.Ctx, path string) (int, error) {
	route := largeRoute.FindStringSubmatch(path)
	if route == nil {
		return server.MaxBody, nil
	}
	key, err := bearer(c)
	if err != nil {
		return 0, err
	}
	caller, err := a.Auth.Identify(context.Background(), key, c.Get("Grantd-Org"))
	if err == nil {
		err = a.Trail.Refuse(caller, "", caller.Check("", access.Use))
	}
	if route[1] == "proxy" {
		return maxProxyBody, err
	}
	return maxActionBody, err
}
