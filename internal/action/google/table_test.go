package google

import (
	"cmp"
	"math/rand/v2"
	"strings"
	"testing"
)

// drawn makes a grid of rows parted by "/" and cells parted by "|".
func drawn(picture string) (g grid) {
	for line := range strings.SplitSeq(picture, "/") {
		var row []any
		for cell := range strings.SplitSeq(line, "|") {
			row = append(row, cell)
		}
		g.rows, g.width = append(g.rows, row), max(g.width, len(row))
	}
	return g
}

func TestFindTable(t *testing.T) {
	for _, c := range []struct{ name, picture, cells, want string }{
		{"plain", "Name|Seats/Ana|1", "", "A1:B2"},
		{"only a header", "Name|Seats", "", "A1:B1"},
		{"margins", "//||Name|Seats/||Ana|1", "", "C3:D4"},
		{"a margin within the range", "/|Name|Seats/|Ana|1", "A1:Z99", "B2:C3"},
		{"a title", "Sales//Name|City/Ana|Rome", "", "A3:B4"},
		{"a title that touches", "Sales/Name|Seats/Ana|1", "", "A2:B3"},
		{"a title at the margin", "Sales/|Name|Seats/|Ana|1", "", "B2:C3"},
		{"a title and a caption", "Sales/Updated:|1 May//Name|City/Ana|Rome", "", "A4:B5"},
		{"a title over years", "Sales//Item|2025|2026/Tea|1|2", "", "A3:C4"},
		{"a title or a header with a blank", "Sales/Name|City/Ana|Rome", "", "? A1 or A2"},
		{"a title or one column", "Sales//Name/Ana", "", "? A1 or A3"},
		{"the corner settles it", "Sales//Name/Ana", "A3", "A3:A4"},
		{"a corner beside headed labels", "No|Name/1|Ana", "B1", "B1:B2"},
		{"a corner on a blank row", "/Name/Ana", "A1", "? no header row"},
		{"groups of columns", "Who||Deal/Name|City|Seats|Plan/Ana|Rome|1|Pro", "", "? A1 or A2"},
		{"facts above", "Owner|Ana/Team|Red//Name|City|Plan/Bo|Rome|Pro", "", "? A4 for the lower"},
		{"a blank last header", "Name/Ana|1", "", "A1:B2"},
		{"a blank header between", "Name||City/Ana|x|Rome", "", "A1:C2"},
		{"row labels", "|Name|City/1|Ana|Rome", "", "A1:C2"},
		{"row labels that are words", "|Name/first|Ana", "", "A1:B2"},
		{"row labels outside the corner", "|Name|City/1|Ana|Rome", "B1", "B1:C2"},
		{"row labels that run on", "|Name|City/1|Ana|Rome/2/3", "", "A1:C2"},
		{"checkboxes that run on", "Name|Done/Ana|FALSE/|FALSE/|FALSE", "", "A1:B2"},
		{"a note beside the header", "Name|Seats||Ask Bo/Ana|1", "", "A1:B2"},
		{"notes beside the rows", "Name|Seats/Ana|1||call/|||later", "", "A1:B2"},
		{"a note to the left", "Draft||Name|Seats/||Ana|1", "", "C1:D2"},
		{"a spacer", "Name||City/Ana||Rome/Bo", "", "A1:C3"},
		{"two tables", "Name|Seats||City|Size/Ana|1||Rome|9/|||Oslo|7", "", "? A1 or D1, or A1:E if"},
		{"one of two, by corner", "Name|Seats||City|Size/Ana|1||Rome|9/|||Oslo|7", "A1", "A1:B2"},
		{"the other, by columns", "Name|Seats||City|Size/Ana|1||Rome|9/|||Oslo|7", "D:E", "D1:E3"},
		{"a cleared row", "Name|City/Ana|Rome//Bo|Oslo", "", "A1:B4"},
		{"cleared rows", "Name|Seats/Ana|1/Bo|2///Cy|3", "", "A1:B6"},
		{"a summary", "Name|Seats/Ana|1///Summary|Value/Total|1", "", "A1:B2"},
		{"a summary, taken as rows", "Name|Seats/Ana|1//Total|1", "A1:B", "A1:B4"},
		{"a summary by its formula", "Name|Seats/Ana|1/Bo|2//Sold|=SUM(B2:B3)", "", "A1:B3"},
		{"a running total", "Name|Sum/Ana|1/Bo|=SUM(B1:B2)//Cy|=SUM(B1:B4)", "", "A1:B5"},
		{"totals that touch", "Name|Seats/Ana|1/Bo|2/Total|3", "", "A1:B3"},
		{"a company called Total", "Name|Seats/Ana|1/Total|12", "", "A1:B3"},
		{"subtotals", "Name|Seats/Ana|1//Total|1//Bo|2", "", "? A1:B2 for the upper part"},
		{"a footnote", "Name|Seats/Ana|1//* before tax", "", "A1:B2"},
		{"a table below", "Name|Seats/Ana|1//City|Size/Rome|9", "", "? A4 for the lower"},
		{"cleared rows among words", "Name|City/Ana|Rome///Bo|Oslo", "", "A1:B5"},
		{"cleared first rows", "Name|City///Ana|Rome", "", "A1:B4"},
		{"cleared rows in one column", "Name/Ana///Bo", "", "A1:A5"},
		{"a word that the column has already", "Name|Seats/Al|none/Ana|1//Bo|none/Cy|3", "", "A1:B6"},
		{"something narrower far below", "Name|City|Plan/Ana|Rome|Pro///Key|Meaning", "", "? A1:C for all"},
		{"a short remark", "Name|Seats/Ana|1//Checked by Bo", "", "? A1:B2 for the upper part"},
		{"a name alone", "Name|Seats/Ana|1//Bo Lind", "", "A1:B4"},
		{"a column of phrases", "Task|Who/Buy milk|Ana//Call the bank about the loan", "", "A1:B4"},
		{"a company called Source", "Name|Seats/Ana|1//Source Ltd|2", "", "A1:B4"},
		{"a count", "Name|Seats/Ana|1//Count|1", "", "A1:B2"},
		{"totals among the row labels", "|Q1|Q2/North|1|2//Total|1|2", "", "A1:C2"},
		{"totals with no label", "Name|Seats/Ana|1/Bo|2/|=SUM(B2:B3)", "", "A1:B3"},
		{"totals with a longer label", "Name|Seats/Ana|1/Bo|2/Total seats|=SUM(B2:B3)", "", "A1:B3"},
		{"a named row with no values yet", "|Mon|Tue/Ana|TRUE|FALSE/Bo|FALSE|FALSE/Cy", "", "A1:C4"},
		{"numbered labels and notes that run on", "|Name|City/Week 1|Ana|Rome/Week 2/ask about this", "", "A1:C2"},
		{"a title on a column of data", "Guests/Email/ana@example.com", "", "? A1 or A2"},
		{"a column of words and numbers", "Code/abc/123/def", "", "A1:A4"},
		{"a long title on one column", "Guests for the spring party/Name/Ana", "", "? A1 or A2"},
		{"a note beside one column", "Name/Ana/Bo|left/Cy", "", "A1:B4"},
		{"two notes beside one column", "Name/Ana/Bo|ask|later", "", "? A1 or A3"},
		{"a question beyond a spacer", "Name|Seats||What did you think of it?/Ana|1||fine", "", "A1:D2"},
		{"settings beside it", "Name|Seats|||Rate|20%/Ana|1|||Fee|3/Bo|2", "", "A1:B3"},
		{"the range bounds it", "Name|Seats/Ana|1/Bo|2", "A1:B2", "A1:B2"},
		{"a range written backwards", "Name|Seats/Ana|1/Bo|2", "B2:A1", "A1:B2"},
	} {
		g := drawn(c.picture)
		found := search{g, hints{within: boundsOf(c.cells)}, g.sumsUp}.findTable()
		got := found.String()
		if unclear := cmp.Or(found.keysUnclear, found.endUnclear); unclear != nil {
			got = unclear.Error()
		}
		if advice, refused := strings.CutPrefix(c.want, "? "); got != c.want && (!refused || !strings.Contains(got, advice)) {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestKeysToWriteSettleADoubt(t *testing.T) {
	for _, c := range []struct{ picture, keys, want string }{
		{"Name//Ana/Bo", "Name", "A1:A4"},
		{"Sales/Name|City/Ana|Rome", "City Name", "A2:B3"},
		{"Name/Ana|x|Rome/Bo|y|Oslo", "Name", "A1:C3"},
		{"Name|Seats||Legend/Ana|1||a/|||b", "Name", "A1:B2"},
		{"Name|Seats||Name|Size/Ana|1||Bo|2/|||Cy|3", "Name", "unclear"},
		{"Sales/Name|City/Ana|Rome", "Nmae", "unclear"}, //nolint:misspell // on purpose
		{"Name|Seats/Ana|1//Total|1", "Total", "A1:B2"},
	} {
		g := drawn(c.picture)
		found := search{g, hints{within: boundsOf(""), written: strings.Fields(c.keys)}, g.sumsUp}.findTable()
		got := found.String()
		if cmp.Or(found.keysUnclear, found.endUnclear) != nil {
			got = "unclear"
		}
		if got != c.want {
			t.Errorf("%s in %s: got %s, want %s", c.keys, c.picture, got, c.want)
		}
	}
}

// Whatever the cells and the range, a search ends, and its table can be added to or says why not.
func TestFindTableInNoise(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	pieces := []string{"|", "|", "|", "/", "/", "a|", "b/", "1|", "Total|", "FALSE|", "Note:|", " |"}
	for range 20000 {
		var picture string
		for range r.IntN(25) {
			picture += pieces[r.IntN(len(pieces))]
		}
		g, within := drawn(picture), boundsOf([]string{"", "", "A1", "B2", "B:C", "2:4", "A1:B2", "B2:D"}[r.IntN(8)])
		found := search{g, hints{within, r.IntN(2) == 0, r.IntN(2) == 0, [][]string{nil, {"a"}, {"column_B"}}[r.IntN(3)]}, g.sumsUp}.findTable()
		if found.keys == nil {
			if g.count(within.area) > 0 {
				t.Fatalf("no table in %q within %v", picture, within)
			}
			continue
		}
		if len(found.keys) != found.width() || found.bottom < found.top || g.count(found.row(found.top)) == 0 {
			t.Fatalf("%q within %v: found %v", picture, within, found.area)
		}
		if plan, err := found.planValues(t.Context(), within, [][]Cell{{{"new"}}}); err == nil && !within.isCorner && plan.firstUsed() != found.left {
			t.Fatalf("%q within %v: a row for %v starts in column %d", picture, within, found.area, plan.firstUsed())
		}
	}
}
