// Package pages is the web app: server-rendered forms that parse, call a
// service and redirect. Every task works without JavaScript.
package pages

import (
	"log/slog"
	"net/netip"
	"net/url"

	"github.com/gofiber/fiber/v2"

	"github.com/grantd/grantd/internal/action"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/audit"
	"github.com/grantd/grantd/internal/lifecycle"
	"github.com/grantd/grantd/internal/login"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/org"
)

// SSOCallback is the path to register with the single sign-on issuer.
const SSOCallback = "/login/sso/callback"

// Deps are what the pages show and change.
type Deps struct {
	BaseURL        string
	TrustedProxies []netip.Prefix
	Demo           bool // every page says that it is a sandbox

	Accounts *login.Accounts
	Orgs     *org.Orgs
	Keys     *apikey.Keys
	SSO      *login.SSO // nil without single sign-on
	lifecycle.Services
	Actions   *action.Runner
	Manifests *manifest.Registry
	Trail     *audit.Trail
	Log       *slog.Logger
}

// Pages serves the web app.
type Pages struct {
	Deps
	prefix    string // the base URL's path, which every link starts with
	secure    bool
	assets    map[string]asset
	templates map[string]pageTemplate
}

// New parses the templates.
func New(deps Deps) (*Pages, error) {
	base, err := url.Parse(deps.BaseURL)
	if err != nil {
		return nil, err
	}
	p := &Pages{Deps: deps, prefix: base.EscapedPath(), secure: base.Scheme == "https"}
	if p.assets, err = loadAssets(); err != nil {
		return nil, err
	}
	p.templates, err = p.parseTemplates()
	return p, err
}

// Mount adds the pages' routes. Each names who may use it, and none is
// middleware, so the API pays nothing for them.
func (p *Pages) Mount(router fiber.Router) {
	get := func(path string, who gate, h handler) { router.Get(path, p.serve(who, h)) }
	post := func(path string, who gate, h handler) { router.Post(path, p.serve(who, h)) }
	form := func(path string, who gate, show, submit handler) {
		get(path, who, show)
		post(path, who, submit)
	}
	router.Get("/static/:file", p.serveAsset)
	router.Get("/static/logos/:provider", p.serveLogo)

	get("/", signedIn, p.home)
	form("/setup", anyone, p.showSetup, p.setUp)
	form("/login", anyone, p.showLogin, p.logIn)
	post("/logout", signedIn, p.logOut)
	get("/login/sso", anyone, skipHead(p.beginSSO))
	get(SSOCallback, callback, skipHead(p.finishSSO))
	form("/join", anyone, p.showInvitation, p.join)
	post("/join/sso", anyone, p.joinWithSSO)

	get("/account", signedIn, p.showAccount)
	post("/account/password", signedIn, p.changePassword)
	post("/account/sso/link", signedIn, p.linkSSO)
	post("/account/sso/unlink", signedIn, p.unlinkSSO)

	form("/oauth/:provider", memberOrLink, skipHead(p.beginFlow), p.beginFlow)
	form("/oauth/:provider/callback", callback, skipHead(p.finishFlow), p.bounceCallback)
	post("/oauth/:provider/choose", anyone, p.choose)
	post("/oauth/:provider/decide", anyone, p.decide)

	get("/orgs/:org", member, p.orgHome)
	get("/orgs/:org/integrations", member, p.showIntegrations)
	post("/orgs/:org/hidden-providers", admin, p.hideProviders)
	get("/orgs/:org/integrations/:name", connection, p.showConnection)
	form("/orgs/:org/integrations/:name/disconnect", connectionToEnd, p.confirmDisconnect, p.disconnect)
	post("/orgs/:org/integrations/:name/test", connection, p.testConnection)
	post("/orgs/:org/integrations/:name/label", connection, p.setLabel)
	post("/orgs/:org/integrations/:name/spreadsheets", connection, p.change("list", refreshList))
	post("/orgs/:org/integrations/:name/default", connection, p.change("list", pickDefault))
	post("/orgs/:org/integrations/:name/rows", connection, p.change("cells", appendRow))
	post("/orgs/:org/integrations/:name/records", connection, p.change("cells", upsertRow))

	form("/orgs/:org/members", admin, p.showMembers, p.invite)
	post("/orgs/:org/members/:user/role", admin, p.setRole)
	form("/orgs/:org/members/:user/remove", admin, p.confirmRemove, p.remove)
	post("/orgs/:org/invitations/:id/withdraw", admin, p.withdraw)
	get("/orgs/:org/keys", admin, p.showKeys)
	form("/orgs/:org/keys/new", admin, p.showNewKey, p.createKey)
	form("/orgs/:org/keys/edit", admin, p.showEditKey, p.editKey)
	form("/orgs/:org/keys/revoke", admin, p.confirmRevoke, p.revokeKey)
	get("/orgs/:org/audit", admin, p.showAudit)

	get("/operator/providers", operator, p.showProviders)
	form("/operator/providers/:provider", operator, p.showProvider, p.setApp)
	form("/operator/orgs", operator, p.showOrgs, p.createOrg)
	get("/operator/audit", operator, p.showAudit)
	p.mountAdministration(router)

	router.Use(p.notFound) // reached only by what no route above has answered
}

// skipHead keeps a link checker's HEAD from spending a state or a one-time link.
func skipHead(next handler) handler {
	return func(v *visit) error {
		if v.c.Method() == fiber.MethodHead {
			return nil
		}
		return next(v)
	}
}
