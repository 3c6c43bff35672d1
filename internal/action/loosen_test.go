package action

import (
	"encoding/json"
	"testing"

	"github.com/google/jsonschema-go/jsonschema"
)

func TestLoosen(t *testing.T) {
	type guest struct {
		Age  int    `json:"age"`
		Note string `json:"note,omitempty"`
	}
	type input struct {
		Name    string           `json:"name"`
		Note    *string          `json:"note,omitempty"`
		Count   *int64           `json:"count,omitempty"`
		Ratio   float64          `json:"ratio,omitempty"`
		Loud    bool             `json:"loud,omitempty"`
		Rows    [][]any          `json:"rows,omitempty"`
		Records []map[string]any `json:"records,omitempty"`
		Guests  []guest          `json:"guests,omitempty"`
	}
	loosened := func(spec Spec, given string) string {
		var fields map[string]json.RawMessage
		if err := json.Unmarshal([]byte(given), &fields); err != nil {
			t.Fatal(err)
		}
		(&Action{Spec: spec, InputSchema: func() *jsonschema.Schema { return schemaFor[input]() }}).Loosen(fields)
		got, _ := json.Marshal(fields)
		return string(got)
	}
	for given, want := range map[string]string{
		`{"name":"","note":"","count":"","ratio":null,"loud":" ","rows":"","guests":{}}`: `{"name":""}`,

		`{"count":"5"}`:                             `{"count":5}`,
		`{"count":5.0}`:                             `{"count":5}`,
		`{"count":" 1e2 "}`:                         `{"count":100}`,
		`{"count":"9007199254740993"}`:              `{"count":9007199254740993}`,
		`{"count":5.5}`:                             `{"count":5.5}`,
		`{"count":"five"}`:                          `{"count":"five"}`,
		`{"ratio":"0.5","loud":"True"}`:             `{"loud":true,"ratio":0.5}`,
		`{"name":2027,"note":"[1]"}`:                `{"name":"2027","note":"[1]"}`,
		`{"note":"null"}`:                           `{"note":"null"}`,
		`{"rows":"[[\"007\", 5.0, \"[1]\",\"\"]]"}`: `{"rows":[["007",5.0,"[1]",""]]}`,
		`{"rows":["[1]"]}`:                          `{"rows":[[1]]}`,
		`{"rows":"[[1"}`:                            `{"rows":"[[1"}`,
		`{"rows":[[]],"records":[{"z":"","a":1}]}`:  `{"records":[{"z":"","a":1}]}`,
		`{"rows":"[]","records":[]}`:                `{"records":[]}`,
		`{"guests":[{"age":"7","note":""}]}`:        `{"guests":[{"age":7}]}`,
		`{"nmae":""}`:                               `{"nmae":""}`, //nolint:misspell // on purpose
	} {
		if got := loosened(Spec{}, given); got != want {
			t.Errorf("%s:\n got %s\nwant %s", given, got, want)
		}
	}
	if got := loosened(Spec{Destructive: true}, `{"guests":[]}`); got != `{}` {
		t.Errorf("an unused list reached an action that overwrites: %s", got)
	}
}
