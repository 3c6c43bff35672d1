package e2e

import (
	"net/http"
	"testing"

	"github.com/tidwall/gjson"
)

// wantPlainSchema checks one part of a tool's input schema, and those within it.
func wantPlainSchema(t *testing.T, where string, s gjson.Result) {
	kind := s.Get("type")
	if kind.IsArray() || kind.Str == "null" || kind.Exists() == s.Get("anyOf").Exists() || kind.Str == "array" && !s.Get("items").Exists() {
		t.Errorf("%s needs one type, or a choice of them without null: %s", where, s.Raw)
	}
	for key, value := range s.Map() {
		switch key {
		case "const", "oneOf", "allOf", "$ref":
			t.Errorf("%s uses %s, which a strict host refuses", where, key)
		case "items", "additionalProperties":
			if value.IsObject() || key == "items" {
				wantPlainSchema(t, where, value)
			}
		case "properties", "anyOf":
			value.ForEach(func(name, inner gjson.Result) bool {
				wantPlainSchema(t, where+"."+name.String(), inner)
				return true
			})
		}
	}
}

func TestMCPTakesHostsAsTheyAre(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		agent := newAgent(a.World, a.Key, "")
		tools := agent.tools().Array()
		wantEqual(t, "tools checked", len(tools), int(a.API("GET", "/v1/actions?limit=1000", nil).Get("actions.#").Int()))
		for _, tool := range tools {
			wantPlainSchema(t, tool.Get("name").Str, tool.Get("inputSchema"))
		}

		const list = `{"jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": {"name": "drive_list", "arguments": "{\"limit\": 1.0}"}}`
		for _, accept := range []string{"application/json", "*/*", ""} {
			reply := a.API(http.MethodPost, "/mcp", list, "Accept", accept).Want(http.StatusOK)
			wantEqual(t, "files for Accept: "+accept, reply.Get("result.structuredContent.files.#").Int(), 1)
		}

		for arguments, rows := range map[string]int64{
			`"records": [{"Name": "Bo"}], "values": [], "sheet": "", "range": null, "parse": "", "credential": ""`: 1,
			`"values": "[[\"Cy\", 5], [\"Di\", null]]", "records": "[]", "parse": "false"`:                         2,
			`"values": [], "records": []`: 0,
		} {
			result := agent.call("sheets_append", `{"spreadsheet_id": "$LEADS", `+arguments+`}`)
			wantEqual(t, result.Raw, result.Get("structuredContent.updated_rows").Value(), any(float64(rows)))
		}
		agent.fails("sheets_append", `{"values": [[1]], "spreadsheet": ""}`, `^invalid_request: .*"spreadsheet"`)
		agent.fails("drive_list", `{"limit": "1.5"}`, `"limit" must be a whole number`)
	})
}
