package google

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"google.golang.org/api/sheets/v4"

	"github.com/grantd/grantd/internal/problem"
)

// AppendInput is the input of sheets.append.
type AppendInput struct {
	TableInput
	Values  [][]Cell `json:"values,omitempty" jsonschema:"Rows of cells, such as [[\"Ana\", 34]]. Give this or records."`
	Records []Record `json:"records,omitempty" jsonschema:"Objects keyed by the header row, such as [{\"Name\": \"Ana\"}]. In an empty tab their keys become the header row."`
	Parsing
}

func appendValues(ctx context.Context, c sheetsClient, in AppendInput) (Updated, error) {
	switch {
	case len(in.Values) > 0 && len(in.Records) > 0, in.Values == nil && in.Records == nil:
		return Updated{}, invalid(`sheets.append needs either "values", such as [["Ana", 34]], or "records", such as [{"Name": "Ana"}].`)
	case len(keysOf(in.Records)) == 0 && !slices.ContainsFunc(in.Values, func(row []Cell) bool { return len(row) > 0 }):
		return Updated{}, nil // a step that found nothing to add has not failed
	}
	s, err := in.open(ctx, c)
	if err != nil {
		return Updated{}, err
	}
	unlock, err := s.lock(ctx)
	if err != nil {
		return Updated{}, err
	}
	defer unlock()
	s.grows, s.keyless, s.written = true, len(in.Values) > 0, keysOf(in.Records)
	found, err := s.readEnds(ctx)
	if err != nil {
		return Updated{}, err
	}
	var plan insertion
	switch {
	case len(in.Values) > 0:
		plan, err = found.planValues(ctx, s.within, in.Values)
	case found.keys == nil:
		return s.startTable(ctx, found, in.Records, in.Parsing)
	default:
		plan, err = found.planRecords(ctx, in.Records)
	}
	if err != nil {
		return Updated{}, err
	}
	return s.insert(ctx, plan, in.Parsing)
}

// insert adds rows. Google chooses their place and makes room in one step, so
// appends from several replicas cannot overwrite each other.
func (t tab) insert(ctx context.Context, plan insertion, p Parsing) (Updated, error) {
	done, err := t.appendAt(ctx, plan, p, "INSERT_ROWS")
	if err != nil {
		return Updated{}, err
	}
	row, column := startOf(done.UpdatedRange)
	if done.UpdatedRange == "" || column == plan.left {
		return done, nil
	}
	// Google saw another table than was foreseen. The rows are new, so they can be rewritten.
	done, err = t.rewrite(ctx, row, newRows{column, plan.cells}, plan.newRows, p)
	return done, halfDone(err, "The rows were added at "+cellName(row, column)+", but could not be moved to column "+columnLetters(plan.left)+". Do not send them again.")
}

func (t tab) appendAt(ctx context.Context, plan insertion, p Parsing, option string) (Updated, error) {
	call := t.service.Spreadsheets.Values.Append(t.spreadsheetID, t.a1(plan.anchor), &sheets.ValueRange{Values: unwrapped(plan.cells)}).
		ValueInputOption(p.option()).InsertDataOption(option).Context(ctx)
	done, err := sendToTab(ctx, t, adds, call.Do)
	if pastTheGrid(err) { // the anchor is below a table that fills the grid
		_, sheet, failed := t.describe(ctx)
		if row, _ := startOf(plan.anchor); failed == nil && row == int(sheet.Rows) {
			if _, err = t.change(ctx, overwrites, sheet.oneMoreRow()); err == nil {
				done, err = sendToTab(ctx, t, adds, call.Do)
			}
		}
	}
	if err != nil {
		return Updated{}, err
	}
	return Updated{orZero(done.Updates).UpdatedRange, orZero(done.Updates).UpdatedRows}, nil
}

// rewrite replaces what this action has just written from the given row on.
func (t tab) rewrite(ctx context.Context, row int, written, wanted newRows, p Parsing) (Updated, error) {
	left := min(written.left, wanted.left)
	cells := wanted.from(left).cells
	for i, old := range written.from(left).cells {
		cells[i] = append(cells[i], make([]Cell, max(0, len(old)-len(cells[i])))...)
		for j := range old {
			if cells[i][j].Value == nil && !old[j].blank() {
				cells[i][j].Value = ""
			}
		}
	}
	return t.update(ctx, cellName(row, left), cells, p)
}

// startTable writes the records' keys as a header row, and the records below.
// The header is appended, so that of two replicas that start the same table,
// one finds its header in a lower row and follows the other's.
func (s tableSource) startTable(ctx context.Context, empty table, records []Record, p Parsing) (Updated, error) {
	keys := keysOf(records)
	header := newRows{empty.left, [][]Cell{make([]Cell, len(keys))}}
	for i, key := range keys {
		header.cells[0][i].Value = key
	}
	s.within = boundsOf(cellName(empty.top, empty.left))
	fresh, _ := s.search(ctx, grid{top: empty.top, left: empty.left, width: len(keys), rows: unwrapped(header.cells)})
	plan, err := fresh.planRecords(ctx, records)
	if err != nil {
		return Updated{}, err
	}
	option := "INSERT_ROWS"
	if empty.grid.bottom() >= empty.top {
		option = "OVERWRITE" // a new row would push the header of a table beside this one down
	}
	done, err := s.appendAt(ctx, insertion{cellName(empty.top, empty.left), header}, Parsing{}, option)
	if err != nil {
		return Updated{}, err
	}
	if row, column := startOf(done.UpdatedRange); row > empty.top {
		return s.joinTable(ctx, row, newRows{column, header.cells}, records, p)
	}
	return s.insert(ctx, plan, p)
}

// joinTable adds records to a table that another replica has just started. The
// first takes the place of the header that came too late.
func (s tableSource) joinTable(ctx context.Context, row int, header newRows, records []Record, p Parsing) (Updated, error) {
	planFor := func(records []Record) (insertion, error) {
		found, err := s.readEnds(ctx)
		if err != nil {
			return insertion{}, err
		}
		return found.planRecords(ctx, records)
	}
	plan, refusal := planFor(records)
	if refusal != nil {
		plan.newRows = newRows{header.left, make([][]Cell, 1)}
	}
	first, err := s.rewrite(ctx, row, header, newRows{plan.left, plan.cells[:1]}, p)
	if err != nil || refusal != nil || len(records) == 1 {
		return first, cmp.Or(halfDone(err, "Another step started this table at the same time, and "+cellName(row, header.left)+" may start a second header."), refusal)
	}
	var rest Updated
	if plan, err = planFor(records[1:]); err == nil {
		rest, err = s.insert(ctx, plan, p)
	}
	if err != nil {
		return Updated{}, halfDone(err, "Only the first record was added.")
	}
	end, _ := startOf(rest.UpdatedRange)
	return Updated{s.a1(area{row, plan.left, end + len(plan.cells) - 1, plan.left + len(plan.cells[0]) - 1}.String()), int64(len(records))}, nil
}

// halfDone words the failure of a later write, whose own error may claim that
// nothing was changed.
func halfDone(err error, what string) error {
	cause, ok := errors.AsType[*problem.Error](err)
	if !ok {
		return err
	}
	p := problem.New(problem.ProviderError, "%s The request that failed said: %s", what, cause.Detail)
	p.OutcomeUnknown, p.Cause = true, cause.Cause
	return p
}
