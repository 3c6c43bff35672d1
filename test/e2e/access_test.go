package e2e

import (
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
	"github.com/grantd/grantd/test/storetest"
)

// Who may be admitted, as lists of the askers' names.
const (
	admins      = "admin"
	members     = "member admin"
	operators   = "operator"
	users       = "outsider member admin operator"
	readKeys    = "read-key service-key personal-key"
	useKeys     = "use-key service-key personal-key workload"
	ruleKeys    = "read-only-key action-key route-key"
	manageKeys  = "manage-key service-key personal-key"
	listingKeys = "read-key manage-key " + useKeys + " " + ruleKeys
	everyone    = "stranger " + users + " " + listingKeys + " narrow-key outside-key metrics-key outside-workload"
)

// accessRow says who reaches a route, and what they get. Everyone else must be refused.
type accessRow struct {
	route, who string
	status     int
	send       string // a query, a form or JSON
}

var pageAccess = []accessRow{
	{"GET /", users, 303, ""},
	{"GET /setup", everyone, 404, "token=guess"},
	{"POST /setup", everyone, 404, "token=guess"},
	{"GET /login", everyone, 200, ""},
	{"POST /login", everyone, 400, "email=nobody"},
	{"POST /logout", users, 303, "next=/"},
	{"GET /login/sso", everyone, 404, ""},
	{"GET /login/sso/callback", everyone, 404, ""},
	{"GET /join", everyone, 404, "token=guess"},
	{"POST /join", everyone, 404, "token=guess"},
	{"POST /join/sso", everyone, 404, "token=guess"},
	{"GET /reset", everyone, 404, "token=guess"},
	{"POST /reset", everyone, 404, "token=guess"},
	{"POST /reset/sso", everyone, 404, "token=guess"},
	{"GET /account", users, 200, ""},
	{"POST /account/password", users, 400, "current=guess"},
	{"POST /account/sso/link", users, 400, "password=guess"},
	{"POST /account/sso/unlink", users, 303, ""},

	{"GET /oauth/:provider", members, 303, "org=north"},
	{"POST /oauth/:provider", members, 303, "org=north"},
	{"GET /oauth/:provider/callback", everyone, 400, "state=guess"},
	{"POST /oauth/:provider/callback", everyone, 303, "state=guess"},
	{"POST /oauth/:provider/choose", everyone, 400, "ticket=guess"},
	{"POST /oauth/:provider/decide", everyone, 400, "ticket=guess"},

	{"GET /orgs/:org", members, 303, ""},
	{"GET /orgs/:org/integrations", members, 200, ""},
	{"GET /orgs/:org/integrations/:name", members, 200, ""},
	{"GET /orgs/:org/integrations/:name/disconnect", members, 200, ""},
	{"POST /orgs/:org/integrations/:name/disconnect", members, 303, ""},
	{"POST /orgs/:org/hidden-providers", admins, 303, "hide=slack"},
	{"POST /orgs/:org/integrations/:name/test", members, 303, ""},
	{"POST /orgs/:org/integrations/:name/label", members, 303, "label=Sales"},
	{"POST /orgs/:org/integrations/:name/spreadsheets", members, 404, ""},
	{"POST /orgs/:org/integrations/:name/default", members, 400, ""},
	{"POST /orgs/:org/integrations/:name/rows", members, 400, ""},
	{"POST /orgs/:org/integrations/:name/records", members, 400, ""},

	{"GET /orgs/:org/members", admins, 200, ""},
	{"POST /orgs/:org/members", admins, 200, "email=new@example.com&role=admin"},
	{"POST /orgs/:org/members/:user/role", admins, 303, "role=admin"},
	{"GET /orgs/:org/members/:user/remove", admins, 200, ""},
	{"POST /orgs/:org/members/:user/remove", admins, 303, ""},
	{"POST /orgs/:org/invitations/:id/withdraw", admins, 303, ""},
	{"GET /orgs/:org/keys", admins, 200, ""},
	{"GET /orgs/:org/keys/new", admins, 200, ""},
	{"POST /orgs/:org/keys/new", admins, 200, "name=spare&can=read"},
	{"GET /orgs/:org/keys/edit", admins, 200, "name=spare"},
	{"POST /orgs/:org/keys/edit", admins, 303, "name=spare&can=use&read_only=1"},
	{"GET /orgs/:org/keys/revoke", admins, 200, "name=spare"},
	{"POST /orgs/:org/keys/revoke", admins, 303, "name=spare"},
	{"GET /orgs/:org/apps", admins, 200, ""},
	{"GET /orgs/:org/apps/:client", admins, 200, ""},
	{"POST /orgs/:org/apps/:client", admins, 303, "client_id=a&client_secret=b"},
	{"GET /orgs/:org/apps/:client/remove", admins, 200, ""},
	{"POST /orgs/:org/apps/:client/remove", admins, 303, ""},
	{"GET /orgs/:org/audit", admins, 200, ""},

	{"GET /operator/providers", operators, 200, ""},
	{"GET /operator/providers/:provider", operators, 200, ""},
	{"POST /operator/providers/:provider", operators, 303, "client_id=a&client_secret=b"},
	{"GET /operator/providers/:provider/manifest", operators, 200, ""},
	{"GET /operator/providers/:provider/remove", operators, 200, ""},
	{"POST /operator/providers/:provider/remove", operators, 303, ""},
	{"GET /operator/orgs", operators, 200, ""},
	{"POST /operator/orgs", operators, 303, "name=East"},
	{"GET /operator/orgs/:org/admin", operators, 200, ""},
	{"POST /operator/orgs/:org/admin", operators, 409, "email=new@example.com"},
	{"GET /operator/people", operators, 200, ""},
	{"POST /operator/people", operators, 200, "email=outsider@example.com"},
	{"GET /operator/keys", operators, 200, ""},
	{"GET /operator/keys/new", operators, 200, ""},
	{"POST /operator/keys/new", operators, 200, "name=spare&can=metrics"},
	{"GET /operator/keys/edit", operators, 200, "name=spare"},
	{"POST /operator/keys/edit", operators, 303, "name=spare&can=use"},
	{"GET /operator/keys/revoke", operators, 200, "name=spare"},
	{"POST /operator/keys/revoke", operators, 303, "name=spare"},
	{"GET /operator/audit", operators, 200, ""},
}

var apiAccess = []accessRow{
	{"GET /healthz", everyone, 200, ""},
	{"GET /readyz", everyone, 200, ""},
	{"GET /openapi.json", everyone, 200, ""},
	{"GET /oauth/:provider/client.json", everyone, 404, ""},
	{"GET /static/:file", everyone, 200, ""},
	{"GET /static/logos/:provider", everyone, 404, ""},
	{"GET /metrics", "metrics-key", 200, ""},

	{"GET /v1/credentials", listingKeys + " narrow-key", 200, ""},
	{"GET /v1/providers", listingKeys + " narrow-key", 200, ""},
	{"GET /v1/actions", listingKeys + " narrow-key", 200, ""},
	{"GET /v1/audit", manageKeys + " narrow-key", 200, ""},
	{"GET /v1/apps", manageKeys, 200, ""},
	{"PUT /v1/apps/:client", manageKeys, 200, `{"client_id": "ours"}`},
	{"DELETE /v1/apps/:client", manageKeys, 404, ""},
	{"GET /v1/orgs", "service-key", 200, ""},
	{"POST /v1/orgs", "service-key", 201, `{"slug": "west"}`},

	{"GET /v1/credentials/:name", readKeys, 200, ""},
	{"POST /v1/credentials/:name/refresh", readKeys, 200, ""},
	{"PUT /v1/credentials/:name", manageKeys, 200, `{"provider": "acme", "access_token": "imported"}`},
	{"DELETE /v1/credentials/:name", manageKeys, 204, ""},
	{"GET /v1/credentials/:name/settings", listingKeys, 200, ""},
	{"GET /v1/credentials/:name/actions", listingKeys, 200, ""},
	{"POST /v1/credentials/:name/check", listingKeys, 200, ""},
	{"PUT /v1/credentials/:name/settings", manageKeys, 200, `{}`},
	{"POST /v1/credentials/:name/actions/:action", useKeys + " read-only-key action-key", 404, `{}`},
	{"GET /v1/credentials/:name/proxy/*", useKeys + " read-only-key", 200, ""},
	{"HEAD /v1/credentials/:name/proxy/*", useKeys + " read-only-key", 200, ""},
	{"POST /v1/credentials/:name/proxy/*", useKeys, 200, ""},
	{"PUT /v1/credentials/:name/proxy/*", useKeys + " route-key", 200, ""},
	{"PATCH /v1/credentials/:name/proxy/*", useKeys, 200, ""},
	{"DELETE /v1/credentials/:name/proxy/*", useKeys, 200, ""},
	{"OPTIONS /v1/credentials/:name/proxy/*", useKeys, 200, ""},
	{"POST /v1/connect-links", manageKeys, 201, `{"provider": "acme", "user": "u1", "return_url": "http://127.0.0.1/back"}`},
	{"POST /v1/connect-links/:id/confirm", manageKeys + " narrow-key", 404, `{"confirmation": "guess", "user": "u1"}`},
	{"POST /mcp", useKeys + " " + ruleKeys + " narrow-key", 200, `{"jsonrpc": "2.0", "id": 1, "method": "tools/list"}`},
}

// ownerEmail is a member who is none of the askers, and has a personal connection.
const ownerEmail = "owner@north.example"

var personalPageAccess = []accessRow{
	{"GET /oauth/:provider", members, 303, "org=north&personal=1"},
	{"GET /orgs/:org/integrations/:name@me", members, 200, ""},
	{"POST /orgs/:org/integrations/:name@me/test", members, 303, ""},
	{"POST /orgs/:org/integrations/:name@me/label", members, 303, "label=Own"},
	{"POST /orgs/:org/integrations/:name@me/disconnect", members, 303, ""},
	{"GET /orgs/:org/integrations/:name/disconnect", admins, 200, "user=" + ownerEmail},
	{"POST /orgs/:org/integrations/:name/disconnect", admins, 303, "user=" + ownerEmail},
}

// A route that ends in forOwner is sent with ownerEmail as its Grantd-User.
const forOwner = " for the owner"

var personalAPIAccess = []accessRow{
	{"GET /v1/credentials" + forOwner, "personal-key", 200, ""},
	{"GET /v1/audit" + forOwner, "personal-key", 200, ""},
	{"GET /v1/credentials/:name" + forOwner, "personal-key", 200, ""},
	{"POST /v1/credentials/:name/refresh" + forOwner, "personal-key", 200, ""},
	{"POST /v1/credentials/:name/check" + forOwner, "personal-key", 200, ""},
	{"GET /v1/credentials/:name/proxy/*" + forOwner, "personal-key", 200, ""},
	{"DELETE /v1/credentials/:name" + forOwner, "personal-key", 204, ""},
	{"POST /mcp" + forOwner, "personal-key", 200, `{"jsonrpc": "2.0", "id": 1, "method": "tools/list"}`},
}

func TestEveryRouteAdmitsOnlyWhomItShould(t *testing.T) {
	storetest.Slow(t)
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		pages := slices.Concat(personalPageAccess, pageAccess)
		rows := slices.Concat(pages, apiAccess, personalAPIAccess)
		listed := map[string]bool{}
		for _, row := range rows {
			listed[row.route] = true
		}
		for _, r := range w.App.Server.Routes() {
			if !listed[r.Method+" "+r.Path] && (r.Method != http.MethodHead || !listed["GET "+r.Path]) {
				t.Errorf("%s %s has no row in the access table", r.Method, r.Path)
			}
		}
		askers, targets := askersOf(w), accessTargets(w)
		key := personalKey(w)
		for _, person := range []string{ownerEmail, apptest.MemberEmail, adminEmail} {
			importAs(w, key, person, "Grantd-User", person)
		}
		for i, row := range rows {
			isPage, admits := i < len(pages), func(a *asker) bool { return slices.Contains(strings.Fields(row.who), a.name) }
			const changes = "audit_event WHERE type <> 'access.refused' AND NOT routine AND actor <> 'grantd'"
			before := w.Count(changes)
			for _, a := range askers {
				if !admits(a) {
					if reply := a.try(row, isPage, targets, a.csrf); !a.wasRefused(reply, isPage) {
						t.Errorf("%s was not refused %s: %d %.200s", a.name, row.route, reply.Status, reply.Body)
					}
				} else if isPage && strings.HasPrefix(row.route, "POST") && !strings.HasSuffix(row.route, "/callback") {
					a.try(row, isPage, targets, "").Want(http.StatusForbidden).WantText("form is out of date")
				}
			}
			wantEqual(t, "changes made by those refused "+row.route, w.Count(changes), before)
			for _, a := range askers {
				if !admits(a) {
					continue
				}
				if reply := a.try(row, isPage, targets, a.csrf); reply.Status != row.status || a.sentToSignIn(reply) {
					t.Errorf("%s got %d from %s, want %d: %.200s", a.name, reply.Status, row.route, row.status, reply.Body)
				} else if isPage {
					wantGuardHeaders(t, reply)
				}
				if row.route == "POST /logout" {
					a.arrive()
				} else if row.route == "PUT /v1/apps/:client" {
					w.API(http.MethodDelete, "/v1/apps/acme", nil).Want(http.StatusOK)
				} else if !strings.HasPrefix(row.route, "GET") && strings.Contains(row.route, ":name") {
					w.Import("acme", "acme_token")
				}
				if row.route == "POST /orgs/:org/integrations/:name/disconnect" {
					importAs(w, key, ownerEmail, "Grantd-User", ownerEmail)
				}
			}
		}
	}, apptest.Setting("GRANTD_RETURN_URLS", "http://127.0.0.1/back"))
}

func wantGuardHeaders(t *testing.T, page *apptest.Reply) {
	t.Helper()
	policy := page.Header.Get("Content-Security-Policy")
	if !strings.Contains(policy, "default-src 'none'") || !strings.Contains(policy, "frame-ancestors 'none'") || strings.Contains(policy, "unsafe") ||
		page.Header.Get("Cache-Control") != "no-store" || page.Header.Get("Referrer-Policy") != "same-origin" {
		t.Errorf("%s has the headers %v", page.URL.Path, page.Header)
	}
}

// asker is a browser, which may be signed in or may send a key.
type asker struct {
	*apptest.Visitor
	w                      *apptest.World
	name, email, key, csrf string
}

func askersOf(w *apptest.World) []*asker {
	north, key := w.OrgID(apptest.Org), func(org, name, allow string, can ...access.Permission) *asker {
		return &asker{name: name, key: w.AddKey(apikey.Spec{OrgID: org, Name: name, Can: can, Allow: []string{allow}})}
	}
	ruled := func(name string, rules access.Rules) *asker {
		return &asker{name: name, key: w.AddKey(apikey.Spec{OrgID: north, Name: name, Rules: rules})}
	}
	ci := startIssuer(w)
	workload := func(org, name string) *asker {
		w.AddKey(apikey.Spec{OrgID: w.OrgID(org), Name: name, Can: []access.Permission{access.Use}, Trust: ci.trust(name)})
		return &asker{name: name, key: ci.sign(name)}
	}
	outsideKey := w.AddOrg("south")
	w.AddUser("south", "outsider@example.com", org.Admin)
	w.AddUser(apptest.Org, adminEmail, org.Admin)
	addOperator(w, "south")
	askers := []*asker{
		{name: "stranger"},
		{name: "outsider", email: "outsider@example.com"},
		{name: "member", email: apptest.MemberEmail},
		{name: "admin", email: adminEmail},
		{name: "operator", email: operatorEmail},
		{name: "outside-key", key: outsideKey},
		key(north, "read-key", "*", access.Read),
		key(north, "use-key", "*", access.Use),
		key(north, "manage-key", "*", access.Manage),
		key(north, "personal-key", "*", access.Read, access.Use, access.Manage, access.Personal),
		key(north, "narrow-key", "other_*", access.List...),
		key("", "service-key", "*", access.List...),
		key("", "metrics-key", "*", access.Metrics),
		ruled("read-only-key", access.Rules{ReadOnly: true}),
		ruled("action-key", access.Rules{Actions: []string{"drive.*"}}),
		ruled("route-key", access.Rules{Routes: []string{"PUT /things", "* /other/**"}}),
		workload(apptest.Org, "workload"),
		workload("south", "outside-workload"),
	}
	for _, a := range askers {
		a.w = w
		a.arrive()
	}
	return askers
}

var csrfField = regexp.MustCompile(`name="csrf" value="([^"]+)"`)

func csrfOf(v *apptest.Visitor) string { return csrfField.FindStringSubmatch(v.Open("/login").Body)[1] }

func (a *asker) arrive() {
	if a.Visitor = a.w.Stranger(); a.email != "" {
		a.Visitor = a.w.SignIn(a.email)
	}
	a.csrf = csrfOf(a.Visitor)
}

// accessTargets makes something real for each parameter of a route to name.
func accessTargets(w *apptest.World) *strings.Replacer {
	w.Acme.Set(func(b *acme.Behaviour) { b.API = func(http.ResponseWriter, *http.Request) {} })
	w.Import("acme", "acme_token")
	w.AddUser(apptest.Org, "leaver@example.com", org.Member)
	w.AddUser(apptest.Org, ownerEmail, org.Member)
	invite(w.SignIn(adminEmail), apptest.Org, "invited@example.com")
	invitations, err := org.New(w.App.Store).Invitations(w.T.Context(), w.OrgID(apptest.Org))
	w.Must(err)
	return strings.NewReplacer(":org", apptest.Org, ":provider", "acme", ":client", "acme", ":name", "acme_token", ":action", "drive.list", ":file", "app.css",
		":user", userID(w, "leaver@example.com"), ":id", invitations[0].ID, "*", "things")
}

func (a *asker) try(row accessRow, isPage bool, targets *strings.Replacer, csrf string) *apptest.Reply {
	method, route, _ := strings.Cut(row.route, " ")
	route, personal := strings.CutSuffix(route, forOwner)
	path, headers := targets.Replace(route), []string{"Grantd-Org", apptest.Org}
	if personal {
		headers = append(headers, "Grantd-User", ownerEmail)
	}
	switch {
	case !isPage && a.key != "":
		return a.w.As(a.key, method, path, row.send, append(headers, "Accept", "application/json, text/event-stream")...)
	case a.key != "":
		headers = append(headers, "Authorization", "Bearer "+a.key)
	}
	if isPage && method == http.MethodPost {
		form, _ := url.ParseQuery(fmt.Sprintf("%s&csrf=%s", row.send, csrf))
		return a.Send(method, path, form, headers...)
	} else if isPage {
		path += "?" + row.send
	}
	return a.Send(method, path, nil, headers...)
}

func (a *asker) sentToSignIn(r *apptest.Reply) bool {
	return strings.HasPrefix(r.Location(), a.w.URL+"/login")
}

func (a *asker) wasRefused(r *apptest.Reply, isPage bool) bool {
	switch {
	case !isPage && a.key == "":
		return r.Status == http.StatusUnauthorized
	case !isPage:
		return r.Status == http.StatusForbidden
	case a.email == "":
		return a.sentToSignIn(r)
	}
	return r.Status == http.StatusForbidden && strings.Contains(r.Body, "Only an") || r.Status == http.StatusNotFound && strings.Contains(r.Body, "in no org called")
}
