package google

import (
	"regexp"
	"strconv"
)

// summaryRows is how near to the end of a tab a summary is looked for.
const summaryRows = 20

const totalWords = `(?:grand )?totals?|sum|summe|gesamt(?:summe)?|totale|totaal|somme|suma|soma|summa|итого|合計|合计|总计|합계`

var (
	totalLabel   = regexp.MustCompile(`(?i)^(?:` + totalWords + `) ?:?$`)
	summaryLabel = regexp.MustCompile(`(?i)^(?:` + totalWords + `|sub-?total|average|count|summary|resumen|zusammenfassung) ?:?$`)
	// These may as well start a row of data.
	doubtfulLabel = regexp.MustCompile(`(?i)^(?:(?:grand |sub-?)?totals?\b|summary\b|average\b|(?:notes?|sources?) ?(?::|$))`)
	footnote      = regexp.MustCompile(`(?i)^(?:\*|(?:notes?|sources?) ?:)`)
)

// findRows finds the last row of the table whose header is a region's top row.
func (s search) findRows(region area) table {
	t := table{area: region.row(region.top), grid: s.grid}
	header := s.runs(t.area)
	t.named = area{t.top, header[0].left, t.top, header[len(header)-1].right}
	gap := 0 // of rows that have nothing at all
	for row := t.top + 1; row <= s.bottom(); row++ {
		used := t.isUsed(row)
		if row > region.bottom && (!s.grows || !used || t.bottom < row-1) {
			break
		}
		if !used {
			if s.count(t.row(row)) == 0 {
				gap++
			}
			continue
		}
		if row > t.bottom+1 && !s.within.hasRows && !s.resumes(&t, row, gap) {
			break
		}
		t.bottom, gap = row, 0
	}
	if (!s.within.hasRows || t.bottom > s.within.bottom) && s.isTotal(t) {
		t.bottom, t.total = t.bottom-1, true
	}
	// What is further down may have made the region wider than the table.
	for s.isEmpty(t.column(t.left)) {
		t.left++
	}
	for s.isEmpty(t.column(t.right)) {
		t.right--
	}
	return t
}

// resumes reports whether the table goes on at a row that follows blank ones.
// If that cannot be told, it says so in the table.
func (s search) resumes(t *table, row, gap int) bool {
	line, named := t.row(row), t.named.row(row)
	label, alone := s.text(row, s.firstFilled(named)), s.count(line) == 1 && t.named.width() > 1
	unclear := invalid(`It is not clear whether the table ends at row %d or goes on at row %d. Give "range" as %s for the upper part, %s for the lower, or %s for all of it.`,
		t.bottom+1, row+1, area{t.top, t.named.left, t.bottom, t.named.right}, cellName(row, s.firstFilled(line)), area{t.top, t.left, unbounded, t.right})

	if s.isSummary(named) || s.isSummary(line) || alone && footnote.MatchString(label) || s.sumsUp(row) {
		if s.moreRowsBelow(named) {
			t.endUnclear = unclear
		}
		return false
	}
	wider := line.anyColumn(func(column int) bool {
		return s.filled(row, column) && !isSentence(s.text(row, column)) && s.isEmpty(t.column(column))
	})
	if wider && !s.filled(row, t.named.left) { // another block, off to the side
		t.keysUnclear = unclear
		return false
	}
	empty := t.bottom == t.top
	alike := named.anyColumn(func(column int) bool {
		return s.isData(row, column) && (empty || s.isData(t.bottom, column)) ||
			s.filled(row, column) && t.lately(column, func(text string) bool { return text == s.text(row, column) })
	})
	newHeader := !alike && (s.headsData(named, row+1) || !empty && s.headsData(named, t.bottom) || wider && s.onlyWords(line)) ||
		!named.anyColumn(func(column int) bool { return s.text(row, column) != s.text(t.top, column) })
	remark := (alone || t.named.width() == 1 && gap > 1) && isPhrase(label) && !t.lately(s.firstFilled(named), isPhrase)
	narrower := named.anyColumn(func(column int) bool {
		return s.filled(t.bottom, column) && s.isEmpty(area{row, column, row + summaryRows, column})
	})
	if newHeader || remark || doubtfulLabel.MatchString(label) || gap > 1 && narrower && !alike {
		t.endUnclear = unclear
		return false
	}
	return true
}

// lately reports whether a test holds for one of the last cells in a column of the table.
func (t table) lately(column int, test func(text string) bool) bool {
	for row := t.bottom; row > max(t.top, t.bottom-summaryRows); row-- {
		if test(t.grid.text(row, column)) {
			return true
		}
	}
	return false
}

func (s search) isSummary(row area) bool {
	return summaryLabel.MatchString(s.text(row.top, s.firstFilled(row)))
}

// moreRowsBelow reports whether what follows a summary's first row is too much
// to belong to it, as when it is one of several subtotals.
func (s search) moreRowsBelow(summary area) bool {
	rows := s.filledRows(area{summary.top, summary.left, unbounded, summary.right})
	for i := 1; i < len(rows); i++ {
		next := summary.row(rows[i])
		afterGap, afterHeading := rows[i] > rows[i-1]+1, s.count(summary.row(rows[i-1])) == 1
		if i >= summaryRows || afterGap && !afterHeading && s.count(next) > 1 && !s.isSummary(next) {
			return true
		}
	}
	return false
}

// isTotal reports whether the table's last row adds up those above. Its label
// is not enough, since a company may be called Total.
func (s search) isTotal(t table) bool {
	last := t.row(t.bottom)
	if t.bottom < t.top+2 {
		return false
	}
	if !last.anyColumn(func(column int) bool { return totalLabel.MatchString(s.text(last.top, column)) }) {
		label := s.text(last.top, t.named.left) // with another label or none, only a formula tells
		return (label == "" || doubtfulLabel.MatchString(label)) && s.sumsUp(t.bottom)
	}
	return last.anyColumn(func(column int) bool {
		total, _ := strconv.ParseFloat(s.text(last.top, column), 64)
		sum := 0.0
		for row := t.top + 1; row < t.bottom; row++ {
			n, _ := strconv.ParseFloat(s.text(row, column), 64)
			sum += n
		}
		return total != 0 && float32(total) == float32(sum)
	}) || s.sumsUp(t.bottom)
}

// spanInFormula matches the rows of B2:B9, unless it is on another tab.
var spanInFormula = regexp.MustCompile(`[(,; ]\$?[A-Z]{1,3}\$?(\d+):\$?[A-Z]{1,3}\$?(\d+)`)

// sumsUp reports whether a row of formulas has one over several rows, all above
// it, and the row before has none. A running total has one in every row.
func (g grid) sumsUp(row int) bool {
	looksUp := func(row int) bool {
		return area{row, g.left, row, g.right()}.anyColumn(func(column int) bool {
			formula := g.text(row, column)
			span := spanInFormula.FindStringSubmatch(formula)
			if span == nil || formula[0] != '=' {
				return false
			}
			last, _ := strconv.Atoi(span[2])
			return span[1] != span[2] && last <= row
		})
	}
	before := row - 1
	for before > g.top && g.count(area{before, g.left, before, g.right()}) == 0 {
		before--
	}
	return looksUp(row) && !looksUp(before)
}
