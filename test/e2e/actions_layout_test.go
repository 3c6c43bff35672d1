package e2e

import (
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"strings"
	"testing"

	"github.com/grantd/grantd/internal/sandbox"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/storetest"
)

var layoutCount = flag.Int("layouts", 25, "how many random spreadsheet layouts to try")

// layout is a table as someone might keep it, and the model of what it holds.
type layout struct {
	cells   [][]string
	corner  string
	keys    []string // of the named columns; the first is Id
	records []map[string]string
	others  []string // every cell that is not the table's
	serial  int
}

func (l *layout) put(row, column int, text string) {
	for len(l.cells) <= row {
		l.cells = append(l.cells, make([]string, 16))
	}
	l.cells[row][column] = text
}

func (l *layout) decorate(row, column int, text string) {
	l.put(row, column, text)
	l.others = append(l.others, text)
}

func (l *layout) newRecord(r *rand.Rand) map[string]string {
	l.serial++
	record := map[string]string{"Id": fmt.Sprintf("id%d", l.serial)}
	for _, key := range l.keys[1:] {
		switch record[key] = fmt.Sprintf("%s%d", strings.ToLower(key), l.serial); {
		case r.IntN(5) == 0:
			record[key] = ""
		case key == "Seats":
			record[key] = fmt.Sprint(100 + l.serial)
		}
	}
	return record
}

func randomLayout(r *rand.Rand) *layout {
	sometimes := func() bool { return r.IntN(3) == 0 }
	l := &layout{keys: []string{"Id", "City", "Seats", "Plan"}[:1+r.IntN(4)]}
	top, left := r.IntN(3), r.IntN(4)
	if sometimes() {
		l.decorate(top, r.IntN(left+1), "Sales")
		if top++; len(l.keys) == 1 || sometimes() { // directly above a single column, it would be its header
			top++
		}
	}
	l.corner = fmt.Sprintf("%c%d", 'A'+left, top+1)
	columns, right := map[string]int{}, left-1
	for i, key := range l.keys {
		if right++; i == 2 && sometimes() { // a column with data and no header
			l.decorate(top+1, right, "unheaded")
			right++
		}
		columns[key] = right
		l.put(top, right, key)
	}
	bottom, labelled := top, left > 0 && sometimes()
	for i := range 1 + r.IntN(4) {
		if bottom++; i > 0 && r.IntN(8) == 0 { // a row that was cleared
			bottom++
		}
		record := l.newRecord(r)
		for key, text := range record {
			l.put(bottom, columns[key], text)
		}
		if l.records = append(l.records, record); labelled {
			l.decorate(bottom, left-1, fmt.Sprint(i+1))
		}
	}
	if sometimes() { // notes that touch the table start below its header, or they would be a column
		distance := 1 + r.IntN(3)
		start := top + r.IntN(3)
		if distance == 1 {
			start++
		}
		for i := range 1 + r.IntN(5) {
			l.decorate(start+i, right+distance, fmt.Sprintf("Note: number %d", i))
		}
	}
	if sometimes() {
		row := bottom + 2 + r.IntN(2)
		if l.decorate(row, left, "Total"); right > left {
			l.decorate(row, right, "999")
		}
	}
	return l
}

func asJSON(value any) string {
	text, _ := json.Marshal(value)
	return string(text)
}

func TestSheetsAgreeWithAModelOnRandomLayouts(t *testing.T) {
	t.Parallel()
	layouts := *layoutCount
	a := importSuite(apptest.New(t, storetest.SQLite(t), withSuite), "suite_token", sandbox.Ana, suiteScopes()...)
	refusals := 0
	for seed := range uint64(layouts) {
		r := rand.New(rand.NewPCG(seed, 12))
		l := randomLayout(r)
		input := map[string]any{"spreadsheet_id": a.try("sheets.create", `{"title":"a"}`).Get("spreadsheet_id").Str, "sheet": sandbox.FirstTab}
		run := func(id string, more map[string]any) *apptest.Reply {
			in := maps.Clone(input)
			maps.Copy(in, more)
			return a.try(id, asJSON(in))
		}
		whole := func() string { return run("sheets.read", map[string]any{"range": ""}).Get("values").Raw }
		fail := func(format string, args ...any) {
			t.Helper()
			t.Fatalf("seed %d, range %v: %s\nthe tab: %s", seed, input["range"], fmt.Sprintf(format, args...), whole())
		}
		// Only a call with no range may be refused, and the table's corner must then settle it.
		settled := func(id string, more map[string]any) *apptest.Reply {
			before := whole()
			reply := run(id, more)
			if reply.Status == http.StatusBadRequest && input["range"] == nil {
				if refusals++; whole() != before || !strings.Contains(reply.Get("detail").Str, `"range"`) {
					fail("%s wrote, or gave no advice: %s", id, reply.Body)
				}
				input["range"] = l.corner
				reply = run(id, more)
			}
			if reply.Status != http.StatusOK {
				fail("%s: %s", id, reply.Body)
			}
			return reply
		}
		run("sheets.update", map[string]any{"range": "A1", "values": l.cells}).Want(http.StatusOK)
		if r.IntN(3) == 0 {
			input["range"] = l.corner
		}

		for step := range 4 {
			fresh := l.newRecord(r)
			switch {
			case step == 0:
			case r.IntN(2) == 0:
				settled("sheets.append", map[string]any{"records": []any{fresh}})
				l.records = append(l.records, fresh)
			default:
				i, changed := r.IntN(len(l.records)), l.newRecord(r)
				changed["Id"] = l.records[i]["Id"]
				settled("sheets.upsert", map[string]any{"key": "Id", "records": []any{fresh, changed}})
				l.records[i] = changed
				l.records = append(l.records, fresh)
			}
			var got []map[string]string
			a.Must(json.Unmarshal([]byte(settled("sheets.read", map[string]any{"records": true}).Get("records").Raw), &got))
			for _, record := range got {
				maps.DeleteFunc(record, func(key, _ string) bool { return strings.HasPrefix(key, "column_") })
			}
			if asJSON(got) != asJSON(l.records) {
				fail("read %s\nwant %s", asJSON(got), asJSON(l.records))
			}
		}
		tab := whole()
		for _, text := range l.others {
			if strings.Count(tab, `"`+text+`"`) != 1 {
				fail("%q was lost", text)
			}
		}
		settled("sheets.append", map[string]any{"records": settled("sheets.read", map[string]any{"records": true}).Get("records").Value()})
		if got := settled("sheets.find", map[string]any{"where": l.records[0]}).Get("matches").Int(); got != 2 {
			fail("%d rows match a record that was read and appended", got)
		}
	}
	if t.Logf("%d of %d layouts needed a range", refusals, layouts); refusals > layouts/3 {
		t.Error("too many layouts were refused")
	}
}
