package e2e

import (
	"encoding/json"
	"fmt"
	"net/http"
	"testing"

	"github.com/grantd/grantd/test/apptest"
)

// A plain call of a built-in tool is answered without the SDK. A member of
// params that nobody knows sends the same call to the SDK, which ignores it.
func TestMCPAnswersAlikeWithAndWithoutTheSDK(t *testing.T) {
	const (
		read    = `"name": "sheets_read", "arguments": {"spreadsheet_id": "$LEADS"}`
		version = `"io.modelcontextprotocol/protocolVersion": "2026-07-28"`
		able    = `"io.modelcontextprotocol/clientCapabilities": {}`
		meta    = `, "_meta": {` + version + `, ` + able + `}`
	)
	newest := func(name string) []string {
		return []string{"Mcp-Protocol-Version", "2026-07-28", "Mcp-Method", "tools/call", "Mcp-Name", name}
	}
	cases := []struct {
		id, params string
		headers    []string
	}{
		{`1`, read, nil},
		{`"é<1>"`, read, []string{"Mcp-Protocol-Version", "2025-06-18"}},
		{`-7`, read + `, "_meta": {"progressToken": 3}`, []string{"Mcp-Protocol-Version", "2025-11-25"}},
		{`1.5`, read, nil},
		{`9007199254740993`, read, nil},
		{`null`, read, nil},
		{`1`, read, []string{"Mcp-Protocol-Version", "1999-01-01"}},
		{`1`, read, []string{"Content-Type", "text/plain"}},
		{`1`, read + `, "_meta": []`, nil},
		{`1`, `"name": "drive_list"`, nil},
		{`1`, `"name": "drive_list", "arguments": null`, nil},
		{`1`, `"name": "drive_list", "arguments": "{}"`, nil},
		{`1`, `"name": "drive_list", "arguments": [1]`, nil},
		{`1`, `"name": "sheets_read", "arguments": {"rnage": "A1"}`, nil},
		{`1`, `"name": "no_such_tool"`, nil},
		{`1`, read + meta, newest("sheets_read")},
		{`1`, `"name": "sheets_read"` + meta, newest("sheets_read")},
		{`1`, read + meta, newest("drive_list")},
		{`1`, read + meta, newest("sheets_read")[:2]},
		{`1`, read + meta, nil},
		{`1`, read, newest("sheets_read")},
		{`1`, read + `, "_meta": {` + version + `}`, newest("sheets_read")},
	}
	eachActor(t, func(t *testing.T, a actor) {
		answer := func(id, params string, headers []string) (*apptest.Reply, any) {
			reply := a.API(http.MethodPost, "/mcp", sampleIDs.Replace(fmt.Sprintf(`{"jsonrpc": "2.0", "id": %s, "method": "tools/call", "params": {%s}}`, id, params)), headers...)
			var body any
			if code := reply.Get("error.code"); code.Exists() { // its message quotes the request
				body = code.Int()
			} else if json.Unmarshal([]byte(reply.Body), &body) != nil {
				body = reply.Body
			}
			return reply, body
		}
		for _, c := range cases {
			direct, got := answer(c.id, c.params, c.headers)
			throughSDK, want := answer(c.id, c.params+`, "unknown": 0`, c.headers)
			wantEqual(t, fmt.Sprint(c), []any{direct.Status, direct.Header.Get("Content-Type"), got}, []any{throughSDK.Status, throughSDK.Header.Get("Content-Type"), want})
		}
		for _, c := range []int{0, 15} {
			reply, _ := answer(cases[c].id, cases[c].params, cases[c].headers)
			reply.Want(http.StatusOK).WantText("structuredContent")
		}
	})
}
