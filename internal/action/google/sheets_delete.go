package google

import (
	"cmp"
	"context"
	"slices"

	"google.golang.org/api/sheets/v4"
)

// DeleteRowsInput is the input of sheets.delete_rows.
type DeleteRowsInput struct {
	TableInput
	Where Where `json:"where,omitzero" jsonschema:"Delete every row that has these values, such as {\"Status\": \"Done\"}. Give this or rows."`
	Rows  []int `json:"rows,omitempty" jsonschema:"Row numbers, as sheets.find gives them. Prefer where: numbers change when someone adds or sorts rows."`
}

// DeletedRows is the output of sheets.delete_rows.
type DeletedRows struct {
	DeletedRows int   `json:"deleted_rows"`
	Rows        []int `json:"rows" jsonschema:"The numbers that the rows had."`
}

func deleteRows(ctx context.Context, c sheetsClient, in DeleteRowsInput) (DeletedRows, error) {
	out := DeletedRows{Rows: []int{}}
	switch byValue := len(in.Where.fields) > 0; {
	case byValue && len(in.Rows) > 0, !byValue && in.Rows == nil:
		return out, invalid(`sheets.delete_rows needs either "where", such as {"Status": "Done"}, or "rows", such as [4, 7].`)
	case !byValue && len(in.Rows) == 0:
		return out, nil // a step that found nothing to delete has not failed
	}
	s, err := in.open(ctx, c)
	if err != nil {
		return out, err
	}
	_, sheet, err := s.describe(ctx)
	if err != nil {
		return out, err
	}
	unlock, err := s.lock(ctx)
	if err != nil {
		return out, err
	}
	defer unlock()
	found, err := s.readTable(ctx, "")
	if err = cmp.Or(err, found.mayBeTwo); err != nil {
		return out, err
	}
	var rows []int
	if len(in.Rows) > 0 {
		rows, err = found.numbered(in.Rows)
	} else {
		rows, err = s.matching(ctx, found, in.Where)
	}
	if err != nil || len(rows) == 0 {
		return out, err
	}
	requests, err := found.deletions(sheet, rows)
	if err != nil {
		return out, err
	}
	for _, row := range rows {
		out.Rows = append(out.Rows, row+1)
	}
	out.DeletedRows = len(rows)
	_, err = s.change(ctx, adds, requests...) // never sent twice, which would delete the rows that moved up
	return out, err
}

// numbered checks row numbers, and puts them in order, counted from 0.
func (t table) numbered(numbers []int) (rows []int, err error) {
	for _, number := range slices.Compact(slices.Sorted(slices.Values(numbers))) {
		if t.keys == nil || t.bottom == t.top {
			return nil, invalid("The table has no rows, so row %d is not one of them. Nothing was deleted.", number)
		}
		if number <= t.top+1 || number > t.bottom+1 {
			return nil, invalid("Row %d is not one of the table's rows, which are %d to %d. Nothing was deleted.", number, t.top+2, t.bottom+1)
		}
		rows = append(rows, number-1)
	}
	return rows, nil
}

// deletions removes rows from the bottom up, so that their numbers hold. Where
// a note or another table is beside one of them, only the table's columns move.
func (t table) deletions(sheet Sheet, rows []int) (requests []*sheets.Request, err error) {
	g, own := t.grid, t.area
	for _, run := range g.runs(area{t.top, 0, t.bottom, unbounded}) {
		if run.left <= t.right && run.right >= t.left { // such as row labels outside the range
			own.left, own.right = min(own.left, run.left), max(own.right, run.right)
		}
	}
	beside := slices.ContainsFunc(rows, func(row int) bool { return g.count(area{row, 0, row, unbounded}) > g.count(own.row(row)) })
	for row := t.bottom + 1; beside && row <= g.bottom(); row++ {
		if g.filled(row, own.left-1) && g.filled(row, own.left) || g.filled(row, own.right) && g.filled(row, own.right+1) {
			return nil, invalid("There are cells beside these rows, and moving only the table's columns would split row %d. Nothing was deleted: use sheets.clear, or move those cells to another tab.", row+1)
		}
	}
	if !beside && rows[len(rows)-1] >= int(sheet.Rows)-1 {
		requests = append(requests, sheet.oneMoreRow()) // Google will not delete every row below a frozen header
	}
	for end := len(rows) - 1; end >= 0; {
		start := end
		for start > 0 && rows[start-1] == rows[start]-1 {
			start--
		}
		span := sheet.gridRange(area{rows[start], own.left, rows[end], own.right})
		request := &sheets.Request{DeleteRange: &sheets.DeleteRangeRequest{Range: span, ShiftDimension: "ROWS"}}
		if !beside {
			request = &sheets.Request{DeleteDimension: &sheets.DeleteDimensionRequest{Range: &sheets.DimensionRange{
				SheetId: sheet.ID, Dimension: "ROWS", StartIndex: span.StartRowIndex, EndIndex: span.EndRowIndex, ForceSendFields: []string{"SheetId"},
			}}}
		}
		requests, end = append(requests, request), start-1
	}
	return requests, nil
}
