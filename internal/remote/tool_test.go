package remote

import (
	"strings"
	"testing"
)

func TestToolsThatWouldSpoilAListAreMendedOrLeftOut(t *testing.T) {
	const object = `{"type":"object"}`
	for _, c := range []struct{ tool, input, output string }{
		{`{"name":"a","inputSchema":{"type":"object","properties":{"z":{"maximum":9007199254740993},"a":{}}}}`, `{"type":"object","properties":{"z":{"maximum":9007199254740993},"a":{}}}`, ""},
		{`{"name":"a","outputSchema":null}`, object, ""},
		{`{"name":"a","inputSchema":{},"outputSchema":` + object + `}`, object, object},
		{`{"name":"a","inputSchema":{"type":"object","properties":{"x":true,"y":{},"z":false}}}`, `{"type":"object","properties":{"x":{},"y":{},"z":{"not":{}}}}`, ""},
		{`{"name":"a","outputSchema":{"type":"array"}}`, object, ""},
		{`{"name":"a","outputSchema":{"type":"object","properties":{"x":{"$ref":"#/$defs/gone"}}}}`, object, ""},
		{`{"name":"a","inputSchema":{"type":"string"}}`, "", ""},
		{`{"name":"a","inputSchema":{"type":"object","required":null}}`, "", ""},
		{`{"name":"a b"}`, "", ""},
		{`null`, "", ""},
		{`{"name":"a","description":"` + strings.Repeat("x", maxToolBytes) + `"}`, "", ""},
	} {
		var got Tool
		if read := readTool([]byte(c.tool)); read != nil {
			got = *read
		}
		if string(got.InputSchema) != c.input || string(got.OutputSchema) != c.output {
			t.Errorf("%.120s: got %s and %s", c.tool, got.InputSchema, got.OutputSchema)
		}
	}
}
