package google

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/google/jsonschema-go/jsonschema"
	"google.golang.org/api/sheets/v4"

	"github.com/grantd/grantd/internal/action"
	"github.com/grantd/grantd/internal/problem"
)

// Render is how sheets.read gives each cell.
type Render string

// JSONSchema implements action.Shaped.
func (Render) JSONSchema() *jsonschema.Schema {
	return &jsonschema.Schema{Type: "string", Enum: []any{"formatted", "unformatted", "formula"}}
}

var renderOptions = map[Render]string{"unformatted": "UNFORMATTED_VALUE", "formula": "FORMULA"}

// ReadInput is the input of sheets.read.
type ReadInput struct {
	TabInput
	Range   string `json:"range,omitempty" jsonschema:"The cells in A1 notation, such as A1:C10 or A:C, or a named range. Leave it out for the whole tab. With records, one cell is the table's top left cell."`
	Records bool   `json:"records,omitempty" jsonschema:"Find the table, and return objects keyed by its header row instead of rows."`
	Render  Render `json:"render,omitempty" jsonschema:"formatted (the default) gives text as it is shown; unformatted gives numbers and booleans as such; formula also gives formulas instead of their results."`
}

// Values is the output of sheets.read. It has rows or records, as was asked.
type Values struct {
	Range   string   `json:"range"`
	Table   string   `json:"table,omitempty" jsonschema:"With records, the cells that were taken as the table, from its header to its last row."`
	Values  [][]Cell `json:"values,omitzero" jsonschema:"The rows, padded to one width with empty strings."`
	Records []Record `json:"records,omitzero" jsonschema:"One object for each row below the header that is not blank."`
}

func readValues(ctx context.Context, c sheetsClient, in ReadInput) (Values, error) {
	if in.Records {
		return readRecords(ctx, c, in)
	}
	t, cells, err := in.open(ctx, c, in.Range)
	if err != nil {
		return Values{}, err
	}
	found, err := t.read(ctx, cells, in.Render)
	if err != nil {
		return Values{}, err
	}
	return Values{Range: found.name, Values: padded(found.rows)}, nil
}

func readRecords(ctx context.Context, c sheetsClient, in ReadInput) (Values, error) {
	s, err := TableInput{in.TabInput, in.Range}.open(ctx, c)
	if err != nil {
		return Values{}, err
	}
	found, err := s.readTable(ctx, s.cellsToRead())
	if err != nil {
		return Values{}, err
	}
	rows := found.dataRows()
	if err := found.reserveRecords(ctx, len(rows)); err != nil {
		return Values{}, err
	}
	cells, err := s.reread(ctx, found, in.Render)
	if err != nil {
		return Values{}, err
	}
	out := Values{Range: found.grid.name, Table: s.nameOf(found), Records: make([]Record, len(rows))}
	for i, row := range rows {
		out.Records[i] = found.record(cells, row)
	}
	return out, nil
}

// read fetches some of the tab's cells, or with none named, all.
func (t tab) read(ctx context.Context, cells string, render Render) (grid, error) {
	found, err := sendToTab(ctx, t, reads, t.service.Spreadsheets.Values.Get(t.spreadsheetID, t.a1(cells)).
		ValueRenderOption(cmp.Or(renderOptions[render], "FORMATTED_VALUE")).
		DateTimeRenderOption("FORMATTED_STRING"). // rather than days since 1899
		Context(countingCells(ctx)).Do)
	if pastTheGrid(err) {
		return grid{name: t.a1(cells)}, nil
	}
	if err != nil {
		return grid{}, err
	}
	b := boundsOf(cells)
	g := grid{name: found.Range, top: b.top, left: b.left, width: widest(found.Values), rows: found.Values}
	padding := len(g.rows) * g.width
	for _, row := range g.rows {
		padding -= len(row)
	}
	return g, action.Reserve(ctx, 0, padding)
}

// pastTheGrid recognizes Google's refusal of a range that starts beyond the
// tab's last row or column. Only its message tells.
func pastTheGrid(err error) bool {
	p, ok := errors.AsType[*problem.Error](err)
	return ok && p.Reason == reasonRefused && strings.Contains(p.Detail, "exceeds grid limits")
}

// Parsing is the choice that every write offers.
type Parsing struct {
	Parse bool `json:"parse,omitempty" jsonschema:"Read strings as if they were typed, so that formulas, dates and numbers are recognized. Never set it for text from other people."`
}

func (p Parsing) option() string {
	if p.Parse {
		return "USER_ENTERED"
	}
	return "RAW"
}

// UpdateInput is the input of sheets.update.
type UpdateInput struct {
	TabInput
	Range  string   `json:"range" jsonschema:"The cells to overwrite, such as A2:C3, or the one cell at which to start."`
	Values [][]Cell `json:"values" jsonschema:"The rows. null leaves a cell as it is, and an empty string empties it."`
	Parsing
}

// Updated is the output of sheets.append and sheets.update.
type Updated struct {
	UpdatedRange string `json:"updated_range"`
	UpdatedRows  int64  `json:"updated_rows"`
}

func updateValues(ctx context.Context, c sheetsClient, in UpdateInput) (Updated, error) {
	if !slices.ContainsFunc(in.Values, func(row []Cell) bool { return len(row) > 0 }) {
		return Updated{}, invalid(`"values" has no cells. To empty a range, use sheets.clear.`)
	}
	t, cells, err := in.openRange(ctx, c, in.Range)
	if err != nil {
		return Updated{}, err
	}
	return t.update(ctx, cells, in.Values, in.Parsing)
}

// openRange is open for the actions that destroy: a range left blank by
// mistake must not stand for the whole tab.
func (in TabInput) openRange(ctx context.Context, c sheetsClient, a1 string) (tab, string, error) {
	if strings.TrimSpace(a1) == "" {
		return tab{}, "", invalid(`"range" must not be blank. Give cells such as A2:C10, or a tab's name for all of it.`)
	}
	return in.open(ctx, c, a1)
}

func (t tab) update(ctx context.Context, cells string, rows [][]Cell, p Parsing) (Updated, error) {
	done, err := sendToTab(ctx, t, overwrites, t.service.Spreadsheets.Values.
		Update(t.spreadsheetID, t.a1(cells), &sheets.ValueRange{Values: unwrapped(rows)}).ValueInputOption(p.option()).Context(ctx).Do)
	if err != nil {
		return Updated{}, err
	}
	return Updated{done.UpdatedRange, done.UpdatedRows}, nil
}

// ClearInput is the input of sheets.clear.
type ClearInput struct {
	TabInput
	Range string `json:"range" jsonschema:"The cells to empty, such as A2:C, or a tab's name for all of it."`
}

// Cleared is the output of sheets.clear.
type Cleared struct {
	ClearedRange string `json:"cleared_range"`
}

func clearValues(ctx context.Context, c sheetsClient, in ClearInput) (Cleared, error) {
	t, cells, err := in.openRange(ctx, c, in.Range)
	if err != nil {
		return Cleared{}, err
	}
	done, err := sendToTab(ctx, t, overwrites, c.service.Spreadsheets.Values.
		Clear(t.spreadsheetID, t.a1(cells), &sheets.ClearValuesRequest{}).Context(ctx).Do)
	if pastTheGrid(err) {
		return Cleared{t.a1(cells)}, nil
	}
	if err != nil {
		return Cleared{}, err
	}
	return Cleared{done.ClearedRange}, nil
}
