package google

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/google/jsonschema-go/jsonschema"
)

// Where is a value for each of some columns, all of which a row must have.
type Where struct{ fields Record }

// JSONSchema implements action.Shaped.
func (Where) JSONSchema() *jsonschema.Schema { return Record{}.JSONSchema() }

// UnmarshalJSON refuses a null, which is most likely an unset variable.
func (w *Where) UnmarshalJSON(data []byte) error {
	if string(data) == "null" {
		return nil
	}
	if data[0] != '{' {
		return invalid(`"where" must be an object, such as {"Email": "ana@example.com"}.`)
	}
	if err := w.fields.UnmarshalJSON(data); err != nil {
		return err
	}
	for _, field := range w.fields {
		if field.Cell.Value == nil {
			return invalid(`"where" has null for %.64q. Give a value, or "" to match an empty cell.`, field.Name)
		}
	}
	return nil
}

// spellings lists the texts by which a cell is matched: as it is shown, and if
// it is a number, as it is stored. So both "1,500.00" and 1500 find that amount.
func spellings(shown, stored Cell) []string {
	texts := []string{strings.TrimSpace(shown.String())}
	if _, isNumber := stored.Value.(float64); isNumber && stored.String() != texts[0] {
		texts = append(texts, stored.String())
	}
	return texts
}

// matches reports whether a cell has a wanted value. A number must be equal,
// not only be shown so once it is rounded.
func matches(wanted, shown, stored Cell) bool {
	number, isNumber := wanted.Value.(float64)
	if actual, ok := stored.Value.(float64); ok && isNumber {
		return actual == number
	}
	return slices.Contains(spellings(shown, stored), strings.TrimSpace(wanted.String()))
}

// matching lists the table's rows that have the wanted values.
func (s tableSource) matching(ctx context.Context, found table, where Where) (rows []int, err error) {
	if found.keys == nil {
		return nil, nil
	}
	columns, render := found.columns(), Render("")
	for _, field := range where.fields {
		if _, known := columns[field.Name]; !known {
			return nil, invalid(`"where" has the key %.64q, but the header row has only %s.`, field.Name, quotedList(found.keys))
		}
		if _, err := strconv.ParseFloat(strings.TrimSpace(field.Cell.String()), 64); err == nil {
			render = "unformatted"
		}
	}
	stored, err := s.reread(ctx, found, render)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(found.dataRows(), func(row int) bool {
		return slices.ContainsFunc(where.fields, func(f Field) bool {
			return !matches(f.Cell, found.grid.at(row, columns[f.Name]), stored.at(row, columns[f.Name]))
		})
	}), nil
}

// FindRowsInput is the input of sheets.find.
type FindRowsInput struct {
	TableInput
	Where  Where  `json:"where,omitzero" jsonschema:"The values that a row must have, by header, such as {\"Email\": \"ana@example.com\"}. Capitals matter. Leave it out for every row."`
	Limit  int    `json:"limit,omitempty" jsonschema:"The most rows to return. By default, all."`
	Render Render `json:"render,omitempty" jsonschema:"As for sheets.read."`
}

// FoundRows is the output of sheets.find.
type FoundRows struct {
	Table   string     `json:"table" jsonschema:"The cells that were taken as the table; empty if the tab is."`
	Rows    []FoundRow `json:"rows"`
	Matches int        `json:"matches" jsonschema:"How many rows match, including those past the limit."`
}

// FoundRow is a record with its place.
type FoundRow struct {
	Row    int    `json:"row" jsonschema:"The row's number in the tab. It changes when rows are added or deleted above it."`
	Record Record `json:"record"`
}

func findRows(ctx context.Context, c sheetsClient, in FindRowsInput) (FoundRows, error) {
	if in.Limit < 0 {
		return FoundRows{}, invalid(`"limit" must be 1 or more. Leave it out for every row.`)
	}
	s, err := in.open(ctx, c)
	if err != nil {
		return FoundRows{}, err
	}
	found, err := s.readTable(ctx, s.cellsToRead())
	if err != nil {
		return FoundRows{}, err
	}
	rows, err := s.matching(ctx, found, in.Where)
	if err != nil {
		return FoundRows{}, err
	}
	out := FoundRows{Table: s.nameOf(found), Rows: []FoundRow{}, Matches: len(rows)}
	if in.Limit > 0 {
		rows = rows[:min(in.Limit, len(rows))]
	}
	if err := found.reserveRecords(ctx, len(rows)); err != nil || len(rows) == 0 {
		return out, err
	}
	cells, err := s.reread(ctx, found, in.Render)
	for _, row := range rows {
		out.Rows = append(out.Rows, FoundRow{row + 1, found.record(cells, row)})
	}
	return out, err
}
