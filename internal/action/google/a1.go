package google

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
)

// a1Cells matches B2, A1:C9, A2:C, A:C and 2:5.
var a1Cells = regexp.MustCompile(`^(?:[A-Z]{1,3}[1-9]\d{0,7}|(?:[A-Z]{1,3}(?:[1-9]\d{0,7})?|[1-9]\d{0,7}):(?:[A-Z]{1,3}(?:[1-9]\d{0,7})?|[1-9]\d{0,7}))$`)

// splitRange takes "Tab!A1:B2", "A1:B2" or a tab's name apart.
func splitRange(text string) (tab, cells string, err error) {
	text = strings.TrimSpace(text)
	bang := strings.LastIndex(text, "!")
	cells = strings.ToUpper(strings.NewReplacer("$", "", " : ", ":", " :", ":", ": ", ":").Replace(text[bang+1:]))
	switch {
	case bang == 0 || bang == 2 && text[:2] == "''": // most likely an unset variable, which must not mean the default tab
		return "", "", invalid(`"range" has no tab name before its "!". Name the tab, or leave out the "!".`)
	case a1Cells.MatchString(cells):
		return unquoteTab(text[:max(bang, 0)]), cells, nil
	case unquoteTab(text) != text, !strings.ContainsAny(text, "!:"):
		return unquoteTab(text), "", nil
	}
	return "", "", invalid(`"range" must be in A1 notation, such as A1:C10, A:C, 2:5 or 'My tab'!B2, and %.100q is not.`, text)
}

// quoteTab always quotes, because a bare name such as Q1 would be read as a cell.
func quoteTab(name string) string { return "'" + strings.ReplaceAll(name, "'", "''") + "'" }

func unquoteTab(text string) string {
	if len(text) > 2 && text[0] == '\'' && text[len(text)-1] == '\'' {
		return strings.ReplaceAll(text[1:len(text)-1], "''", "'")
	}
	return text
}

// unbounded stands for a side that a range leaves open.
const unbounded = 1 << 30

// area is a rectangle of cells, counted from 0, with both ends included.
type area struct{ top, left, bottom, right int }

// String is the area in A1 notation. Only its bottom may be open.
func (a area) String() string {
	end := columnLetters(a.right)
	if a.bottom != unbounded {
		end = cellName(a.bottom, a.right)
	}
	return cellName(a.top, a.left) + ":" + end
}

// bounds is what a range says about where a table is.
type bounds struct {
	area
	hasRows, hasColumns bool // whether it spans given rows, as A2:C and 2:5 do, or given columns
	isCorner            bool // it is one cell, at which the table starts
}

// boundsOf reads checked cells. With none, it is the whole tab.
func boundsOf(cells string) bounds {
	start, end, isSpan := strings.Cut(cells, ":")
	left, top := splitCell(start, 0)
	right, bottom := splitCell(end, unbounded)
	return bounds{
		area:       area{min(top, bottom), min(left, right), max(top, bottom), max(left, right)},
		hasRows:    isSpan && strings.ContainsAny(cells, digits),
		hasColumns: right != unbounded,
		isCorner:   !isSpan && cells != "",
	}
}

const digits = "0123456789"

// splitCell reads B2, B or 2, and gives absent for the part that is left out.
func splitCell(name string, absent int) (column, row int) {
	letters := strings.TrimRight(name, digits)
	for _, letter := range letters {
		column = column*26 + int(letter-'A') + 1
	}
	row, _ = strconv.Atoi(name[len(letters):])
	return cmp.Or(column, absent+1) - 1, cmp.Or(row, absent+1) - 1
}

// startOf is the top left cell of a range that Google returned.
func startOf(a1 string) (row, column int) {
	_, cells, _ := splitRange(a1)
	b := boundsOf(cells)
	return b.top, b.left
}

func cellName(row, column int) string { return columnLetters(column) + strconv.Itoa(row+1) }

// wholeRows names the rows from top to bottom, which are counted from 0.
func wholeRows(top, bottom int) string { return strconv.Itoa(top+1) + ":" + strconv.Itoa(bottom+1) }

func columnLetters(column int) (letters string) {
	for column++; column > 0; column = (column - 1) / 26 {
		letters = string(rune('A'+(column-1)%26)) + letters
	}
	return letters
}

// Origin is the column letters and first row number of a range that an action
// returned, for showing width columns of it as a spreadsheet would.
func Origin(a1 string, width int) (columns []string, row int) {
	top, first := startOf(a1)
	for i := range width {
		columns = append(columns, columnLetters(first+i))
	}
	return columns, top + 1
}

// RowsUpTo is the range of count whole rows that ends where a returned range starts.
func RowsUpTo(a1 string, count int) string {
	title, _, _ := splitRange(a1)
	last, _ := startOf(a1)
	return RowsEndingAt(title, last+1, count)
}

// RowsEndingAt is the range of count whole rows that ends with the given row number.
func RowsEndingAt(title string, number, count int) string {
	rows := wholeRows(max(0, number-count), number-1)
	if title == "" {
		return rows
	}
	return tab{title: title}.a1(rows)
}
