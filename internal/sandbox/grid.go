package sandbox

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// grid is one tab of a spreadsheet.
type grid struct {
	id            int
	title         string
	hidden        bool
	height, width int
	rows          [][]cell
	names         []namedRange
}

// cell holds a string, a float64 or a bool; the zero cell is empty.
type cell struct {
	value   any
	formula string
	shown   string // a number as its format shows it, if it has one
}

func newGrid(id int, title string, rows ...[]any) *grid {
	g := &grid{id: id, title: title, height: 1000, width: 26}
	g.write(0, 0, rows, false)
	return g
}

func (g *grid) at(row, col int) cell {
	if row < 0 || row >= len(g.rows) || col < 0 || col >= len(g.rows[row]) {
		return cell{}
	}
	return g.rows[row][col]
}

func (g *grid) each(a area, visit func(row, col int, c *cell)) {
	for row := range g.rows {
		for col := range g.rows[row] {
			if c := &g.rows[row][col]; c.value != nil && a.contains(row, col) {
				visit(row, col, c)
			}
		}
	}
}

// write skips a nil value, empties a cell for "", and returns what it covered.
func (g *grid) write(top, left int, values [][]any, parse bool) area {
	covered := area{top, left, top + max(len(values), 1) - 1, left}
	for i, line := range values {
		for j, value := range line {
			covered.right = max(covered.right, left+j)
			if value == nil {
				continue
			}
			g.rows = grown(g.rows, top+i+1)
			g.rows[top+i] = grown(g.rows[top+i], left+j+1)
			g.rows[top+i][left+j] = g.enter(value, parse)
		}
	}
	g.height, g.width = max(g.height, covered.bottom+1), max(g.width, covered.right+1)
	return covered
}

func grown[T any](s []T, length int) []T { return append(s, make([]T, max(0, length-len(s)))...) }

var amount = regexp.MustCompile(`^\$\d[\d,]*(\.\d+)?$`)

// enter turns a value into a cell. With parse it reads text as if it were typed.
func (g *grid) enter(value any, parse bool) cell {
	text, isText := value.(string)
	number, err := strconv.ParseFloat(text, 64)
	switch {
	case value == "":
		return cell{}
	case !parse || !isText:
		return cell{value: value}
	case text[0] == '=':
		return cell{value: g.evaluate(text[1:]), formula: text}
	case text[0] == '\'':
		return g.enter(text[1:], false)
	case err == nil && strings.Trim(text, "+-.0123456789") == "":
		return cell{value: number}
	case amount.MatchString(text):
		number, _ = strconv.ParseFloat(strings.NewReplacer("$", "", ",", "").Replace(text), 64)
		return cell{value: number, shown: text}
	case strings.EqualFold(text, "true"), strings.EqualFold(text, "false"):
		return cell{value: strings.EqualFold(text, "true")}
	}
	return cell{value: text}
}

// evaluate knows sums of numbers, cells and SUM(range), worked out once.
func (g *grid) evaluate(formula string) any {
	sum := 0.0
	for term := range strings.SplitSeq(strings.ToUpper(formula), "+") {
		term = strings.TrimSuffix(strings.TrimPrefix(strings.TrimSpace(term), "SUM("), ")")
		if n, err := strconv.Atoi(term); err == nil {
			sum += float64(n)
		} else if a, valid := parseArea(term); valid {
			g.each(a, func(_, _ int, c *cell) { n, _ := c.value.(float64); sum += n })
		} else {
			return "#NAME?"
		}
	}
	return sum
}

func (c cell) render(option string) any {
	switch {
	case option == "FORMULA" && c.formula != "":
		return c.formula
	case option == "FORMULA", option == "UNFORMATTED_VALUE":
		return c.value
	case c.shown != "":
		return c.shown
	}
	switch value := c.value.(type) {
	case float64:
		return strconv.FormatFloat(value, 'f', -1, 64)
	case bool:
		return strings.ToUpper(strconv.FormatBool(value))
	}
	return c.value
}

// read leaves out trailing empty cells and rows, so what it returns is ragged.
func (g *grid) read(a area, option string) (values [][]any) {
	g.each(a, func(row, col int, c *cell) {
		for len(values) <= row-a.top {
			values = append(values, []any{})
		}
		line := &values[row-a.top]
		for len(*line) < col-a.left {
			*line = append(*line, "")
		}
		*line = append(*line, c.render(option))
	})
	return values
}

func (g *grid) text() (lines [][]string) {
	for _, row := range g.read(wholeGrid, "") {
		line := make([]string, len(row))
		for i, value := range row {
			line[i] = fmt.Sprint(value)
		}
		lines = append(lines, line)
	}
	return lines
}

// lastTable finds the last block of adjoining cells that an area touches.
// Append writes below it from its first column, wherever the area starts.
func (g *grid) lastTable(a area) (table area, found bool) {
	type point struct{ row, col int }
	seen := map[point]bool{}
	g.each(a, func(row, col int, _ *cell) {
		if seen[point{row, col}] {
			return
		}
		table, found = area{row, col, row, col}, true
		for queue := []point{{row, col}}; len(queue) > 0; queue = queue[1:] {
			p := queue[0]
			table = area{min(table.top, p.row), min(table.left, p.col), max(table.bottom, p.row), max(table.right, p.col)}
			for i := range 9 {
				next := point{p.row + i/3 - 1, p.col + i%3 - 1}
				if !seen[next] && g.at(next.row, next.col).value != nil {
					seen[next] = true
					queue = append(queue, next)
				}
			}
		}
	})
	return table, found
}

func (g *grid) insertRows(at, count int) {
	g.rows = slices.Insert(grown(g.rows, at), at, make([][]cell, count)...)
	g.height += count
	g.moveNames(at, count)
}

// deleteRows removes the rows from start up to end. Like most real tabs, each
// one here counts as having its first row frozen.
func (g *grid) deleteRows(start, end int) error {
	switch {
	case start >= end || end > g.height:
		return errors.New("cannot delete a row that doesn't exist")
	case g.height-(end-start) < 2:
		return errors.New("it is not possible to delete all non-frozen rows")
	}
	g.rows = slices.Delete(grown(g.rows, end), start, end)
	g.height -= end - start
	g.moveNames(start, start-end)
	return nil
}

// deleteCells moves up what is below an area, in its columns only.
func (g *grid) deleteCells(a area) {
	for row := a.top; row < len(g.rows); row++ {
		for col := a.left; col <= min(a.right, g.width-1); col++ {
			g.rows[row] = grown(g.rows[row], col+1)
			g.rows[row][col] = g.at(row+a.bottom-a.top+1, col)
		}
	}
}

// moveNames follows rows that were inserted, or with a negative count, deleted.
// A range does not grow over rows that are inserted just below it.
func (g *grid) moveNames(at, count int) {
	for i := range g.names {
		a := &g.names[i].cells
		if a.top >= at {
			a.top = max(at, a.top+count)
		}
		if a.bottom >= at && a.bottom != unbounded {
			a.bottom = max(at-1, a.bottom+count)
		}
	}
}
