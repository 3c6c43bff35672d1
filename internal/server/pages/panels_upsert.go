package pages

import (
	"encoding/csv"
	"fmt"
	"net/url"
	"strings"

	"github.com/grantd/grantd/internal/action/google"
	"github.com/grantd/grantd/internal/problem"
)

// typedCells splits one line at its commas, or at its tabs if it was copied
// from a spreadsheet. It is nil for anything else.
func typedCells(line string) []string {
	typed := csv.NewReader(strings.NewReader(line))
	if typed.TrimLeadingSpace = !strings.Contains(line, "\t"); !typed.TrimLeadingSpace {
		typed.Comma = '\t'
	}
	typed.LazyQuotes = true
	lines, err := typed.ReadAll()
	if err != nil || len(lines) != 1 || strings.TrimSpace(strings.Join(lines[0], "")) == "" {
		return nil
	}
	return lines[0]
}

// upsertRow takes "Header: value" pairs, the first of which is the key.
func upsertRow(t trying) (query, message string, err error) {
	var record google.Record
	for _, pair := range typedCells(t.form.Get("record")) {
		name, value, found := strings.Cut(pair, ":")
		if !found {
			record = nil
			break
		}
		record = append(record, google.Field{Name: strings.TrimSpace(name), Cell: google.Cell{Value: strings.TrimSpace(value)}})
	}
	if record == nil {
		return "", "", problem.New(problem.InvalidRequest,
			`Type each header with its value, such as Name: Ana, Seats: 5. Put a pair that has a comma in "double quotes".`)
	}
	in := google.UpsertInput{Key: record[0].Name, Records: []google.Record{record}}
	in.SpreadsheetID, in.Sheet = t.form.Get("spreadsheet_id"), t.form.Get("sheet")
	done, err := run[google.Upserted](t, "sheets.upsert", in)
	if err != nil {
		return "", "", err
	}
	row := done.Rows[0]
	message = fmt.Sprintf("Row %d was %s.", row.Row, row.Outcome)
	if len(done.KeptFormulas) > 0 {
		message += " Formulas were kept in " + strings.Join(done.KeptFormulas, ", ") + "."
	}
	cells := google.RowsEndingAt(in.Sheet, row.Row, shownAbove)
	return url.Values{"try": {"read"}, "range": {cells}}.Encode(), message, nil
}
