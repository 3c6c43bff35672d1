package e2e

import (
	"context"
	"encoding/json"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/modelcontextprotocol/go-sdk/mcp"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/sandbox/notes"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/storetest"
)

// eachRemote runs a test with a remote MCP server as the provider `notes`.
func eachRemote(t *testing.T, o notes.Options, test func(*testing.T, *apptest.World, *notes.Server)) {
	storetest.Each(t, func(t *testing.T, db store.Options) {
		server := startNotes(t, o)
		test(t, apptest.New(t, db, func(w *apptest.World) { w.Drop("notes", server.Manifest()) }), server)
	})
}

func startNotes(t *testing.T, o notes.Options) *notes.Server {
	server := notes.Start(o)
	t.Cleanup(server.Close)
	return server
}

const notesActions = "/v1/credentials/notes_token/actions"

func searchNotes(w *apptest.World) *apptest.Reply {
	return w.API(http.MethodPost, notesActions+"/notes.search", `{"text":"van"}`)
}

func TestRemoteServerFromConnectToDisconnect(t *testing.T) {
	for name, o := range map[string]notes.Options{"stateless": {}, "sessions": {Sessions: true}} {
		t.Run(name, func(t *testing.T) {
			eachRemote(t, o, func(t *testing.T, w *apptest.World, server *notes.Server) {
				w.Member().Open("/orgs/" + apptest.Org + "/integrations").WantText("/oauth/notes?")
				w.Member().Connect("notes")
				first := w.Token("notes_token")
				wantEqual(t, "scopes", w.Fetch("notes_token").Get("scopes").Raw, `["notes"]`)
				wantEqual(t, "rows that the first release would take for its own", w.Count("oauth_grant WHERE provider = 'notes'"), 0)

				listed := w.API(http.MethodGet, notesActions, nil).Want(http.StatusOK)
				wantEqual(t, "actions", listed.Get("actions.#.[id,read_only,destructive]").Raw,
					`[["notes.add-note",false,false],["notes.delete-note",false,true],["notes.search",true,false]]`)
				wantEqual(t, "schema", listed.Get("actions.2.input_schema.required").Raw, `["text"]`)
				wantEqual(t, "result", searchNotes(w).Want(http.StatusOK).Get("structuredContent.notes").Raw, `["The van is due for service in March"]`)
				w.API(http.MethodPost, notesActions+"/notes.delete-note", `{"text":"x"}`).WantProblem(422, "provider_rejected").WantText("there is no note")
				w.API(http.MethodPost, notesActions+"/search", nil).WantProblem(404, "not_found").WantText("notes.search")
				w.API(http.MethodPost, notesActions+"/notes.search", `[]`).WantProblem(400, "invalid_request")

				page := w.Member().Open(connectionPages + "notes_token")
				wantAbsent(t, page, "notes.search")
				follow(w, page, "Show its tools").WantText("3 tools", "notes.search", "Read-only", "May delete", "Write a new note.")

				agent := newAgent(w, w.Key, "")
				wantEqual(t, "tools", agent.tools().Get("#.name").Raw, `["notes_add_note","notes_delete_note","notes_search"]`)
				wantEqual(t, "added", agent.call("notes_add_note", `{"text":"Buy tape"}`).Get("structuredContent.text").Str, "Buy tape")
				agent.fails("notes_delete_note", `{"text":"x"}`, `^there is no note`)
				agent.fails("notes_search", `{"text":"x","credential":"acme_token"}`, `not a connection that offers`)

				server.Issuer().ExpireTokens()
				searchNotes(w).Want(http.StatusOK)
				renewed := w.Refresh("notes_token").Want(http.StatusOK).Get("access_token").Str
				wantEqual(t, "a new, live token", renewed != first && server.Issuer().Accepts(renewed), true)
				wantEqual(t, "sessions left open", len(slices.Collect(server.MCP.Sessions())), 0)

				w.Disconnect("notes_token")
				w.Eventually("the token is revoked", func() bool { return !server.Issuer().Accepts(renewed) })
				wantEqual(t, "tools after a disconnect", agent.tools().Raw, "[]")
				wantEqual(t, "registrations", server.Issuer().Count("/register"), 1)
				wantEqual(t, "a token in the log", strings.Contains(w.Log.String(), first), false)
			})
		})
	}
}

func TestRemoteRegistrationIsMadeOnceAndAgainIfForgotten(t *testing.T) {
	eachRemote(t, notes.Options{}, func(t *testing.T, w *apptest.World, server *notes.Server) {
		w.Env["GRANTD_BASE_URL"] = w.URL
		replicas, member := []*apptest.Replica{w.Replica, w.Start()}, w.Member()
		for _, started := range together(8, func(i int) *apptest.Reply {
			return member.Send(http.MethodGet, replicas[i%2].URL+"/oauth/notes?org="+apptest.Org, nil)
		}) {
			wantEqual(t, "sent to the consent screen", strings.HasPrefix(started.Location(), server.Issuer().URL), true)
		}
		member.Connect("notes")
		wantEqual(t, "registrations", server.Issuer().Count("/register"), 1)

		document := w.As("", http.MethodGet, "/oauth/notes/client.json", nil).Want(http.StatusOK)
		wantEqual(t, "metadata", document.Get("client_id").Str+" "+document.Get("redirect_uris.0").Str, document.URL.String()+" "+w.App.Grants.RedirectURI("notes"))

		server.Issuer().ForgetClients()
		w.Refresh("notes_token").WantProblem(409, "reconnect_required")
		member.Connect("notes")
		w.Refresh("notes_token").Want(http.StatusOK)
		wantEqual(t, "registrations", server.Issuer().Count("/register"), 2)

		// Only rekey can bring the registration's secret under the new key.
		replicas[1].Stop()
		newKey := apptest.EncodeKeys(slices.Repeat([]byte{7}, 32))
		w.Env["GRANTD_ENCRYPTION_KEYS"] = newKey + "," + w.Env["GRANTD_ENCRYPTION_KEYS"]
		w.Restart()
		_, err := w.App.Store.Reseal(t.Context(), func(string, int) {})
		w.Must(err)
		w.Env["GRANTD_ENCRYPTION_KEYS"] = newKey
		w.Restart()
		w.Refresh("notes_token").Want(http.StatusOK)
	})
}

func TestNothingStoredGoesToANewAuthorizationServer(t *testing.T) {
	eachRemote(t, notes.Options{}, func(t *testing.T, w *apptest.World, server *notes.Server) {
		w.Member().Connect("notes")
		old := server.Issuer()
		server.ReplaceIssuer()
		w.Member().Connect("notes", "name", "second")
		searchNotes(w).WantProblem(409, "reconnect_required")
		wantEqual(t, "renewed by the old server", old.Accepts(w.Refresh("notes_token").Want(http.StatusOK).Get("access_token").Str), true)
		w.Disconnect("notes_token")
		w.Eventually("the old server is told", func() bool { return old.Count("/revoke") == 1 })
		wantEqual(t, "requests to the new one", []int{server.Issuer().Count("/token"), server.Issuer().Count("/revoke")}, []int{1, 0})

		// An app that was set wins, and stays with its server too.
		server.Issuer().AddClient("ours", "s3cret", w.App.Grants.RedirectURI("notes"))
		w.Must(w.App.Apps.Set(t.Context(), access.CommandLine, "notes", "ours", "s3cret"))
		wantEqual(t, "the set app is used", strings.Contains(w.Member().Authorize("notes"), "client_id=ours&"), true)
		w.Member().Connect("notes")
		w.Refresh("notes_token").Want(http.StatusOK)
		w.Refresh("second").Want(http.StatusOK)
		server.ReplaceIssuer()
		addAdmin(w).Open("/oauth/notes?org=" + apptest.Org).Want(http.StatusBadGateway).WantText("its OAuth app belongs to")
		wantEqual(t, "requests to the third", server.Issuer().Count("/token")+server.Issuer().Count("/register"), 0)
	})
}

func TestRemoteToolsObeyKeysAndOwners(t *testing.T) {
	eachRemote(t, notes.Options{}, func(t *testing.T, w *apptest.World, _ *notes.Server) {
		w.Member().Connect("notes")
		key := func(name string, rules access.Rules, can ...access.Permission) string {
			return w.AddKey(apikey.Spec{OrgID: w.OrgID(apptest.Org), Name: name, Can: can, Rules: rules})
		}
		lister, reader := key("lister", access.Rules{}, access.Read), key("reader", access.Rules{ReadOnly: true}, access.Use)
		wantEqual(t, "listed", w.As(lister, http.MethodGet, notesActions, nil).Want(http.StatusOK).Get("actions.#").Int(), 3)
		w.As(lister, http.MethodPost, notesActions+"/notes.search", `{"text":""}`).WantProblem(403, "forbidden")

		wantEqual(t, "read-only", w.As(reader, http.MethodGet, notesActions, nil).Get("actions.#.id").Raw, `["notes.search"]`)
		w.As(reader, http.MethodPost, notesActions+"/notes.search", `{"text":""}`).Want(http.StatusOK)
		w.As(reader, http.MethodPost, notesActions+"/notes.add-note", `{"text":"x"}`).WantProblem(403, "forbidden")
		w.As(reader, http.MethodPost, "/v1/credentials/notes_token/proxy/", `{}`).WantProblem(403, "forbidden")
		adder := newAgent(w, key("adder", access.Rules{Actions: []string{"notes.add*"}}, access.Use), "")
		wantEqual(t, "named", adder.tools().Get("#.name").Raw, `["notes_add_note"]`)
		adder.fails("notes_search", `{"text":""}`, `^forbidden`)
		w.Eventually("the use and the refusals are in the trail", func() bool {
			actors := w.API(http.MethodGet, "/v1/audit?credential=notes_token", nil).Body
			return strings.Contains(actors, "reader") && strings.Contains(actors, "adder")
		})

		personal := key("personal", access.Rules{}, access.Use, access.Personal)
		asMember := func() *apptest.Reply {
			return w.As(personal, http.MethodPost, notesActions+"/notes.search", `{"text":""}`, "Grantd-User", apptest.MemberEmail)
		}
		w.Member().Open(asMember().WantProblem(404, "not_connected").Get("connect_url").Str).WantStatus("connected")
		asMember().Want(http.StatusOK)

		w.Member().Connect("notes", "name", "second")
		w.API(http.MethodGet, "/v1/credentials/second/actions", nil).Want(http.StatusOK)
		agent := newAgent(w, w.Key, "")
		wantEqual(t, "choice", agent.tools().Get("2.inputSchema.[properties.credential.enum,required]").Raw, `[["notes_token","second"],["text","credential"]]`)
		agent.fails("notes_search", `{"text":""}`, `2 connections offer`)
		wantEqual(t, "chosen", agent.call("notes_search", `{"text":"van","credential":"second"}`).Get("structuredContent.notes.#").Int(), 1)
	})
}

func TestRemoteServerAsksForAWiderScope(t *testing.T) {
	eachRemote(t, notes.Options{}, func(t *testing.T, w *apptest.World, server *notes.Server) {
		w.Member().Connect("notes")
		server.Intercept(func(rw http.ResponseWriter, r *http.Request) bool {
			if r.Header.Get("Mcp-Method") != "tools/call" {
				return false
			}
			rw.Header().Set("WWW-Authenticate", `Bearer error="insufficient_scope", scope="notes notes:all"`)
			rw.WriteHeader(http.StatusForbidden)
			return true
		})
		refusal := searchNotes(w).WantProblem(403, "missing_scopes")
		form := w.Member().Open(refusal.Get("connect_url").Str + "&confirm=1").WantText("notes:all")
		w.Member().Submit(form, url.Values{"scope": {"notes:all"}}).WantStatus("connected")
		wantEqual(t, "scopes", w.Fetch("notes_token").Get("scopes").Raw, `["notes","notes:all"]`)
	})
}

func TestRemoteServersThatTakeKeysAndMisbehave(t *testing.T) {
	storetest.Each(t, func(t *testing.T, db store.Options) {
		good, stuck := startNotes(t, notes.Options{}), startNotes(t, notes.Options{Sessions: true})
		answer := func(name, schema string, result func(*mcp.CallToolRequest) *mcp.CallToolResult) {
			good.MCP.AddTool(&mcp.Tool{Name: name, InputSchema: json.RawMessage(schema)},
				func(_ context.Context, req *mcp.CallToolRequest) (*mcp.CallToolResult, error) {
					return result(req), nil
				})
		}
		answer("echo", `{"type":"object","properties":{"credential":{"type":"string","x-mcp-header":"Who"}}}`,
			func(req *mcp.CallToolRequest) *mcp.CallToolResult {
				return &mcp.CallToolResult{StructuredContent: req.Params.Arguments}
			})
		answer("huge", `{"type":"object"}`, func(*mcp.CallToolRequest) *mcp.CallToolResult {
			return &mcp.CallToolResult{Content: []mcp.Content{&mcp.TextContent{Text: strings.Repeat("x", 9<<20)}}}
		})
		answer("slow_search", `{"type":"object"}`, nil)
		w := apptest.New(t, db, func(w *apptest.World) {
			w.Drop("notes", good.Manifest()+"flow: api_key")
			w.Drop("notes-slow", stuck.Manifest()+"flow: api_key")
		})
		enter := func(provider, name, key string) *apptest.Reply {
			return w.API(http.MethodPut, "/v1/credentials/"+name, map[string]any{"provider": provider, "values": map[string]string{"api_key": key}})
		}
		enter("notes", "notes_token", "mistyped").WantProblem(422, "provider_rejected")
		enter("notes", "notes_token", good.Issuer().NewKey()).Want(http.StatusOK)
		enter("notes-slow", "slow", stuck.Issuer().NewKey()).Want(http.StatusOK)

		const exact = `{"z":9007199254740993,"credential":"its own"}`
		w.API(http.MethodPost, notesActions+"/notes.echo", exact).Want(http.StatusOK).WantText(exact)
		w.API(http.MethodPost, "/mcp", `{"jsonrpc":"2.0","id":1,"method":"tools/call","params":{"name":"notes_echo","arguments":`+exact+`}}`).WantText(exact)
		huge := w.API(http.MethodPost, notesActions+"/notes.huge", nil).WantProblem(502, "provider_error").WantText("over 8 MiB")
		wantEqual(t, "outcome unknown", huge.Get("outcome_unknown").Bool(), true)

		// One server hangs until the list has come, and the other cannot take its tool's name.
		listed := make(chan struct{})
		stuck.Intercept(func(http.ResponseWriter, *http.Request) bool { <-listed; return false })
		good.Intercept(func(rw http.ResponseWriter, _ *http.Request) bool { rw.WriteHeader(http.StatusBadGateway); return true })
		agent := newAgent(w, w.Key, "")
		names := agent.tools().Get("#.name").Raw
		close(listed)
		wantEqual(t, "tools, from the cache", names, `["notes_add_note","notes_delete_note","notes_echo","notes_huge","notes_search"]`)
		wantEqual(t, "the slow one's answer", agent.call("notes_slow_search", `{"text":"van"}`).Get("structuredContent.notes.#").Int(), 1)
		searchNotes(w).WantProblem(502, "provider_error").WantText("HTTP 502")

		good.Intercept(nil)
		for i := range 100 { // at two a page
			answer("tool"+strconv.Itoa(i), `{"type":"object"}`, nil)
		}
		enter("notes", "many", good.Issuer().NewKey()).Want(http.StatusOK)
		w.API(http.MethodGet, "/v1/credentials/many/actions", nil).WantProblem(502, "provider_error").WantText("50 pages")

		good.Issuer().ExpireTokens()
		searchNotes(w).WantProblem(409, "reconnect_required")
	})
}
