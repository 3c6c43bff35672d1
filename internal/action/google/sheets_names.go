package google

import (
	"cmp"
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"

	"google.golang.org/api/sheets/v4"

	"github.com/grantd/grantd/internal/problem"
)

// NamedRange is a range with a name, and the output of sheets.name_range.
type NamedRange struct {
	Name  string `json:"name"`
	Range string `json:"range"`

	id string
}

var rangeName = regexp.MustCompile(`^[\pL_][\pL\pM\pN_.]*$`)

// couldBeName reports whether a range is spelt as a named range must be.
func couldBeName(a1 string) bool {
	a1 = strings.TrimSpace(a1)
	return rangeName.MatchString(a1) && !a1Cells.MatchString(strings.ToUpper(a1))
}

// namedRangesFrom leaves out a name whose cells or tab have been deleted.
func namedRangesFrom(all []*sheets.NamedRange, tabs []Sheet) []NamedRange {
	out := []NamedRange{}
	for _, named := range all {
		r := orZero(named).Range
		i := slices.IndexFunc(tabs, func(s Sheet) bool { return r != nil && s.ID == r.SheetId })
		if i < 0 {
			continue
		}
		// An end that is left out, and so zero, is open.
		a := area{int(r.StartRowIndex), int(r.StartColumnIndex), int(cmp.Or(r.EndRowIndex, unbounded+1)) - 1, int(cmp.Or(r.EndColumnIndex, tabs[i].Columns)) - 1}
		if a.top <= a.bottom && a.left <= a.right {
			out = append(out, NamedRange{named.Name, tab{title: tabs[i].Title}.a1(a.String()), named.NamedRangeId})
		}
	}
	return out
}

// namedRange finds the range that a bare name stands for, unless a tab has that name.
func (s Spreadsheet) namedRange(name string) (NamedRange, bool) {
	if _, isTab := s.sheetNamed(name); !isTab {
		for _, named := range s.NamedRanges {
			if strings.EqualFold(named.Name, name) {
				return named, true
			}
		}
	}
	return NamedRange{}, false
}

// NameRangeInput is the input of sheets.name_range.
type NameRangeInput struct {
	TabInput
	Name  string `json:"name" jsonschema:"Letters, digits and underscores, such as Open_orders."`
	Range string `json:"range" jsonschema:"The cells, such as A1:C10 or A:C."`
}

func nameRange(ctx context.Context, c sheetsClient, in NameRangeInput) (NamedRange, error) {
	name := strings.TrimSpace(in.Name)
	if !couldBeName(name) {
		return NamedRange{}, invalid(`"name" must be letters, digits and underscores, such as Open_orders. It cannot start with a digit, or look like a cell as Q1 does.`)
	}
	t, cells, err := in.openRange(ctx, c, in.Range)
	if err != nil {
		return NamedRange{}, err
	}
	named, err := t.name(ctx, name, cells)
	if p, ok := errors.AsType[*problem.Error](err); ok && p.OutcomeUnknown {
		return t.name(ctx, name, cells) // which first looks whether the name now exists
	}
	return named, err
}

func (t tab) name(ctx context.Context, name, cells string) (NamedRange, error) {
	spreadsheet, sheet, err := t.describe(ctx)
	if err != nil {
		return NamedRange{}, err
	}
	if _, isTab := spreadsheet.sheetNamed(name); isTab {
		return NamedRange{}, invalid(`A tab is called %.100q, and "range" would always mean that tab. Choose another name.`, name)
	}
	b := boundsOf(cells)
	if b.isCorner {
		b.bottom, b.right = b.top, b.left
	}
	named := &sheets.NamedRange{Name: name, Range: sheet.gridRange(b.area)}
	request, e := &sheets.Request{AddNamedRange: &sheets.AddNamedRangeRequest{NamedRange: named}}, adds
	if old, found := spreadsheet.namedRange(name); found {
		named.NamedRangeId = old.id
		request, e = &sheets.Request{UpdateNamedRange: &sheets.UpdateNamedRangeRequest{NamedRange: named, Fields: "name,range"}}, overwrites
	}
	if _, err := t.change(ctx, e, request); err != nil {
		return NamedRange{}, err
	}
	if b.right == unbounded {
		b.right = int(sheet.Columns) - 1
	}
	return NamedRange{Name: name, Range: tab{title: sheet.Title}.a1(b.String())}, nil
}
