package google

import (
	"slices"
	"strings"
)

// table is a header row and the rows below it. Every action that works on
// records finds it with findTable, so that they all agree on where it is.
type table struct {
	area // from the header to the last row
	grid grid
	keys []string // one for each column; none if there is no table

	named area // the columns from the first header that is not blank to the last
	reach area // the columns in which a record's key may be looked up
	total bool // a row of totals comes directly after the last row

	// Why the table may be another: one error that matters only to records, and
	// one that matters to plain rows too. Each says which range to give.
	keysUnclear, endUnclear error
	mayBeTwo                error // matters only to a deletion, which would take rows of both
}

// hints is what an action knows about the table that it wants.
type hints struct {
	within  bounds
	grows   bool     // the table may run on past the range's last row, as appends make it do
	keyless bool     // plain rows are to be added, so a corner need not be on the header
	written []string // the keys of the records to be written, which can settle a doubt
}

// heads reports whether an area's top row has every key that is to be written.
func (s search) heads(a area) bool {
	keys := columnKeys(s.cells(a.top, a.left, a.right), a.left)
	return s.written != nil && !slices.ContainsFunc(s.written, func(key string) bool { return !slices.Contains(keys, key) })
}

// search is a look for a table.
type search struct {
	grid
	hints
	// sumsUp reports whether a row has a formula over the rows above it. It
	// costs a request, so it is asked only about a row that is suspect.
	sumsUp func(row int) bool
}

// findTable takes a range at its word, and works out what the range leaves open.
func (s search) findTable() table {
	region := area{max(s.within.top, s.top), s.within.left, min(s.within.bottom, s.bottom()), min(s.within.right, s.right())}
	for region.top <= region.bottom && s.count(region.row(region.top)) == 0 {
		region.top++
	}
	if region.top > region.bottom {
		return table{area: s.within.area, grid: s.grid}
	}
	var unclear error
	switch onGivenRow := region.top == s.within.top; {
	case onGivenRow && (s.within.hasRows || s.within.isCorner && !s.keyless):
	case s.within.isCorner && !s.keyless:
		unclear = invalid(`Row %d is blank from column %s on, so there is no header row there. Give the header's first cell as "range".`, s.within.top+1, columnLetters(region.left))
		region.top, _ = s.findHeader(region)
	default:
		region.top, unclear = s.settleHeader(region)
	}
	t := s.findColumns(region)
	if unclear != nil {
		t.keysUnclear = unclear
	}
	t.keys = columnKeys(s.cells(t.top, t.left, t.right), t.left)
	// A range such as A:A or C1 may name a table by only some of its columns.
	t.reach = region
	for s.filled(t.top, t.reach.left) && s.filled(t.top, t.reach.left-1) {
		t.reach.left--
	}
	for s.filled(t.top, t.reach.right) && s.filled(t.top, t.reach.right+1) {
		t.reach.right++
	}
	return t
}

// findColumns tells the table from what is beside it, across an empty column.
// The region's top row is the header.
func (s search) findColumns(region area) table {
	runs := s.runs(region)
	if s.within.hasColumns {
		return s.findRows(area{region.top, runs[0].left, region.bottom, runs[len(runs)-1].right})
	}
	var parts []table
	var headless []area
	for _, run := range runs {
		if s.count(run.row(run.top)) > 0 {
			parts = append(parts, s.findRows(run))
		} else {
			headless = append(headless, run)
		}
	}
	if !s.within.isCorner || !s.filled(region.top, region.left) {
		// Start at the first part that is more than a note, or else at the widest.
		first := slices.IndexFunc(parts, func(p table) bool { return !p.isNote() })
		if wider := slices.MaxFunc(parts, func(a, b table) int { return a.width() - b.width() }); first < 0 && wider.width() > 1 {
			first = slices.IndexFunc(parts, func(p table) bool { return p.area == wider.area })
		}
		parts = parts[max(first, 0):]
	}
	t := parts[0]
	for _, next := range parts[1:] {
		switch {
		case next.isNote() && (t.bottom > t.top || isSentence(s.text(next.top, next.named.left))):
		case t.continuesIn(next) && (!s.within.isCorner || next.named.width() == 1):
			doubt := t.mayBeTwo
			if t.named.width() > 1 && next.named.width() > 1 {
				doubt = t.orBeside(next)
			}
			t = s.findRows(area{region.top, t.left, region.bottom, next.right})
			t.mayBeTwo = doubt
		case s.within.isCorner, next.isNote(), s.heads(t.area) && !s.heads(next.area):
		case next.width() == 2 && s.onlyWords(t.area) && !s.isData(t.top, next.left) && s.isData(t.top, next.right): // such as "Rate | 20%"
		default:
			t.keysUnclear = t.orBeside(next)
			return t
		}
	}
	for _, run := range headless { // the table may start further down, below what was only a title
		if !s.within.isCorner && !s.heads(t.area) && s.count(run) > s.count(t.area) && (run.width() > 1 || s.count(t.area) == 1) {
			t.keysUnclear = invalid(`There may be two tables side by side. Give the top left cell of one as "range": %s or %s.`,
				cellName(t.top, t.left), cellName(s.filledRows(run)[0], run.left))
		}
	}
	return t
}

func (t table) orBeside(next table) error {
	return invalid(`There may be two tables side by side. Give the top left cell of one as "range", %s or %s, or %s if they are one table.`,
		cellName(t.top, t.left), cellName(next.top, next.left), area{t.top, t.left, unbounded, next.right})
}

// isNote reports whether there is nothing below the header, or one column headed by a statement.
func (t table) isNote() bool {
	return t.bottom == t.top || t.width() == 1 && isStatement(t.grid.text(t.top, t.left))
}

// continuesIn reports whether the empty column before the next part is only a spacer.
func (t table) continuesIn(next table) bool {
	repeats := next.anyColumn(func(theirs int) bool {
		name := t.grid.text(t.top, theirs)
		return name != "" && t.anyColumn(func(ours int) bool { return t.grid.text(t.top, ours) == name })
	})
	return next.left == t.right+2 && !repeats && (next.bottom == t.bottom || next.named.width() == 1 && next.bottom < t.bottom)
}

// dataRows lists the rows below the header that are not blank.
func (t table) dataRows() (rows []int) {
	for row := t.top + 1; t.keys != nil && row <= t.bottom; row++ {
		if t.isUsed(row) {
			rows = append(rows, row)
		}
	}
	return rows
}

// isUsed reports whether a row is one of the table's. Row numbers, notes and
// unticked checkboxes often run on by themselves, and make no row. A name under
// a blank first header does make one.
func (t table) isUsed(row int) bool {
	if g, column := t.grid, t.named.left-1; column >= t.left && g.filled(row, column) && !g.isData(row, column) {
		if label := g.text(row, column); !g.isEmpty(t.named.row(row)) || !isPhrase(label) && !strings.ContainsAny(label, digits) {
			return true
		}
	}
	return t.named.anyColumn(func(column int) bool {
		return t.grid.filled(row, column) && (t.named.width() == 1 || t.grid.text(row, column) != "FALSE")
	})
}
