package e2e

import (
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
)

func keyWithRules(w *apptest.World, name string, rules access.Rules) string {
	return w.AddKey(apikey.Spec{OrgID: w.OrgID(apptest.Org), Name: name, Rules: rules})
}

func TestRoutesBindTheProxyAndItsTool(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("wide", "crm")
		w.Acme.Set(func(b *acme.Behaviour) {
			b.API = func(rw http.ResponseWriter, r *http.Request) {
				body, _ := io.ReadAll(r.Body)
				fmt.Fprintf(rw, "%s %s %s", r.Method, r.RequestURI, body)
				if r.URL.Query().Has("long") {
					fmt.Fprint(rw, strings.Repeat("é", 200_000))
				}
			}
		})
		key := keyWithRules(w, "agent", access.Rules{Routes: []string{"GET /items/**", "POST /items/*/notes"}})
		send := func(method, path string, headers ...string) *apptest.Reply {
			return w.As(key, method, "/v1/credentials/crm/proxy"+path, nil, headers...)
		}
		agent := newAgent(w, key, "")
		wantEqual(t, "tools", agent.tools().Get("#.name").Raw, `["http_request"]`)
		for _, call := range []string{
			"DELETE /items/1", "GET /admin", "GET ", "POST /items/1/2/notes", "GET /items/../admin", "GET /items/%2e%2e/admin", "POST /items/1%2F2/notes",
			"POST /items/1%3F/notes", "POST /items/1;/notes", "POST /items/1/notes?_method=DELETE",
		} {
			method, path, _ := strings.Cut(call, " ")
			send(method, path).WantProblem(http.StatusForbidden, "forbidden")
			agent.fails("http_request", fmt.Sprintf(`{"method": %q, "path": %q}`, method, path), "^forbidden|^invalid_request: path")
		}
		send("POST", "/items/1/notes", "X-HTTP-Method-Override", "DELETE").WantProblem(http.StatusForbidden, "forbidden")
		agent.fails("http_request", `{"path": "/items", "headers": {"x-http-method": "DELETE"}}`, "^forbidden")
		agent.fails("http_request", `{"path": "/items", "headers": "{\"x-http-method\": \"DELETE\"}"}`, "^forbidden")
		agent.fails("http_request", `{"path": "https://api.example/items"}`, "not a whole URL")
		agent.fails("http_request", `{"path": "/items", "query": {}}`, "Put any query in path")
		agent.fails("http_request", `{"path": "/items", "method": "TRACE"}`, "method must be")
		agent.fails("drive_list", `{"credential": "crm"}`, "^forbidden")
		wantEqual(t, "uses recorded", len(eventsOf(w, "credential.used", "id")), 0)
		send("GET", "/items", "Grantd-Host", "127.0.0.1:1").WantProblem(http.StatusForbidden, "forbidden").WantText("Its rules are")
		send("GET", "/items?grantd-host=127.0.0.1:1").WantProblem(http.StatusForbidden, "forbidden").WantText("Its rules are")
		agent.fails("http_request", `{"path": "/items", "host": "127.0.0.1:1"}`, "Its rules are")
		wantEqual(t, "calls that got through", w.Acme.Calls(acme.API), 0)

		wantEqual(t, "a proxied call", send("GET", "/items/a%20b?x=1").Want(http.StatusOK).Body, "GET /api/items/a%20b?x=1 ")
		for _, body := range []string{`{"a":1}`, `"{\"a\":1}"`} {
			result := agent.call("http_request", `{"method": "post", "path": "items/7/notes", "body": `+body+`}`)
			wantEqual(t, "the tool's call", result.Get("structuredContent.body").Str, `POST /api/items/7/notes {"a":1}`)
		}
		long := agent.call("http_request", `{"path": "/items?long"}`).Get("structuredContent")
		if size := len(long.Get("body").Str); !long.Get("truncated").Bool() || size < 100_000 || size > 110_000 {
			t.Errorf("a long reply gave %.200s", long.Raw)
		}
		newAgent(w, w.Key, "").fails("http_request", `{"path": "/items"}`, "^forbidden")
	}, apptest.Manifest("wide", "api: {hosts: ['127.0.0.1:1']}"))
}

func TestRulesBindActionsAndTheirTools(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		key := keyWithRules(a.World, "reader", access.Rules{ReadOnly: true, Actions: []string{"sheets.read", "sheets.clear"}})
		agent := newAgent(a.World, key, "")
		wantEqual(t, "tools", agent.tools().Get("#.name").Raw, `["sheets_read"]`)
		wantEqual(t, "actions", a.As(key, http.MethodGet, "/v1/actions", nil).Get("actions.#.id").Raw, `["sheets.read"]`)
		agent.fails("sheets_clear", `{"range": "A1"}`, "^forbidden")
		agent.fails("drive_list", `{}`, "^forbidden")
		agent.fails("http_request", `{"path": "/"}`, "^forbidden")
		agent.fails("sheets_read", `{}`, "^sheet_not_selected")
		wantEqual(t, "who was refused", eventsOf(a.World, "access.refused", "actor")[0], "reader")
	})
}

func TestARateIsCountedForOneKey(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "acme_token")
		north := w.OrgID(apptest.Org)
		key := w.AddKey(apikey.Spec{OrgID: north, Name: "slow", Rate: "3/h"})
		fetch := func(int) *apptest.Reply { return w.As(key, http.MethodGet, "/v1/credentials/acme_token", nil) }
		// A large body is authenticated twice, and counts once.
		w.As(key, http.MethodPost, "/v1/credentials/acme_token/proxy/x", strings.Repeat("x", 100<<10)).Want(http.StatusOK)
		statuses := map[int]int{}
		for _, reply := range together(6, fetch) {
			statuses[reply.Status]++
		}
		wantEqual(t, "statuses", statuses, map[int]int{200: 2, 429: 4})
		w.Token("acme_token")

		edit := func(change func(*apikey.Spec)) {
			_, err := apikey.New(w.App.Store).Edit(t.Context(), access.CommandLine, north, "slow", change)
			w.Must(err)
		}
		edit(func(s *apikey.Spec) { s.Allow = []string{"acme_*"} })
		if wait := fetch(0).WantProblem(http.StatusTooManyRequests, "rate_limited").Header.Get("Retry-After"); len(wait) != 4 || wait > "1200" {
			t.Errorf("Retry-After is %q", wait)
		}
		wantEqual(t, "the refusal", eventsOf(w, "access.refused", "detail")[0], "rate_limited")
		edit(func(s *apikey.Spec) { s.Rate = "" })
		fetch(0).Want(http.StatusOK)
	})
}

func TestAnAdminEditsAKey(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "acme_token")
		w.AddUser(apptest.Org, adminEmail, org.Admin)
		admin, other, key := w.SignIn(adminEmail), w.Start(), keyWithRules(w, "agent", access.Rules{})
		post := func() int { return other.As(key, http.MethodPost, "/v1/credentials/acme_token/proxy/x", nil).Status }
		edit := func(fields string) *apptest.Reply {
			form, _ := url.ParseQuery(fields + "&name=agent&csrf=" + csrfOf(admin))
			return admin.Send(http.MethodPost, "/orgs/north/keys/edit", form)
		}
		// The first release looks a key up like this, and knows no rules, rates or personal connections.
		seenByFirstRelease := func() bool { return w.Count("api_key WHERE hash = $1", store.Hash(key)) == 1 }
		wantEqual(t, "before", post(), http.StatusOK)

		edit("can=read&can=use&routes=GET /a/**").Want(http.StatusBadRequest).WantText("cannot have the permission read", "GET /a/**")
		edit("can=use&routes=/a").Want(http.StatusBadRequest).WantText("one method and one path")
		edit("read_only=1").Want(http.StatusBadRequest).WantText("at least one permission")
		for _, fields := range []string{"can=use&can=personal", "can=read&rate=5/s", "can=use&allow=acme_*, crm&actions=shets.*&routes=GET /a%0D%0A%0D%0AGET /b&issuer=" + w.Acme.URL} {
			edit("can=use").Want(http.StatusSeeOther)
			wantEqual(t, "a plain key is found", seenByFirstRelease(), true)
			edit(fields).Want(http.StatusSeeOther)
			wantEqual(t, "found with "+fields, seenByFirstRelease(), false)
		}
		w.Eventually("the other replica obeys", func() bool { return post() == http.StatusForbidden })
		wantEqual(t, "keys with an issuer", w.Count("api_key WHERE issuer <> ''"), 0)
		if page := admin.Open("/orgs/north/keys").WantText("crm matches no connection yet", "shets.* matches no action"); strings.Contains(page.Body, "acme_* matches") {
			t.Error("a pattern that matches was warned of")
		}
		admin.Open("/orgs/north/keys/edit?name=agent").WantText("GET /a\nGET /b", "acme_*, crm")
		wantEqual(t, "the audit trail", eventsOf(w, "key.changed", "detail")[0], "agent: use on acme_*, crm; only shets.*, GET /a, GET /b (was agent: use on *)")
	})
}

func TestHTTPRequestTakesEmptyValuesForUnusedArguments(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "crm")
		agent := newAgent(w, keyWithRules(w, "agent", access.Rules{ReadOnly: true}), "")
		for _, unused := range []string{`"headers": ""`, `"headers": []`, `"headers": null`, `"body": {}`, `"body": "", "host": "", "method": ""`} {
			wantEqual(t, unused, agent.call("http_request", `{"path": "/items", `+unused+`}`).Get("structuredContent.status").Int(), 200)
		}
	})
}
