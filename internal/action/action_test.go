package action

import (
	"context"
	"encoding/json"
	"strings"
	"testing"

	"github.com/google/jsonschema-go/jsonschema"

	"github.com/grantd/grantd/internal/outbound"
	"github.com/grantd/grantd/internal/problem"
)

type colour string

func (colour) JSONSchema() *jsonschema.Schema {
	return &jsonschema.Schema{Type: "string", Enum: []any{"red", "green"}}
}

type Counted struct {
	Count int `json:"count,omitempty"`
}

type paint struct {
	Wall string `json:"wall" jsonschema:"Which wall."`
	Counted
	Colour colour     `json:"colour,omitempty"`
	Rows   [][]string `json:"rows,omitempty"`
}

func TestInputIsCheckedInPlainWords(t *testing.T) {
	echo := Define(Spec{ID: "house.paint"}, func(_ context.Context, _ *outbound.Client, in paint) (paint, error) { return in, nil })
	for input, want := range map[string]string{
		"\uFEFF" + `{"wall":"北","colour":"red"} `:  `{"wall":"北","colour":"red"}`,
		`{"wall":"","colour":"","count":null}`:     `{"wall":""}`,
		``:                                         `house.paint needs "wall": Which wall.`,
		`null`:                                     `house.paint needs "wall"`,
		`{"wall":null}`:                            `house.paint needs "wall"`,
		`{"Wall":"a"}`:                             `house.paint has no field "Wall". Did you mean "wall"? Its fields are wall, count, colour, rows.`,
		`{"wall":"a","zzzzzz":1}`:                  `house.paint has no field "zzzzzz". Its fields are`,
		`{"wall":7}`:                               `"wall" must be a string.`,
		`{"wall":"a","count":1.5}`:                 `"count" must be a whole number.`,
		`{"wall":"a","colour":"blue"}`:             `"colour" must be one of red, green.`,
		`{"wall":"a","colour":3}`:                  `"colour" must be one of red, green.`,
		`{"wall":"a","rows":["x"]}`:                `"rows" must be a list of lists.`,
		`[]`:                                       `must be a JSON object`,
		`{"wall":"a"} {}`:                          `not valid JSON`,
		`{"wall":"caf` + "\xe9" + `"}`:             `not valid UTF-8`,
		`{"wall":` + strings.Repeat("[", 1<<20):    `not valid JSON`,
		strings.Repeat(" ", MaxInputBytes) + `{ }`: `at most 10 MiB`,
		`{"rows":[` + strings.Repeat(`[],`, maxInputValues): `at most 2000000`,
	} {
		out, err := echo.run(t.Context(), nil, []byte(input))
		got, _ := json.Marshal(out)
		if err != nil {
			got = []byte(problem.From(err).Detail)
		}
		if !strings.Contains(string(got), want) {
			t.Errorf("%.40q:\n got %s\nwant %s", input, got, want)
		}
	}
}

func TestParseFileRef(t *testing.T) {
	for text, want := range map[string]FileRef{
		" 1aB-c_9\n": {ID: "1aB-c_9"},
		"https://docs.google.com/spreadsheets/d/1aB/edit?gid=17#gid=42":    {ID: "1aB", TabID: "42"},
		"https://docs.google.com/spreadsheets/u/1/d/1aB/edit?gid=17":       {ID: "1aB", TabID: "17"},
		"docs.google.com/document/d/1aB":                                   {ID: "1aB"},
		"https://docs.google.com/a/example.com/document/d/1aB/edit?tab=t0": {ID: "1aB", TabID: "t0"},
		"https://drive.google.com/file/d/1aB/view?usp=sharing":             {ID: "1aB"},
		"https://drive.google.com/drive/u/0/folders/1aB?usp=sharing":       {ID: "1aB"},
		"https://drive.google.com/open?id=1aB&resourcekey=0-k_Y":           {ID: "1aB", ResourceKey: "0-k_Y"},
		"https://drive.google.com/file/d/1aB?resourcekey=a,b/c":            {ID: "1aB"},
		"https://drive.google.com/open?id=1aB":                             {ID: "1aB"},

		"":            {},
		"..":          {},
		"a/../b":      {},
		"Sales leads": {},
		"https://docs.google.com/spreadsheets/d/e/2PACX-1v/pubhtml": {},
	} {
		got, err := ParseFileRef("file_id", text)
		if got != want || problem.Is(err, problem.InvalidRequest) != (want.ID == "") {
			t.Errorf("%q: got %v, %v; want %v", text, got, err, want)
		}
	}
}
