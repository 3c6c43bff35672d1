package google

import (
	"slices"
	"strings"
)

const (
	headerRows = 30 // how far down a header is looked for
	titleRows  = 4  // how many rows above it are taken for titles without more evidence
)

// settleHeader lets the keys that are to be written overrule a doubt, or a
// header that was taken for a title.
func (s search) settleHeader(region area) (row int, unclear error) {
	row, unclear = s.findHeader(region)
	last := row
	if unclear != nil {
		last = min(region.bottom, region.top+headerRows)
	} else if s.heads(region.row(row)) {
		return row, nil
	}
	for other := region.top; other <= last; other++ {
		if !s.isEmpty(region.row(other)) && s.heads(region.row(other)) {
			return other, nil
		}
	}
	return row, unclear
}

// findHeader passes over the titles at the top of a region: rows of single
// cells, above the first row that has cells side by side.
func (s search) findHeader(region area) (row int, unclear error) {
	for row := region.top; row <= min(region.bottom, region.top+headerRows); row++ {
		wide := s.widestRun(region.row(row))
		if wide.width() < 2 || s.isCaption(wide, region) {
			continue
		}
		if above := s.filledRows(area{region.top, wide.left, row - 1, wide.right}); above != nil {
			return s.chooseHeader(region, above, wide)
		}
		if next := s.widestRun(region.row(row + 1)); next.width() >= wide.width()+2 && s.headsData(next, row+2) {
			return row, s.eitherHeader(wide, next)
		}
		return row, nil
	}
	return region.top, s.mayBeTitle(region.row(region.top), region)
}

// chooseHeader decides between the first of the narrow rows above, which may be
// a header with blanks in it, and the wide row.
func (s search) chooseHeader(region area, above []int, wide area) (row int, unclear error) {
	top := wide.row(above[0])
	touching, overData := above[len(above)-1] == wide.top-1, s.headsData(wide, wide.top+1)
	few, pair := len(above) <= titleRows, wide.width() == 2
	// One row of a single column may have notes beside it.
	noted := touching && len(above) > 1 && s.isEmpty(area{wide.top + 1, wide.left + 1, region.bottom, wide.right})
	switch {
	case s.isSummary(wide), touching && pair && !s.onlyWords(wide), noted && pair && s.filled(wide.top+1, wide.left):
		return top.top, s.mayBeTitle(top, region)
	case noted:
	case touching && s.count(top) > 1: // or it names groups of columns
		if !overData {
			return top.top, nil
		}
	case overData:
		return wide.top, nil
	case touching && pair && len(above) == 1 && !s.filled(top.top, wide.left): // row labels
		return top.top, nil
	case few && s.onlyWords(wide) && (!touching || !pair),
		few && !touching && s.count(wide.row(wide.top+1)) > 1: // such as a header of years
		return wide.top, nil
	}
	return top.top, s.eitherHeader(top, wide)
}

// mayBeTitle doubts a header of one cell that is a statement, stands on a word
// that heads data, or has nothing directly below it. A title looks just like a
// header whose first row was cleared.
func (s search) mayBeTitle(header, region area) error {
	column := s.firstFilled(header)
	rest := area{header.top + 1, region.left, region.bottom, region.right}
	if s.count(header) > 1 && s.count(header.row(rest.top)) > 0 {
		return nil
	}
	if rest.top <= rest.bottom && s.filled(rest.top, column) {
		cells := s.filledRows(rest.column(column))[1:]
		overData := len(cells) > 0 && !slices.ContainsFunc(cells, func(row int) bool { return !s.isData(row, column) })
		if s.isData(rest.top, column) || !overData && !isStatement(s.text(header.top, column)) {
			return nil
		}
		return s.eitherHeader(header, rest.column(column))
	}
	rows := s.filledRows(rest)
	if rows == nil || s.isData(rows[0], column) || s.isSummary(rest.row(rows[0])) {
		return nil
	}
	return s.eitherHeader(header, rest.row(rows[0]))
}

func (s search) eitherHeader(a, b area) error {
	return invalid(`It is not clear whether the header is in row %d or row %d. Give its first cell as "range": %s or %s.`,
		a.top+1, b.top+1, cellName(a.top, s.firstFilled(a)), cellName(b.top, s.firstFilled(b)))
}

// isCaption recognizes a line such as "Updated: | 1 May" above a table.
func (s search) isCaption(run, region area) bool {
	return run.width() == 2 && strings.HasSuffix(s.text(run.top, run.left), ":") && !strings.HasSuffix(s.text(run.top, run.right), ":") &&
		s.count(area{run.top + 1, region.left, region.bottom, region.right}) > 0
}
