package pages

import (
	"net/url"
	"slices"
	"strings"

	"github.com/grantd/grantd/internal/action/google"
	"github.com/grantd/grantd/internal/problem"
)

// headerArea is where the test row looks for a table's header.
const headerArea = "A1:AZ50"

// rowField is one column of the test row.
type rowField struct{ Column, Value string }

// readHeader gives the test row a field for each column of the default tab's table.
func (s *panels) readHeader(t trying) error {
	table, err := run[google.Values](t, "sheets.read", google.ReadInput{Range: headerArea, Records: true})
	if err != nil {
		return err
	}
	var columns []string
	if len(table.Records) > 0 {
		for _, field := range table.Records[0] {
			columns = append(columns, field.Name)
		}
	} else if table.Table != "" { // a header with no rows below it
		if table, err = run[google.Values](t, "sheets.read", google.ReadInput{Range: table.Table}); err != nil {
			return err
		}
		for _, cell := range slices.Concat(table.Values...) {
			if name := strings.TrimSpace(cell.String()); name != "" && !slices.Contains(columns, name) {
				columns = append(columns, name)
			}
		}
	}
	s.Sheets.Row, s.Sheets.NoHeader = nil, len(columns) == 0
	for _, column := range columns {
		s.Sheets.Row = append(s.Sheets.Row, rowField{Column: column})
	}
	return nil
}

// typedRow returns the test row's fields as they were posted.
func typedRow(form url.Values) (row []rowField) {
	for i, column := range form["column"][:min(len(form["column"]), len(form["cell"]))] {
		// A browser posts a header's line breaks as CRLF.
		row = append(row, rowField{strings.ReplaceAll(column, "\r\n", "\n"), form["cell"][i]})
	}
	return row
}

// appendRow writes to the tab that the form was drawn for, even if a colleague
// has changed the default since.
func appendRow(t trying) (query, message string, err error) {
	var in google.AppendInput
	in.SpreadsheetID, in.Sheet = t.form.Get("spreadsheet_id"), t.form.Get("sheet")
	var record google.Record
	for _, field := range typedRow(t.form) {
		if strings.TrimSpace(field.Value) != "" {
			record = append(record, google.Field{Name: field.Column, Cell: google.Cell{Value: field.Value}})
		}
	}
	switch cells := typedCells(t.form.Get("row")); {
	case record != nil:
		in.Records = []google.Record{record}
	case t.form.Has("column"):
		return "", "", problem.New(problem.InvalidRequest, "Fill in at least one column.")
	case cells == nil:
		return "", "", problem.New(problem.InvalidRequest, `Type one row, with commas between its cells. Put a cell that has a comma in "double quotes".`)
	default:
		in.Values = make([][]google.Cell, 1)
		for _, text := range cells {
			in.Values[0] = append(in.Values[0], google.Cell{Value: text})
		}
	}
	done, err := run[google.Updated](t, "sheets.append", in)
	if err != nil {
		return "", "", err
	}
	next := url.Values{"try": {"read"}, "range": {google.RowsUpTo(done.UpdatedRange, shownAbove)}}
	return next.Encode(), "The row was added at " + done.UpdatedRange + ".", nil
}
