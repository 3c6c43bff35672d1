package google

import (
	"regexp"
	"slices"
	"strings"
)

// grid is cells that were read from a tab, addressed as they are there. What
// was not read is empty.
type grid struct {
	name      string // the range, as Google wrote it
	top, left int
	width     int
	rows      [][]any // ragged
}

func (g grid) bottom() int { return g.top + len(g.rows) - 1 }
func (g grid) right() int  { return g.left + g.width - 1 }

func (g grid) at(row, column int) Cell {
	row, column = row-g.top, column-g.left
	if row < 0 || row >= len(g.rows) || column < 0 || column >= len(g.rows[row]) {
		return Cell{""}
	}
	return Cell{g.rows[row][column]}
}

func (g grid) cells(row, left, right int) (cells []Cell) {
	for column := left; column <= right; column++ {
		cells = append(cells, g.at(row, column))
	}
	return cells
}

func (g grid) filled(row, column int) bool { return !g.at(row, column).blank() }

func (g grid) text(row, column int) string { return strings.TrimSpace(g.at(row, column).String()) }

// count is the number of filled cells in an area.
func (g grid) count(a area) (n int) {
	for row := max(a.top, g.top); row <= min(a.bottom, g.bottom()); row++ {
		for column := max(a.left, g.left); column <= min(a.right, g.left+len(g.rows[row-g.top])-1); column++ {
			if g.filled(row, column) {
				n++
			}
		}
	}
	return n
}

// isEmpty is count(a) == 0, but stops at the first filled cell.
func (g grid) isEmpty(a area) bool {
	for row := max(a.top, g.top); row <= min(a.bottom, g.bottom()); row++ {
		if g.firstFilled(a.row(row)) >= 0 {
			return false
		}
	}
	return true
}

func (a area) row(row int) area       { return area{row, a.left, row, a.right} }
func (a area) column(column int) area { return area{a.top, column, a.bottom, column} }
func (a area) width() int             { return a.right - a.left + 1 }

// firstFilled is the column of the first filled cell in an area's top row, or -1.
func (g grid) firstFilled(a area) int {
	for column := a.left; column <= min(a.right, g.right()); column++ {
		if g.filled(a.top, column) {
			return column
		}
	}
	return -1
}

// runs splits an area's columns at those that are empty.
func (g grid) runs(a area) (runs []area) {
	for column := a.left; column <= min(a.right, g.right()); column++ {
		switch last := len(runs) - 1; {
		case g.isEmpty(a.column(column)):
		case last >= 0 && runs[last].right == column-1:
			runs[last].right = column
		default:
			runs = append(runs, a.column(column))
		}
	}
	return runs
}

// block is the rectangle around a filled cell that empty cells surround. It is
// what Google takes for a table: an append goes below it, from its first column.
func (g grid) block(row, column int) area {
	b := area{row, column, row, column}
	for before := (area{top: -1}); b != before; {
		before = b
		for g.count(area{b.top - 1, b.left - 1, b.top - 1, b.right + 1}) > 0 {
			b.top--
		}
		for g.count(area{b.bottom + 1, b.left - 1, b.bottom + 1, b.right + 1}) > 0 {
			b.bottom++
		}
		for g.count(area{b.top - 1, b.left - 1, b.bottom + 1, b.left - 1}) > 0 {
			b.left--
		}
		for g.count(area{b.top - 1, b.right + 1, b.bottom + 1, b.right + 1}) > 0 {
			b.right++
		}
	}
	return b
}

// dataLike matches what a header seldom is: a number, amount or date, a
// checkbox, an email address or a link.
var dataLike = regexp.MustCompile(`^(?:\PL*\d\PL*(?:[AP]M)?|TRUE|FALSE|\S+@\S+|https?://\S+)$`)

func (g grid) isData(row, column int) bool { return dataLike.MatchString(g.text(row, column)) }

// anyColumn reports whether a test holds for one of an area's columns.
func (a area) anyColumn(test func(column int) bool) bool {
	for column := a.left; column <= a.right; column++ {
		if test(column) {
			return true
		}
	}
	return false
}

// onlyWords reports whether an area's top row has nothing that looks like data.
func (g grid) onlyWords(a area) bool {
	return !a.anyColumn(func(column int) bool { return g.isData(a.top, column) })
}

// headsData reports whether an area's top row has only words, and another row
// has data in one of their columns.
func (g grid) headsData(a area, other int) bool {
	return g.onlyWords(a) && a.anyColumn(func(column int) bool { return g.filled(a.top, column) && g.isData(other, column) })
}

// isSentence tells a note from a header or a name.
func isSentence(text string) bool {
	return len(strings.Fields(text)) >= 5 || strings.Contains(text, ": ") || strings.HasPrefix(text, "*")
}

// isStatement leaves out a question, which a form has for a header.
func isStatement(text string) bool { return isSentence(text) && !strings.HasSuffix(text, "?") }

var smallWord = regexp.MustCompile(`\s\p{Ll}`)

// isPhrase is also true of a short remark, whose later words lack a name's capitals.
func isPhrase(text string) bool { return isSentence(text) || smallWord.MatchString(text) }

func (g grid) widestRun(row area) area {
	return slices.MaxFunc(append(g.runs(row), area{right: -1}), func(a, b area) int { return a.width() - b.width() })
}

func (g grid) filledRows(a area) (rows []int) {
	for row := a.top; row <= min(a.bottom, g.bottom()); row++ {
		if g.count(a.row(row)) > 0 {
			rows = append(rows, row)
		}
	}
	return rows
}
