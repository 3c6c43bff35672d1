package google

import (
	"cmp"
	"context"
	"slices"
)

// newRows is rows to write, and the column in which they belong.
type newRows struct {
	left  int
	cells [][]Cell
}

// firstUsed is the leftmost column that gets a value.
func (r newRows) firstUsed() int {
	first := unbounded
	for _, row := range r.cells {
		if i := slices.IndexFunc(row, func(c Cell) bool { return !c.blank() }); i >= 0 {
			first = min(first, r.left+i)
		}
	}
	if first == unbounded {
		return r.left
	}
	return first
}

// from gives the same rows starting at another column, up to firstUsed.
func (r newRows) from(left int) newRows {
	out := newRows{left, make([][]Cell, len(r.cells))}
	for i, row := range r.cells {
		out.cells[i] = append(make([]Cell, max(0, r.left-left)), row[min(len(row), max(0, left-r.left)):]...)
	}
	return out
}

// insertion is an append as Google must be asked for it.
type insertion struct {
	anchor string
	newRows
}

func (t table) planRecords(ctx context.Context, records []Record) (insertion, error) {
	if err := cmp.Or(t.keysUnclear, t.endUnclear); err != nil {
		return insertion{}, err
	}
	rows, err := t.layOut(ctx, records)
	if err != nil {
		return insertion{}, err
	}
	return t.plan(ctx, rows)
}

// planValues starts rows at the table's first column. Rows as sheets.read gives
// them start at the range's, and so may include a margin: they are known by
// being too wide for the table, and empty in the margin or as wide as the range.
func (t table) planValues(ctx context.Context, within bounds, values [][]Cell) (insertion, error) {
	asRead := newRows{within.left, values}
	if t.keys == nil || within.isCorner && t.left > within.left+1 {
		return insertion{cellName(within.top, within.left), asRead}, nil
	}
	if t.endUnclear != nil {
		return insertion{}, t.endUnclear
	}
	width := widest(values)
	if t.left > within.left && width > t.width() && (asRead.firstUsed() >= t.left || width == within.width()) {
		return t.plan(ctx, asRead)
	}
	return t.plan(ctx, newRows{t.left, values})
}

// plan finds the anchor at which Google will put rows directly below the table.
// Given a filled cell, Google writes below that cell's block, from the block's
// first column. Given an empty one, it writes there.
func (t table) plan(ctx context.Context, rows newRows) (insertion, error) {
	g, below, first := t.grid, t.bottom+1, rows.firstUsed()
	at := func(row, column, left int) (insertion, error) {
		if err := reserveCells(ctx, len(rows.cells)*max(0, rows.left-left)); err != nil {
			return insertion{}, err
		}
		return insertion{cellName(row, column), rows.from(left)}, nil
	}
	if t.total {
		return insertion{}, invalid(`Row %d holds the table's totals, and Google can add rows only below it. Nothing was written: insert an empty row above the totals and extend their formulas over it, or give "range" as %s to add below them.`,
			below+1, area{t.top, t.left, unbounded, t.right})
	}
	column := g.firstFilled(t.row(t.bottom))
	if column < 0 { // no cell to anchor on
		column = t.left
	}
	block := g.block(t.bottom, column)
	if block.bottom == t.bottom && block.left <= first && g.filled(t.bottom, column) {
		return at(t.bottom, column, block.left)
	}
	// The leftmost empty cell is where the block starts too, should another
	// replica fill that cell first.
	for column = min(block.left, rows.left); column <= first; column++ {
		if !g.filled(below, column) {
			return at(below, column, column)
		}
	}
	// Row labels run on below the table, and the new rows have labels too.
	if block = g.block(below, first); g.count(area{below, t.named.left, block.bottom, t.named.right}) > 0 {
		return insertion{}, invalid(`Cell %s joins the table to what is below it, and Google can add rows only below both. Nothing was written: insert an empty row after row %d.`, cellName(below, first), below)
	}
	return at(below, first, block.left)
}
