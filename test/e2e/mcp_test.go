package e2e

import (
	"encoding/json"
	"net/http"
	"regexp"
	"strings"
	"testing"

	"github.com/modelcontextprotocol/go-sdk/mcp"
	"github.com/tidwall/gjson"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/action/google"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/sandbox"
	"github.com/grantd/grantd/test/apptest"
)

// agent is the MCP SDK's own client.
type agent struct {
	w       *apptest.World
	session *mcp.ClientSession
}

func newAgent(w *apptest.World, key, org string) agent {
	w.T.Helper()
	header := http.Header{"Authorization": {"Bearer " + key}, "Grantd-Org": {org}}
	session, err := mcp.NewClient(&mcp.Implementation{Name: "agent"}, nil).Connect(w.T.Context(),
		&mcp.StreamableClientTransport{Endpoint: w.URL + "/mcp", HTTPClient: &http.Client{Transport: &stepTransport{header: header}}}, nil)
	w.Must(err)
	w.T.Cleanup(func() { session.Close() })
	return agent{w, session}
}

func (a agent) read(result any, err error) gjson.Result {
	a.w.T.Helper()
	a.w.Must(err)
	text, err := json.Marshal(result)
	a.w.Must(err)
	return gjson.ParseBytes(text)
}

func (a agent) tools() gjson.Result {
	a.w.T.Helper()
	return a.read(a.session.ListTools(a.w.T.Context(), nil)).Get("tools")
}

func (a agent) call(tool, arguments string) gjson.Result {
	a.w.T.Helper()
	return a.read(a.session.CallTool(a.w.T.Context(), &mcp.CallToolParams{Name: tool, Arguments: json.RawMessage(sampleIDs.Replace(arguments))}))
}

func (a agent) fails(tool, arguments, pattern string) {
	a.w.T.Helper()
	if result := a.call(tool, arguments); !result.Get("isError").Bool() || !regexp.MustCompile(pattern).MatchString(result.Get("content.0.text").Str) {
		a.w.T.Errorf("%s %s: want an error like %s, got %s", tool, arguments, pattern, result.Raw)
	}
}

func TestMCPAppendsARowAndReadsItBack(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		agent := newAgent(a.World, a.Key, "")
		tools := agent.tools()
		wantEqual(t, "tools", len(tools.Array()), len(google.Actions()))
		for _, tool := range tools.Array() {
			if !regexp.MustCompile(`^[a-z][a-z0-9_]{0,31}$`).MatchString(tool.Get("name").Str) || tool.Get("description").Str == "" ||
				tool.Get("inputSchema.type").Str != "object" || tool.Get("outputSchema.type").Str != "object" {
				t.Errorf("a strict host would refuse %s", tool.Raw)
			}
		}
		for name, want := range map[string]string{"sheets_read": "[true,false]", "sheets_append": "[false,false]", "sheets_clear": "[false,true]"} {
			wantEqual(t, name+"'s hints", tools.Get(`#(name="`+name+`").annotations.[readOnlyHint,destructiveHint]`).Raw, want)
		}

		const row = `{"records": [{"Name": "Zoë", "Company": "=1+1", "Seats": 12345678901234567890}]}`
		agent.fails("sheets_append", row, "^sheet_not_selected: ")
		a.configure(`{"spreadsheet_id": "$LEADS"}`).Want(http.StatusOK)
		wantEqual(t, "rows added", agent.call("sheets_append", row).Get("structuredContent.updated_rows").Int(), 1)
		read := agent.call("sheets_read", `{"records": true}`)
		wantEqual(t, "the row", gjson.Get(read.Get("content.0.text").Str, "records.3").Raw, `{"Name":"Zoë","Company":"=1+1","Email":"","Seats":"12345678901234567890"}`)
		wantEqual(t, "the row's name", read.Get("structuredContent.records.3.Name").Str, "Zoë")

		seen := tools.Raw
		for _, described := range google.Actions() {
			result := agent.call(strings.ReplaceAll(described.ID, ".", "_"), everyAction[described.ID].input)
			if seen += result.Raw; result.Get("isError").Bool() {
				t.Errorf("%s: %s", described.ID, result.Raw)
			}
		}
		if strings.Contains(seen, a.Token(a.name)) {
			t.Error("the agent saw the token")
		}
		agent.fails("sheets_read", `{"rnage": "A1"}`, `^invalid_request: .*"rnage"`)
		agent.fails("sheets_read", `{"credential": 7}`, `^invalid_request: "credential"`)
		agent.fails("sheets_read", `[]`, `^invalid_request: `)
	})
}

func TestMCPOffersOnlyWhatTheKeyMayUse(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "acme_token")
		everything := newAgent(w, w.Key, "")
		wantEqual(t, "tools with nothing connected", everything.tools().Raw, "[]")
		everything.fails("drive_list", `{}`, "^not_connected: ")

		importSuite(w, "ana", sandbox.Ana, googleAuth+"spreadsheets.readonly", googleAuth+"drive.readonly")
		importSuite(w, "ben", sandbox.Ben, googleAuth+"spreadsheets.readonly")
		const choices = `#(name="sheets_read").inputSchema.[required,properties.credential.enum]`
		wantEqual(t, "the choice", everything.tools().Get(choices).Raw, `[["credential"],["ana","ben"]]`)
		everything.fails("sheets_read", `{"spreadsheet_id": "$PAYROLL"}`, `Name one as "credential": ana, ben`)
		everything.fails("sheets_read", `{"credential": "ana", "spreadsheet_id": "$PAYROLL"}`, "^provider_rejected: ")
		wantEqual(t, "Ben's file", everything.call("sheets_read", `{"credential": "ben", "spreadsheet_id": "$PAYROLL"}`).Get("isError").Bool(), false)

		narrow := newAgent(w, w.AddKey(apikey.Spec{OrgID: w.OrgID(apptest.Org), Name: "bens", Can: []access.Permission{access.Use}, Allow: []string{"ben"}}), "")
		wantEqual(t, "the tools of its scopes", narrow.tools().Get("#.name").Raw, `["sheets_get","sheets_read","sheets_find"]`)
		wantEqual(t, "its only choice", narrow.tools().Get(choices).Raw, `[["ben"]]`)
		narrow.fails("sheets_read", `{"credential": "ana"}`, "^forbidden: ")
		narrow.fails("sheets_append", `{"values": [[1]]}`, "^missing_scopes: ")
		wantEqual(t, "another org's tools", newAgent(w, w.AddOrg("south"), "").tools().Raw, "[]")

		w.Google.RevokeAccount(sandbox.Ben)
		narrow.fails("sheets_read", `{"spreadsheet_id": "$LEADS"}`, `^reconnect_required: .*/oauth/suite\?name=ben`)
		wantEqual(t, "tools of a dead connection", narrow.tools().Raw, "[]")
		everything.fails("sheets_read", `{"spreadsheet_id": "$LEADS"}`, "Name one") // rather than going through Ana's
	}, withSuite)
}

func TestMCPIsStatelessAndGuarded(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		const call = `{"jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": {"name": "drive_list"}}`
		post := func(r *apptest.Replica, key, body string) *apptest.Reply {
			return r.As(key, http.MethodPost, "/mcp", body, "Accept", "application/json, text/event-stream", "Host", "grantd.example.com")
		}
		reply := post(a.Start(), a.Key, call).Want(http.StatusOK).WantText("Sales leads")
		wantEqual(t, "its session", reply.Header.Get("Mcp-Session-Id"), "")
		wantEqual(t, "its caching", reply.Header.Values("Cache-Control"), []string{"no-store"})
		post(a.Replica, a.Key, `{"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": {"protocolVersion": "2025-03-26", "capabilities": {}, "clientInfo": {"name": "old"}}}`).
			Want(http.StatusOK).WantText("2025-03-26")
		post(a.Replica, a.Key, `{"jsonrpc": "2.0", "method": "notifications/initialized"}`).Want(http.StatusAccepted)
		a.API(http.MethodGet, "/mcp", nil, "Accept", "text/event-stream").Want(http.StatusMethodNotAllowed)

		reader := a.AddKey(apikey.Spec{OrgID: a.OrgID(apptest.Org), Name: "reader", Can: []access.Permission{access.Read}})
		post(a.Replica, "", call).WantProblem(http.StatusUnauthorized, "unauthorized")
		post(a.Replica, reader, call).WantProblem(http.StatusForbidden, "forbidden")
		post(a.Replica, a.Key, " ["+call+"]").WantProblem(http.StatusBadRequest, "invalid_request").WantText("batches")
		post(a.Replica, a.Key, strings.Repeat(`{"a":`, 100)).WantProblem(http.StatusBadRequest, "invalid_request").WantText("nests")
		post(a.Replica, a.Key, call+strings.Repeat(" ", 10<<20)).WantProblem(http.StatusRequestEntityTooLarge, "too_large")
		post(a.Replica, a.Key, strings.Repeat(" ", 5<<20)+call).Want(http.StatusOK)
		post(a.Replica, a.Key, `{"jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": {"name": "drive_list", "arguments": null}}`).WantText("Sales leads")
		for _, broken := range []string{"", "{", "null", `{"jsonrpc": "2.0", "id": 1, "method": "no/such"}`} {
			post(a.Replica, a.Key, broken).Want(http.StatusBadRequest)
		}
	})
}
