package google

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/google/jsonschema-go/jsonschema"
	"google.golang.org/api/sheets/v4"
)

// IfMissing is what sheets.upsert does with a record that has no row.
type IfMissing string

// JSONSchema implements action.Shaped.
func (IfMissing) JSONSchema() *jsonschema.Schema {
	return oneOf("append", "skip", "refuse")
}

// UpsertInput is the input of sheets.upsert.
type UpsertInput struct {
	TableInput
	Key       string    `json:"key" jsonschema:"The header of the column that identifies a row, such as Email. Capitals matter, in the header and in its values."`
	Records   []Record  `json:"records" jsonschema:"Objects keyed by the header row, each with a value for the key. A column that is left out keeps its cell, and an empty string empties it."`
	IfMissing IfMissing `json:"if_missing,omitempty" jsonschema:"For a record that has no row: append it (the default), skip it, or refuse the whole call."`
	Parsing
}

// Upserted is the output of sheets.upsert.
type Upserted struct {
	UpdatedRows  int           `json:"updated_rows" jsonschema:"How many records had a row, whether or not it differed."`
	AppendedRows int           `json:"appended_rows"`
	Rows         []UpsertedRow `json:"rows" jsonschema:"One for each record, in the order given."`
	KeptFormulas []string      `json:"kept_formulas" jsonschema:"The cells that were not written, because a formula fills them."`
}

// UpsertedRow is what became of one record.
type UpsertedRow struct {
	Row     int    `json:"row" jsonschema:"The row's number in the tab; 0 if the record was skipped."`
	Outcome string `json:"outcome" jsonschema:"updated, appended or skipped."`
}

func upsertRecords(ctx context.Context, c sheetsClient, in UpsertInput) (Upserted, error) {
	in.Key = strings.TrimSpace(in.Key)
	keys, err := in.keys()
	if err != nil || len(keys) == 0 {
		return Upserted{Rows: []UpsertedRow{}, KeptFormulas: []string{}}, err
	}
	s, err := in.open(ctx, c)
	if err != nil {
		return Upserted{}, err
	}
	unlock, err := s.lock(ctx)
	if err != nil {
		return Upserted{}, err
	}
	defer unlock()
	s.grows = true // or the next call would not find the rows that this one adds
	s.written = keysOf(in.Records)
	found, err := s.readTable(ctx, "")
	if err != nil {
		return Upserted{}, err
	}
	stored, err := s.reread(ctx, found, "formula")
	if err != nil {
		return Upserted{}, err
	}
	u := upsert{in: in, found: found, stored: stored, columns: found.columns(), out: Upserted{KeptFormulas: []string{}}}
	if err := u.plan(keys); err != nil {
		return Upserted{}, err
	}
	return u.write(ctx, s)
}

// keys lists each record's value for the key column.
func (in UpsertInput) keys() ([]Cell, error) {
	keys, seen := make([]Cell, len(in.Records)), map[string]int{}
	for i, record := range in.Records {
		at := slices.IndexFunc(record, func(f Field) bool { return f.Name == in.Key })
		if at < 0 || strings.TrimSpace(record[at].Cell.String()) == "" {
			return nil, invalid("Record %d has no value for the key %.64q. Nothing was written.", i+1, in.Key)
		}
		keys[i] = in.asStored(record[at].Cell)
		text := strings.TrimSpace(keys[i].String())
		if earlier := seen[text]; earlier > 0 {
			return nil, invalid("Records %d and %d both have the key %.64q. Nothing was written: merge them into one.", earlier, i+1, text)
		}
		seen[text] = i + 1
	}
	return keys, nil
}

// asStored foresees that a parsed "007" becomes 7, so that its row is found again.
func (p Parsing) asStored(c Cell) Cell {
	text, isText := c.Value.(string)
	if !p.Parse || !isText {
		return c
	}
	if number, err := strconv.ParseFloat(text, 64); err == nil && strings.Trim(text, "+-."+digits) == "" {
		return Cell{number}
	}
	return Cell{strings.TrimPrefix(text, "'")}
}

// upsert works out every change before it makes any.
type upsert struct {
	in      UpsertInput
	found   table
	stored  grid // the table's formulas and plain values
	columns map[string]int

	changes []*sheets.ValueRange // whose ranges still lack the tab's name
	missing []Record
	out     Upserted
}

func (u *upsert) plan(keys []Cell) error {
	if u.found.keys != nil {
		if err := u.found.checkKeys(u.in.Records, u.columns); err != nil {
			return err
		}
	}
	shown, column := u.found.grid, u.columns[u.in.Key]
	index := map[string][]int{}
	for _, row := range u.found.dataRows() {
		for _, text := range spellings(shown.at(row, column), u.stored.at(row, column)) {
			index[text] = append(index[text], row)
		}
	}
	for i, record := range u.in.Records {
		var rows []int
		given := record[slices.IndexFunc(record, func(f Field) bool { return f.Name == u.in.Key })].Cell
		for _, key := range slices.Compact([]Cell{given, keys[i]}) {
			for _, row := range index[strings.TrimSpace(key.String())] {
				if matches(key, shown.at(row, column), u.stored.at(row, column)) && (len(rows) == 0 || rows[0] != row) {
					rows = append(rows, row)
				}
			}
		}
		switch {
		case len(rows) > 1:
			return invalid("Rows %d and %d both have the key %.64q. Nothing was written: delete one, or use a column whose values are unique.", rows[0]+1, rows[1]+1, given.String())
		case len(rows) == 1:
			u.update(rows[0], record)
		case u.in.IfMissing == "refuse":
			return invalid("No row has the key %.64q of record %d. Nothing was written.", given.String(), i+1)
		case u.in.IfMissing == "skip":
			u.out.Rows = append(u.out.Rows, UpsertedRow{Outcome: "skipped"})
		default:
			u.missing, u.out.Rows = append(u.missing, record), append(u.out.Rows, UpsertedRow{Outcome: "appended"})
		}
	}
	return nil
}

// update leaves alone a cell that already shows the text, so that writing back
// what was read does not turn numbers and dates into text.
func (u *upsert) update(row int, record Record) {
	cells, changed := make([]any, len(u.found.keys)), false
	for _, field := range record {
		column := u.columns[field.Name]
		shown, stored := u.found.grid.at(row, column), u.stored.at(row, column)
		// A cell that an array formula fills shows a value, but stores none.
		computed := stored != shown && (stored.blank() || strings.HasPrefix(stored.String(), "="))
		switch {
		case field.Name == u.in.Key, field.Cell.Value == nil, field.Cell == shown, field.Cell == stored:
		case computed:
			u.out.KeptFormulas = append(u.out.KeptFormulas, cellName(row, column))
		default:
			cells[column-u.found.left], changed = field.Cell.Value, true
		}
	}
	if changed {
		u.changes = append(u.changes, &sheets.ValueRange{Range: u.found.row(row).String(), Values: [][]any{cells}})
	}
	u.out.UpdatedRows++
	u.out.Rows = append(u.out.Rows, UpsertedRow{row + 1, "updated"})
}

func (u *upsert) write(ctx context.Context, s tableSource) (_ Upserted, err error) {
	var plan insertion
	if u.missing != nil && u.found.keys != nil {
		if plan, err = u.found.planRecords(ctx, u.missing); err != nil {
			return Upserted{}, err
		}
	}
	if u.changes != nil {
		for _, change := range u.changes {
			change.Range = s.a1(change.Range)
		}
		request := &sheets.BatchUpdateValuesRequest{Data: u.changes, ValueInputOption: u.in.option()}
		if _, err := send(ctx, s.session, overwrites, s.service.Spreadsheets.Values.BatchUpdate(s.spreadsheetID, request).Fields("spreadsheetId").Context(ctx).Do); err != nil {
			return Upserted{}, err
		}
	}
	var added Updated
	switch {
	case u.missing == nil:
	case u.found.keys == nil:
		added, err = s.startTable(ctx, u.found, u.missing, u.in.Parsing)
	default:
		added, err = s.insert(ctx, plan, u.in.Parsing)
	}
	if err != nil && u.changes != nil {
		err = halfDone(err, "The rows that exist were updated, but the new ones may be missing. Sending the same request again is safe.")
	}
	next, _ := startOf(added.UpdatedRange)
	for i := range u.out.Rows {
		if u.out.Rows[i].Outcome == "appended" {
			u.out.AppendedRows++
			u.out.Rows[i].Row = next + u.out.AppendedRows
		}
	}
	return u.out, err
}
