package google

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/grantd/grantd/internal/action"
)

func widest[T any](rows [][]T) (width int) {
	for _, row := range rows {
		width = max(width, len(row))
	}
	return width
}

// padded gives every row the width of the widest; Google leaves out the empty
// cells at the end of each.
func padded(rows [][]any) [][]Cell {
	width := widest(rows)
	out := make([][]Cell, len(rows))
	for i, row := range rows {
		out[i] = slices.Repeat([]Cell{{""}}, width)
		for j, value := range row {
			out[i][j].Value = value
		}
	}
	return out
}

func unwrapped(rows [][]Cell) [][]any {
	out := make([][]any, len(rows))
	for i, row := range rows {
		out[i] = make([]any, len(row))
		for j, cell := range row {
			out[i][j] = cell.Value
		}
	}
	return out
}

func (c Cell) blank() bool { return c.Value == nil || c.Value == "" }

// columnKeys names each column of a header row that starts at firstColumn. A
// blank header is called column_C after its letter, and a repeated one gets
// _2, _3 and so on. A header that is really there always keeps its own name.
func columnKeys(header []Cell, firstColumn int) []string {
	keys, taken := make([]string, len(header)), map[string]bool{"": true}
	name := func(i int) string { return strings.TrimSpace(header[i].String()) }
	for i := range header {
		if !taken[name(i)] {
			keys[i], taken[name(i)] = name(i), true
		}
	}
	repeats := map[string]int{}
	for i := range header {
		if keys[i] != "" {
			continue
		}
		base := name(i)
		if base == "" {
			base = "column_" + columnLetters(firstColumn+i)
		}
		keys[i] = base
		for taken[keys[i]] {
			repeats[base]++
			keys[i] = fmt.Sprintf("%s_%d", base, repeats[base]+1)
		}
		taken[keys[i]] = true
	}
	return keys
}

// record is one of the table's rows, with its cells taken from a grid.
func (t table) record(g grid, row int) Record {
	record := make(Record, len(t.keys))
	for i, key := range t.keys {
		record[i] = Field{key, g.at(row, t.left+i)}
	}
	return record
}

// reserveRecords claims memory for records, each of which repeats the keys.
func (t table) reserveRecords(ctx context.Context, count int) error {
	size := count * len(strings.Join(t.keys, ""))
	if size > maxReplyBytes {
		return rejected(reasonFileTooLarge, `As records, these rows would repeat over %d MiB of headers. Read them in parts, or without "records".`, maxReplyBytes>>20)
	}
	return action.Reserve(ctx, size, 0)
}

// columns maps each of the table's keys to its column.
func (t table) columns() map[string]int {
	columns := make(map[string]int, len(t.keys))
	for i, key := range t.keys {
		columns[key] = t.left + i
	}
	return columns
}

// checkKeys refuses records that have a key with no column.
func (t table) checkKeys(records []Record, columns map[string]int) error {
	for i, record := range records {
		for _, field := range record {
			if _, found := columns[field.Name]; !found {
				return invalid("Record %d has the key %.64q, but the header row has only %s. Nothing was written: correct the key, or add the column.", i+1, field.Name, quotedList(t.keys))
			}
		}
	}
	return nil
}

// layOut puts records under their headers. A header that has nothing below it
// yet may have been taken for a note beside the table, so the whole header row
// is searched, as far as the range reaches.
func (t table) layOut(ctx context.Context, records []Record) (newRows, error) {
	columns := t.columns()
	for i, key := range columnKeys(t.grid.cells(t.top, t.reach.left, t.reach.right), t.reach.left) {
		if _, taken := columns[key]; !taken {
			columns[key] = t.reach.left + i
		}
	}
	if err := t.checkKeys(records, columns); err != nil {
		return newRows{}, err
	}
	span := area{left: t.left, right: t.named.right}
	for _, key := range keysOf(records) {
		span.left, span.right = min(span.left, columns[key]), max(span.right, columns[key])
	}
	width := span.width()
	if err := reserveCells(ctx, len(records)*width); err != nil {
		return newRows{}, err
	}
	out := newRows{span.left, make([][]Cell, len(records))}
	for i, record := range records {
		out.cells[i] = make([]Cell, width)
		for _, field := range record {
			out.cells[i][columns[field.Name]-span.left] = field.Cell
		}
	}
	return out, nil
}

func reserveCells(ctx context.Context, count int) error {
	if count > maxCells {
		return invalid("These rows make more than %d cells. Send them in parts.", maxCells)
	}
	return action.Reserve(ctx, 0, count)
}

// keysOf lists the records' keys in the order in which they first appear.
func keysOf(records []Record) (keys []string) {
	seen := map[string]bool{}
	for _, record := range records {
		for _, field := range record {
			if !seen[field.Name] {
				seen[field.Name], keys = true, append(keys, field.Name)
			}
		}
	}
	return keys
}

func quotedList(names []string) string {
	const most = 40
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, fmt.Sprintf("%.100q", name))
	}
	if len(names) > most {
		quoted = append(quoted, fmt.Sprintf("and %d more", len(names)-most))
	}
	return strings.Join(quoted, ", ")
}
