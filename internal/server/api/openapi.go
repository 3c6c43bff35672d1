package api

import (
	"net/http"
	"slices"
	"strings"
	"sync"

	"github.com/gofiber/fiber/v2"
	"github.com/google/jsonschema-go/jsonschema"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/action/google"
	"github.com/grantd/grantd/internal/audit"
	"github.com/grantd/grantd/internal/check"
	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/internal/consent"
	"github.com/grantd/grantd/internal/credential"
	"github.com/grantd/grantd/internal/orgapp"
	"github.com/grantd/grantd/internal/proxy"
	"github.com/grantd/grantd/internal/server"
	"github.com/grantd/grantd/internal/server/openapi"
)

// openAPI serves the API's description, which is built when it is first asked for.
func (a *API) openAPI() fiber.Handler {
	describe := sync.OnceValues(a.describe)
	return func(c *fiber.Ctx) error {
		document, err := describe()
		if err != nil {
			return err
		}
		c.Response().Header.SetContentType(fiber.MIMEApplicationJSON)
		return c.Send(document)
	}
}

func (a *API) describe() ([]byte, error) {
	d := openapi.New("grantd", a.Version, a.BaseURL)
	d.Define(
		openapi.Reply[server.Problem]("Problem"),
		openapi.Reply[credential.Credential]("Credential"), openapi.Reply[credential.Token]("Token"), openapi.Reply[credentialList]("CredentialList"),
		openapi.Request[connect.Import]("Import"), openapi.Request[refreshRequest]("RefreshRequest"), openapi.Reply[check.Result]("Check"),
		openapi.Reply[google.Defaults]("Settings"), openapi.Request[google.Defaults]("SettingsRequest"),
		openapi.Reply[provider]("Provider"), openapi.Reply[providerList]("ProviderList"),
		openapi.Reply[actionInfo]("Action"), openapi.Reply[actionList]("ActionList"),
		openapi.Reply[audit.Event]("Event"), openapi.Reply[eventList]("EventList"),
		openapi.Request[consent.LinkRequest]("LinkRequest"), openapi.Reply[consent.Link]("Link"), openapi.Request[consent.Confirmation]("Confirmation"),
		openapi.Request[orgapp.Credentials]("AppRequest"), openapi.Reply[orgapp.App]("App"), openapi.Reply[appList]("AppList"),
		openapi.Request[orgRequest]("OrgRequest"), openapi.Reply[orgReply]("Org"), openapi.Reply[orgList]("OrgList"),
	)
	// These types serve replies too, which always have every field.
	d.Schema("SettingsRequest").Required, d.Schema("Import").Properties["account"].Required = nil, nil

	d.Add(routes()...)
	for _, method := range access.Methods {
		d.Add(openapi.Route{
			ID: "proxy" + openapi.Pascal(strings.ToLower(method)), Method: method, Path: "/v1/credentials/{name}/proxy/{path}", Tag: "proxy", Needs: "use",
			Summary: "Call the provider's API with the credential attached", Relayed: true,
			Params: []openapi.Param{
				nameParam, orgParam, userParam, openapi.InPath("path", "The rest of the provider's URL, slashes and all. The query is passed on too."),
				openapi.InHeader(proxy.HostHeader, "Another of the manifest's api.hosts."),
				openapi.InHeader(proxy.LinksHeader, "`proxy` makes Link and Location targets lead back through the proxy."),
			},
		})
	}
	for _, listed := range a.Actions.Table() {
		name := openapi.Pascal(listed.ID)
		d.DefineSchemas(name+"Input", listed.InputSchema(), name+"Output", listed.OutputSchema())
		d.Add(openapi.Route{
			ID: "run" + name, Method: http.MethodPost, Path: "/v1/credentials/{name}/actions/" + listed.ID, Tag: "actions", Needs: "use",
			Summary: listed.Description, Params: []openapi.Param{nameParam, orgParam, userParam}, Request: name + "Input", Reply: name + "Output",
		})
	}
	return d.JSON()
}

var (
	nameParam = openapi.InPath("name", "The credential's name, such as acme_token.")
	userParam = openapi.InHeader(userHeader, "A member's email or a host application's user, to address their own connections. It needs the permission personal.")
	orgParam  = openapi.InHeader("Grantd-Org", "The org's slug. A service key needs it; an org's key does not.")
)

// routes describes what Mount adds. A test fails when the two differ.
func routes() []openapi.Route {
	const (
		get, put, post = http.MethodGet, http.MethodPut, http.MethodPost
		credential     = "/v1/credentials/{name}"
		anyKey         = "read, use or manage"
	)
	text, moment := &jsonschema.Schema{Type: "string"}, &jsonschema.Schema{Type: "string", Format: "date-time"}
	inOrg, named := []openapi.Param{orgParam}, []openapi.Param{nameParam, orgParam, userParam}
	paged := []openapi.Param{
		openapi.InQuery("limit", "How many to return; 100 by default.", &jsonschema.Schema{Type: "integer", Minimum: new(1.0), Maximum: new(float64(maxLimit))}),
		openapi.InQuery("page_token", "The next_page_token of the page before.", text),
	}
	with := func(common []openapi.Param, own ...openapi.Param) []openapi.Param { return slices.Concat(common, own) }
	app := with(inOrg, openapi.InPath("client", "The app's name in the manifests, such as google."))
	return []openapi.Route{
		{ID: "getToken", Method: get, Path: credential, Tag: "credentials", Needs: "read", Summary: "Fetch a live access token", Reply: "Token", Params: with(named,
			openapi.InQuery("min_ttl", "Refresh first if fewer seconds are left, up to half the token's lifetime.", &jsonschema.Schema{Type: "integer", Minimum: new(0.0)}),
			openapi.InQuery("scope", "Fail unless these scopes were granted.", &jsonschema.Schema{Type: "array", Items: text}))},
		{ID: "refreshToken", Method: post, Path: credential + "/refresh", Tag: "credentials", Needs: "read",
			Summary: "Replace an access token", Params: named, Request: "RefreshRequest", Reply: "Token"},
		{ID: "checkCredential", Method: post, Path: credential + "/check", Tag: "credentials", Needs: anyKey,
			Summary: "Ask the provider now whether a connection works", Params: named, Reply: "Check"},
		{ID: "listCredentials", Method: get, Path: "/v1/credentials", Tag: "credentials", Needs: anyKey,
			Summary: "List credentials, without their tokens", Reply: "CredentialList", Params: with(paged, orgParam, userParam,
				openapi.InQuery("include", "Add those that were disconnected.", &jsonschema.Schema{Type: "string", Enum: []any{"revoked"}}))},
		{ID: "importCredential", Method: put, Path: credential, Tag: "credentials", Needs: "manage",
			Summary: "Import a grant that was made elsewhere", Params: named, Request: "Import", Reply: "Credential"},
		{ID: "disconnect", Method: http.MethodDelete, Path: credential, Tag: "credentials", Needs: "manage",
			Summary: "Disconnect a credential", Params: named, Status: http.StatusNoContent},
		{ID: "getSettings", Method: get, Path: credential + "/settings", Tag: "credentials", Needs: anyKey,
			Summary: "Read the defaults of a credential's actions", Params: named, Reply: "Settings"},
		{ID: "putSettings", Method: put, Path: credential + "/settings", Tag: "credentials", Needs: "manage",
			Summary: "Replace the defaults of a credential's actions", Params: named, Request: "SettingsRequest", Reply: "Settings"},

		{ID: "listActions", Method: get, Path: "/v1/actions", Tag: "actions", Needs: anyKey, Summary: "List the actions", Params: paged, Reply: "ActionList"},
		{ID: "listCredentialActions", Method: get, Path: credential + "/actions", Tag: "actions", Needs: anyKey,
			Summary: "List the actions that a connection offers", Params: with(paged, named...), Reply: "ActionList"},
		{ID: "runAction", Method: post, Path: credential + "/actions/{action}", Tag: "actions", Needs: "use", Summary: "Run an action by its id",
			Params: with(named, openapi.InPath("action", "An id from /v1/actions.")), Request: openapi.AnyObject, Reply: openapi.AnyObject},
		{ID: "mcp", Method: post, Path: "/mcp", Tag: "actions", Needs: "use", Summary: "Send a Model Context Protocol message", Params: with(inOrg, userParam), Relayed: true},

		{ID: "createConnectLink", Method: post, Path: "/v1/connect-links", Tag: "hosting", Needs: "manage",
			Summary: "Make a link with which one of your users connects", Params: inOrg, Request: "LinkRequest", Reply: "Link", Status: http.StatusCreated},
		{ID: "confirmConnectLink", Method: post, Path: "/v1/connect-links/{id}/confirm", Tag: "hosting", Needs: "manage",
			Summary: "Say who came back from a link", Params: with(inOrg, openapi.InPath("id", "The link's id.")), Request: "Confirmation", Reply: "Credential"},
		{ID: "listApps", Method: get, Path: "/v1/apps", Tag: "hosting", Needs: "manage", Summary: "List the org's own OAuth apps", Params: with(paged, orgParam), Reply: "AppList"},
		{ID: "putApp", Method: put, Path: "/v1/apps/{client}", Tag: "hosting", Needs: "manage",
			Summary: "Set an OAuth app of the org's own", Params: app, Request: "AppRequest", Reply: "App"},
		{ID: "removeApp", Method: http.MethodDelete, Path: "/v1/apps/{client}", Tag: "hosting", Needs: "manage",
			Summary: "Remove an OAuth app of the org's own, and end the connections that need it", Params: app, Reply: "App"},
		{ID: "listOrgs", Method: get, Path: "/v1/orgs", Tag: "hosting", Needs: "manage", Service: true, Summary: "List orgs", Params: paged, Reply: "OrgList"},
		{ID: "createOrg", Method: post, Path: "/v1/orgs", Tag: "hosting", Needs: "manage", Service: true,
			Summary: "Create an org", Request: "OrgRequest", Reply: "Org", Status: http.StatusCreated},

		{ID: "listProviders", Method: get, Path: "/v1/providers", Tag: "server", Needs: anyKey, Summary: "List the providers: all of them, unless a limit is given", Params: paged, Reply: "ProviderList"},
		{ID: "listEvents", Method: get, Path: "/v1/audit", Tag: "server", Needs: "manage", Summary: "Read the audit trail, newest first", Reply: "EventList", Params: with(paged, orgParam, userParam,
			openapi.InQuery("type", "Only events of this type.", text), openapi.InQuery("actor", "Only those of this email address or key name.", text),
			openapi.InQuery("credential", "Only those about this credential.", text),
			openapi.InQuery("since", "Only those from this time on.", moment), openapi.InQuery("until", "Only those before this time.", moment))},
		{ID: "getMetrics", Method: get, Path: "/metrics", Tag: "server", Needs: "metrics", Service: true, Summary: "Read Prometheus metrics", Reply: openapi.PlainText},
		{ID: "getHealth", Method: get, Path: "/healthz", Tag: "server", Summary: "Ask whether the process is up", Reply: openapi.AnyObject},
		{ID: "getReadiness", Method: get, Path: "/readyz", Tag: "server", Summary: "Ask whether it can reach its database", Reply: openapi.AnyObject},
		{ID: "getOpenAPI", Method: get, Path: "/openapi.json", Tag: "server", Summary: "Read this document", Reply: openapi.AnyObject},
	}
}
