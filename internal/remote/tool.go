// Package remote lists and calls the tools of remote MCP servers.
package remote

import (
	"cmp"
	"encoding/json"
	"regexp"
	"slices"

	"github.com/google/jsonschema-go/jsonschema"
	sdk "github.com/modelcontextprotocol/go-sdk/mcp"
	"github.com/tidwall/gjson"
)

// Tool is a tool as its server describes it. The schemas stay raw, so that
// their order and their long numbers survive. It is shared: do not change it.
type Tool struct {
	Name         string               `json:"name"`
	Title        string               `json:"title"`
	Description  string               `json:"description"`
	InputSchema  json.RawMessage      `json:"inputSchema"`
	OutputSchema json.RawMessage      `json:"outputSchema"` // nil if it has none
	Annotations  *sdk.ToolAnnotations `json:"annotations"`
}

// Hints returns what the tool says of itself, or else what MCP says to assume.
func (t *Tool) Hints() (readOnly, destructive, idempotent bool) {
	a := cmp.Or(t.Annotations, &sdk.ToolAnnotations{})
	return a.ReadOnlyHint, !a.ReadOnlyHint && (a.DestructiveHint == nil || *a.DestructiveHint), a.ReadOnlyHint || a.IdempotentHint
}

// toolName is what MCP allows, and is safe in a path and a log.
var toolName = regexp.MustCompile(`^[\w.-]{1,128}$`)

// readTool returns nil for a tool that cannot be offered. Hosts refuse a whole
// list over one malformed tool, which would cost an agent every other provider's.
func readTool(raw json.RawMessage) *Tool {
	t := &Tool{}
	if len(raw) > maxToolBytes || json.Unmarshal(raw, t) != nil || !toolName.MatchString(t.Name) {
		return nil
	}
	if given := gjson.ParseBytes(t.InputSchema); given.Type == gjson.Null || given.IsObject() && len(given.Map()) == 0 {
		t.InputSchema = json.RawMessage(`{"type":"object"}`)
	}
	if objectSchema(t.InputSchema) == nil {
		return nil
	}
	// Hosts compile this one, so its references and patterns must hold too.
	if output := objectSchema(t.OutputSchema); output == nil {
		t.OutputSchema = nil
	} else if _, err := output.Resolve(nil); err != nil {
		t.OutputSchema = nil
	}
	t.InputSchema, t.OutputSchema = spellOut(t.InputSchema), spellOut(t.OutputSchema)
	return t
}

func objectSchema(raw json.RawMessage) *jsonschema.Schema {
	var schema jsonschema.Schema
	if json.Unmarshal(raw, &schema) != nil || schema.Type != "object" {
		return nil
	}
	for _, key := range []string{"properties", "required"} {
		if gjson.GetBytes(raw, key).Raw == "null" {
			return nil
		}
	}
	return &schema
}

// spellOut rewrites properties whose schema is true or false, which the TypeScript SDK refuses.
func spellOut(schema json.RawMessage) json.RawMessage {
	var found []gjson.Result
	gjson.GetBytes(schema, "properties").ForEach(func(_, value gjson.Result) bool {
		if value.IsBool() {
			found = append(found, value)
		}
		return true
	})
	for _, value := range slices.Backward(found) {
		same := map[bool]string{true: `{}`, false: `{"not":{}}`}[value.Bool()]
		schema = slices.Replace(schema, value.Index, value.Index+len(value.Raw), []byte(same)...)
	}
	return schema
}
