package google

import (
	"cmp"
	"context"
	"slices"

	"github.com/grantd/grantd/internal/action"
)

// TableInput names a table.
type TableInput struct {
	TabInput
	Range string `json:"range,omitempty" jsonschema:"The table's top left cell, its cells or a named range. Leave it out unless the tab has several tables, or an error asks for it."`
}

// tableSource is a tab, and what the input says about where its table is.
type tableSource struct {
	tab
	hints
	cells string
}

func (in TableInput) open(ctx context.Context, c sheetsClient) (tableSource, error) {
	t, cells, err := in.TabInput.open(ctx, c, in.Range)
	// Google does not extend a named range over the rows that are added below it.
	return tableSource{t, hints{within: boundsOf(cells), grows: couldBeName(in.Range)}, cells}, err
}

// cellsToRead is the least that holds the table. An action that moves rows
// reads the whole tab instead, since it must know what is beside them.
func (s tableSource) cellsToRead() string {
	if s.within.isCorner || s.grows {
		return ""
	}
	return s.cells
}

// readTable finds the table for an action on records, and refuses to guess.
func (s tableSource) readTable(ctx context.Context, cells string) (table, error) {
	g, err := s.read(ctx, cells, "")
	if err != nil {
		return table{}, err
	}
	found, err := s.search(ctx, g)
	return found, cmp.Or(err, found.keysUnclear, found.endUnclear)
}

// search always looks at cells as they are shown, so that the table and its
// keys are the same however its rows are then rendered.
func (s tableSource) search(ctx context.Context, g grid) (found table, err error) {
	var formulas *grid
	sumsUp := func(row int) bool {
		if row <= g.bottom()-summaryRows {
			return false
		}
		if formulas == nil {
			formulas = new(grid)
			*formulas, err = s.read(ctx, wholeRows(max(g.top, g.bottom()-2*summaryRows), g.bottom()), "formula")
		}
		return formulas.sumsUp(row)
	}
	found = search{g, s.hints, sumsUp}.findTable()
	return found, err
}

// reread gives the table's cells in another rendering.
func (s tableSource) reread(ctx context.Context, found table, render Render) (grid, error) {
	if renderOptions[render] == "" || found.keys == nil || found.bottom == found.top {
		return found.grid, nil
	}
	return s.read(ctx, found.String(), render)
}

func (s tableSource) nameOf(found table) string {
	if found.keys == nil {
		return ""
	}
	return s.a1(found.String())
}

// endRows is how many rows an append reads at each end of a long table.
const endRows = 2000

// readEnds finds the table for an append, which must stay cheap however long
// the table gets. It reads the two ends, and assumes that rows fill the middle.
func (s tableSource) readEnds(ctx context.Context) (table, error) {
	const lookBack = 50 // what is above the range can decide where Google writes
	top := max(0, s.within.top-lookBack)
	g, err := s.read(ctx, wholeRows(top, top+endRows-1), "")
	if err != nil {
		return table{}, err
	}
	if len(g.rows) > 0 && len(g.rows) < endRows/2 {
		return s.search(ctx, g)
	}
	_, sheet, err := s.describe(ctx)
	if err != nil {
		return table{}, err
	}
	if int(sheet.Rows) <= top+endRows {
		return s.search(ctx, g)
	}
	// The grid may end in any number of empty rows, so step back until some have cells.
	var tail grid
	for end, size := int(sheet.Rows), endRows; end > top+endRows && len(tail.rows) == 0; end, size = end-size, size*2 {
		if tail, err = s.read(ctx, wholeRows(max(top+endRows, end-size), end-1), ""); err != nil {
			return table{}, err
		}
	}
	if len(tail.rows) == 0 {
		return s.search(ctx, g)
	}
	if len(g.rows) == endRows {
		middle := tail.top - g.bottom() - 1
		if err := action.Reserve(ctx, 0, middle); err != nil {
			return table{}, err
		}
		g.rows, g.width = slices.Concat(g.rows, slices.Repeat(g.rows[endRows-1:], middle), tail.rows), max(g.width, tail.width)
		found, err := s.search(ctx, g)
		if err != nil || found.keys != nil && (found.bottom < top+endRows-1 || found.bottom >= tail.top) {
			return found, err
		}
	}
	if g, err = s.read(ctx, "", ""); err != nil { // the table ends somewhere in the middle
		return table{}, err
	}
	return s.search(ctx, g)
}
