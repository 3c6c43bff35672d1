package sandbox

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"
)

// namedRange is a name for some of a tab's cells. It follows them as rows come and go.
type namedRange struct {
	id, name string
	cells    area
}

type namedRangeJSON struct {
	ID    string    `json:"namedRangeId,omitempty"`
	Name  string    `json:"name"`
	Range gridRange `json:"range"`
}

// gridRange leaves out its ends, and is open where it has none.
type gridRange struct {
	SheetID     int `json:"sheetId,omitempty"`
	StartRow    int `json:"startRowIndex,omitempty"`
	EndRow      int `json:"endRowIndex,omitempty"`
	StartColumn int `json:"startColumnIndex,omitempty"`
	EndColumn   int `json:"endColumnIndex,omitempty"`
}

func (r gridRange) area() area {
	end := func(index int) int {
		if index == 0 {
			return unbounded
		}
		return index - 1
	}
	return area{r.StartRow, r.StartColumn, end(r.EndRow), end(r.EndColumn)}
}

func (g *grid) describeNames() (out []namedRangeJSON) {
	end := func(index int) int {
		if index == unbounded {
			return 0
		}
		return index + 1
	}
	for _, n := range g.names {
		out = append(out, namedRangeJSON{n.id, n.name, gridRange{g.id, n.cells.top, end(n.cells.bottom), n.cells.left, end(n.cells.right)}})
	}
	return out
}

// sheetsRequest is one change of a batch; exactly one field is set.
type sheetsRequest struct {
	AddSheet        *sheet `json:"addSheet"`
	AppendDimension *struct {
		SheetID   int    `json:"sheetId"`
		Dimension string `json:"dimension"`
		Length    int    `json:"length"`
	} `json:"appendDimension"`
	DeleteDimension *struct {
		Range struct {
			SheetID   int    `json:"sheetId"`
			Dimension string `json:"dimension"`
			Start     int    `json:"startIndex"`
			End       int    `json:"endIndex"`
		} `json:"range"`
	} `json:"deleteDimension"`
	DeleteRange *struct {
		Range gridRange `json:"range"`
		Shift string    `json:"shiftDimension"`
	} `json:"deleteRange"`
	AddNamedRange *struct {
		NamedRange namedRangeJSON `json:"namedRange"`
	} `json:"addNamedRange"`
	UpdateNamedRange *struct {
		NamedRange namedRangeJSON `json:"namedRange"`
		Fields     string         `json:"fields"`
	} `json:"updateNamedRange"`
}

type sheetsReply struct {
	AddSheet *sheet `json:"addSheet,omitempty"`
}

// draft copies a spreadsheet, so that a batch that fails changes nothing.
func (f *file) draft() *file {
	out := &file{}
	for _, g := range f.grids {
		clone := *g
		clone.names, clone.rows = slices.Clone(g.names), slices.Clone(g.rows)
		for i := range clone.rows {
			clone.rows[i] = slices.Clone(clone.rows[i])
		}
		out.grids = append(out.grids, &clone)
	}
	return out
}

func updateSpreadsheet(c *call, f *file) reply {
	var in struct {
		Requests []sheetsRequest `json:"requests"`
	}
	if refusal := c.decode(&in); refusal != nil {
		return *refusal
	}
	if len(in.Requests) == 0 {
		return badRequest("Must specify at least one request.")
	}
	draft, replies := f.draft(), make([]sheetsReply, len(in.Requests))
	for i, request := range in.Requests {
		if err := draft.changeGrids(request, &replies[i]); err != nil {
			return badRequest("Invalid requests[%d]: %v", i, err)
		}
	}
	f.grids = draft.grids
	return ok(struct {
		ID      string        `json:"spreadsheetId"`
		Replies []sheetsReply `json:"replies"`
	}{f.id, replies})
}

func (f *file) changeGrids(r sheetsRequest, out *sheetsReply) error {
	switch {
	case r.AddSheet != nil:
		title := r.AddSheet.Properties.Title
		if slices.ContainsFunc(f.grids, func(g *grid) bool { return strings.EqualFold(g.title, title) }) {
			return fmt.Errorf("a sheet with the name %q already exists", title)
		}
		g := newGrid(f.grids[len(f.grids)-1].id+7001, title)
		f.grids, out.AddSheet = append(f.grids, g), new(g.describe())
		return nil
	case r.AppendDimension != nil && r.AppendDimension.Dimension == "ROWS":
		return f.onGrid(r.AppendDimension.SheetID, func(g *grid) error { g.height += r.AppendDimension.Length; return nil })
	case r.DeleteDimension != nil && r.DeleteDimension.Range.Dimension == "ROWS":
		rows := r.DeleteDimension.Range
		return f.onGrid(rows.SheetID, func(g *grid) error { return g.deleteRows(rows.Start, rows.End) })
	case r.DeleteRange != nil && r.DeleteRange.Shift == "ROWS":
		return f.onGrid(r.DeleteRange.Range.SheetID, func(g *grid) error { g.deleteCells(r.DeleteRange.Range.area()); return nil })
	case r.AddNamedRange != nil:
		return f.nameRange(r.AddNamedRange.NamedRange)
	case r.UpdateNamedRange != nil && r.UpdateNamedRange.Fields != "":
		named := r.UpdateNamedRange.NamedRange
		for _, g := range f.grids {
			if i := slices.IndexFunc(g.names, func(n namedRange) bool { return n.id == named.ID }); i >= 0 {
				g.names = slices.Delete(g.names, i, i+1)
				return f.nameRange(named)
			}
		}
		return fmt.Errorf("no named range with id %q", named.ID)
	}
	return errors.New("the sandbox does not know this request")
}

func (f *file) onGrid(id int, change func(*grid) error) error {
	if i := slices.IndexFunc(f.grids, func(g *grid) bool { return g.id == id }); i >= 0 {
		return change(f.grids[i])
	}
	return fmt.Errorf("no grid with id: %d", id)
}

func (f *file) nameRange(named namedRangeJSON) error {
	for _, g := range f.grids {
		if slices.ContainsFunc(g.names, func(n namedRange) bool { return strings.EqualFold(n.name, named.Name) }) {
			return fmt.Errorf("a named range with the name %q already exists", named.Name)
		}
	}
	return f.onGrid(named.Range.SheetID, func(g *grid) error {
		g.names = append(g.names, namedRange{cmp.Or(named.ID, randomID("range-")), named.Name, named.Range.area()})
		return nil
	})
}

func batchUpdateValues(c *call, f *file) reply {
	var in struct {
		Option string       `json:"valueInputOption"`
		Data   []valueRange `json:"data"`
	}
	if refusal := c.decode(&in); refusal != nil {
		return *refusal
	}
	draft := f.draft()
	for _, data := range in.Data {
		g, a, refusal := draft.locate(data.Range)
		if refusal = cmp.Or(refusal, checkValues(in.Option, data.Values)); refusal != nil {
			return *refusal
		}
		if out := updateValues(c, g, a, data.Values, in.Option == "USER_ENTERED"); out.status != http.StatusOK {
			return out
		}
	}
	f.grids = draft.grids
	return ok(struct {
		ID string `json:"spreadsheetId"`
	}{f.id})
}
