package google

import (
	"encoding/json"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// awkwardText is seeded, and made of what breaks quoting and encoding.
func awkwardText(r *rand.Rand, longest int) string {
	pieces := []string{"a", "Q1", "A1:B2", "'", "!", ":", " ", "$", `\`, `"`, "=?utf-8?q?x?=", "é", "東", "👋🏽", "_2", "column_B"}
	var text strings.Builder
	for range 1 + r.IntN(longest) {
		text.WriteString(pieces[r.IntN(len(pieces))])
	}
	return text.String()
}

func TestEveryActionDescribesItself(t *testing.T) {
	for _, a := range Actions() {
		if a.Description == "" || len(a.Scopes) == 0 || a.ReadOnly && a.Destructive {
			t.Errorf("%s: %+v", a.ID, a.Spec)
		}
		for name, field := range a.InputSchema().Properties {
			if field.Description == "" {
				t.Errorf("%s: input %s has no description", a.ID, name)
			}
		}
		if _, err := a.OutputSchema().Resolve(nil); err != nil {
			t.Errorf("%s: %v", a.ID, err)
		}
	}
}

func TestSplitRange(t *testing.T) {
	for text, want := range map[string][2]string{
		"": {}, " a1:c10 ": {"", "A1:C10"}, "$A$2:$C": {"", "A2:C"}, "2:5": {"", "2:5"}, "A1 : B2": {"", "A1:B2"},
		"Q1": {"", "Q1"}, "'Q1'": {"Q1", ""}, "Sheet1": {"Sheet1", ""}, "Hoja 1!B2": {"Hoja 1", "B2"},
	} {
		if tab, cells, err := splitRange(text); err != nil || [2]string{tab, cells} != want {
			t.Errorf("%q: got %q, %q, %v", text, tab, cells, err)
		}
	}
	for _, text := range []string{"A1:", "A0:B2", "Tab!", "!A2:Z", "''!A2:Z", "Tab!rows", "A1:B2:C3", "AAAA1:B2"} {
		if _, _, err := splitRange(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
	r := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		named, want := tab{title: awkwardText(r, 5)}, []string{"", "B2:C"}[r.IntN(2)]
		if title, cells, err := splitRange(named.a1(want)); err != nil || title != named.title || cells != want {
			t.Fatalf("%s came back as %q, %q, %v", named.a1(want), title, cells, err)
		}
	}
}

func TestColumnLettersRoundTrip(t *testing.T) {
	if got := []string{columnLetters(25), columnLetters(26), columnLetters(18277)}; !slices.Equal(got, []string{"Z", "AA", "ZZZ"}) {
		t.Error(got)
	}
	for want := range 18278 {
		if row, column := startOf(columnLetters(want) + "7:ZZZ"); column != want || row != 6 {
			t.Fatalf("column %d came back as %d, row %d", want, column, row)
		}
	}
}

func TestRecordsRoundTripUnderAnyHeader(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 2000 {
		var header, row []Cell
		for range 1 + r.IntN(8) {
			header, row = append(header, Cell{awkwardText(r, 2)}), append(row, Cell{awkwardText(r, 3)})
		}
		g := grid{width: len(row), rows: unwrapped([][]Cell{header, row})}
		found := search{g, hints{within: boundsOf("1:2")}, nil}.findTable()
		encoded, _ := json.Marshal([]Record{found.record(g, 1)})
		var records []Record
		if err := json.Unmarshal(encoded, &records); err != nil {
			t.Fatalf("%s: %v", encoded, err)
		}
		if rows, err := found.layOut(t.Context(), records); err != nil || !slices.Equal(rows.cells[0], row) {
			t.Fatalf("under %q, %q came back as %q, %v", header, row, rows.cells, err)
		}
	}
}
