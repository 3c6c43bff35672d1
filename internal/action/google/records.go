package google

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/grantd/grantd/internal/action"
)

func widest(rows [][]any) (width int) {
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

func firstUsed(row []Cell) int {
	return slices.IndexFunc(row, func(c Cell) bool { return !c.blank() })
}

func blankRow(row []Cell) bool { return firstUsed(row) < 0 }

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

// toRecords keys rows by the first of them, and leaves out blank rows.
func toRecords(rows [][]Cell, firstColumn int) []Record {
	records := []Record{}
	if len(rows) == 0 {
		return records
	}
	keys := columnKeys(rows[0], firstColumn)
	for _, row := range rows[1:] {
		if blankRow(row) {
			continue
		}
		record := make(Record, len(keys))
		for i, key := range keys {
			record[i] = Field{key, row[i]}
		}
		records = append(records, record)
	}
	return records
}

// keyBytes is the size of the keys, which every record repeats.
func keyBytes(records []Record) (size int) {
	for _, record := range records {
		for _, field := range record {
			size += len(field.Name)
		}
	}
	return size
}

// fromRecords lays records out under the keys of a header row.
func fromRecords(ctx context.Context, records []Record, keys []string) ([][]Cell, error) {
	if len(records)*len(keys) > maxCells {
		return nil, invalid("These records make more than %d cells. Append them in parts.", maxCells)
	}
	if err := action.Reserve(ctx, 0, len(records)*len(keys)); err != nil {
		return nil, err
	}
	columns := make(map[string]int, len(keys))
	for i, key := range keys {
		columns[key] = i
	}
	rows := make([][]Cell, len(records))
	for i, record := range records {
		rows[i] = make([]Cell, len(keys))
		for _, field := range record {
			column, found := columns[field.Name]
			if !found {
				return nil, invalid("Record %d has the key %.64q, but the header row has only %s. Nothing was written: correct the key, or add the column.", i+1, field.Name, quotedList(keys))
			}
			rows[i][column] = field.Cell
		}
	}
	return rows, nil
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
