package mcp

import (
	"encoding/json"
	"testing"

	"github.com/google/jsonschema-go/jsonschema"
)

func TestSimplify(t *testing.T) {
	for given, want := range map[string]string{
		`{"type":["null","integer"]}`:                                      `{"type":"integer"}`,
		`{"type":["string","number","null"]}`:                              `{"anyOf":[{"type":"string"},{"type":"number"}]}`,
		`{"type":"string","const":"a"}`:                                    `{"type":"string","enum":["a"]}`,
		`{"type":["string","null"],"enum":["a",null]}`:                     `{"type":"string","enum":["a"]}`,
		`{"description":"d","anyOf":[{"type":"boolean"},{"type":"null"}]}`: `{"type":"boolean","description":"d"}`,

		`{"anyOf":[{"type":"string"},{"type":"array","items":{"type":"string"}}]}`:           `{"type":"array","items":{"type":"string"}}`,
		`{"properties":{"a":{"items":{"additionalProperties":{"type":["null","string"]}}}}}`: `{"properties":{"a":{"items":{"additionalProperties":{"type":"string"}}}}}`,
	} {
		var schema jsonschema.Schema
		if err := json.Unmarshal([]byte(given), &schema); err != nil {
			t.Fatal(err)
		}
		simplify(&schema)
		if got, _ := json.Marshal(&schema); string(got) != want {
			t.Errorf("%s:\n got %s\nwant %s", given, got, want)
		}
	}
}
