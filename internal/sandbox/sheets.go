package sandbox

import (
	"cmp"
	"slices"
	"unicode/utf8"
)

// FirstTab is the name of a new spreadsheet's tab. The sample accounts speak
// Spanish to Google, so that nothing gets away with assuming Sheet1.
const FirstTab = "Hoja 1"

const maxCellLength = 50000

func (s *Sandbox) routeSheets() {
	e := editor{mimeSpreadsheet, mimeXLSX, "spreadsheets"}
	const values = "/v4/spreadsheets/{id}/values/{range}"
	s.route("POST /v4/spreadsheets", method{"sheets.create", e.writeScopes(), s.createSpreadsheet})
	s.route("GET /v4/spreadsheets/{id}", s.open(e, "sheets.get", false, describeSpreadsheet))
	s.route("GET "+values, s.open(e, "sheets.values.get", false, inRange(getValues)))
	s.route("PUT "+values, s.open(e, "sheets.values.update", true, inRange(withValues(updateValues))))
	s.route("POST /v4/spreadsheets/{id}/values:batchUpdate", s.open(e, "sheets.values.batchUpdate", true, batchUpdateValues))
	s.routeVerbs("POST /v4/spreadsheets/{id}", "id", map[string]method{"batchUpdate": s.open(e, "sheets.batchUpdate", true, updateSpreadsheet)})
	s.routeVerbs("POST "+values, "range", map[string]method{
		"append": s.open(e, "sheets.values.append", true, inRange(withValues(appendValues))),
		"clear":  s.open(e, "sheets.values.clear", true, inRange(clearValues)),
	})
}

type spreadsheet struct {
	ID         string `json:"spreadsheetId"`
	URL        string `json:"spreadsheetUrl"`
	Properties struct {
		Title string `json:"title"`
	} `json:"properties"`
	Sheets      []sheet          `json:"sheets"`
	NamedRanges []namedRangeJSON `json:"namedRanges,omitempty"`
}

type sheet struct {
	Properties struct {
		ID     int    `json:"sheetId"`
		Title  string `json:"title"`
		Type   string `json:"sheetType"`
		Hidden bool   `json:"hidden,omitempty"`
		Grid   struct {
			Rows    int `json:"rowCount"`
			Columns int `json:"columnCount"`
		} `json:"gridProperties"`
	} `json:"properties"`
}

type valueRange struct {
	Range          string  `json:"range"`
	MajorDimension string  `json:"majorDimension"`
	Values         [][]any `json:"values,omitempty"`
}

type updates struct {
	Range string `json:"updatedRange"`
	Rows  int    `json:"updatedRows,omitempty"`
}

func describeSpreadsheet(_ *call, f *file) reply {
	out := spreadsheet{ID: f.id, URL: f.link(), Sheets: make([]sheet, len(f.grids))}
	out.Properties.Title = f.name
	for i, g := range f.grids {
		out.Sheets[i], out.NamedRanges = g.describe(), append(out.NamedRanges, g.describeNames()...)
	}
	return ok(out)
}

func (g *grid) describe() (out sheet) {
	p := &out.Properties
	p.ID, p.Title, p.Type, p.Hidden, p.Grid.Rows, p.Grid.Columns = g.id, g.title, "GRID", g.hidden, g.height, g.width
	return out
}

func (s *Sandbox) createSpreadsheet(c *call) reply {
	var in spreadsheet
	if refusal := c.decode(&in); refusal != nil {
		return *refusal
	}
	var grids []*grid
	for i, tab := range grown(in.Sheets, 1) {
		title := cmp.Or(tab.Properties.Title, FirstTab)
		if slices.ContainsFunc(grids, func(g *grid) bool { return g.title == title }) {
			return badRequest("A sheet with the name %q already exists.", title)
		}
		grids = append(grids, newGrid(i*7001, title))
	}
	f := s.createFile(c, cmp.Or(in.Properties.Title, "Hoja de cálculo sin título"), mimeSpreadsheet)
	f.grids = grids
	return describeSpreadsheet(c, f)
}

func inRange(run func(*call, *grid, area) reply) func(*call, *file) reply {
	return func(c *call, f *file) reply {
		g, a, refusal := f.locate(c.PathValue("range"))
		if refusal != nil {
			return *refusal
		}
		return run(c, g, a)
	}
}

func withValues(run func(c *call, g *grid, a area, values [][]any, parse bool) reply) func(*call, *grid, area) reply {
	return func(c *call, g *grid, a area) reply {
		var in valueRange
		option, refusal := c.query.Get("valueInputOption"), c.decode(&in)
		if refusal = cmp.Or(refusal, checkValues(option, in.Values)); refusal != nil {
			return *refusal
		}
		return run(c, g, a, in.Values, option == "USER_ENTERED")
	}
}

func checkValues(option string, values [][]any) (refusal *reply) {
	if option != "RAW" && option != "USER_ENTERED" {
		return new(badRequest("'valueInputOption' is required but not specified"))
	}
	for _, value := range slices.Concat(values...) {
		switch value := value.(type) {
		case []any, map[string]any:
			return new(badRequest("Invalid values: a cell holds a list or a struct."))
		case string:
			if utf8.RuneCountInString(value) > maxCellLength {
				return new(badRequest("Your input contains more than the maximum of %d characters in a single cell.", maxCellLength))
			}
		}
	}
	return nil
}

func getValues(c *call, g *grid, a area) reply {
	option := c.query.Get("valueRenderOption")
	if !slices.Contains([]string{"", "FORMATTED_VALUE", "UNFORMATTED_VALUE", "FORMULA"}, option) {
		return badRequest("Invalid value at 'value_render_option': %q", option)
	}
	return ok(valueRange{g.name(a), "ROWS", g.read(a, option)})
}

func updateValues(_ *call, g *grid, a area, values [][]any, parse bool) reply {
	isAnchor := a.top == a.bottom && a.left == a.right
	for i, row := range values {
		if last := a.left + max(len(row), 1) - 1; !isAnchor && !a.contains(a.top+i, last) {
			return badRequest("Requested writing within range [%s], but tried writing to [%s]", g.name(a), cellName(a.top+i, last))
		}
	}
	return ok(updates{g.name(g.write(a.top, a.left, values, parse)), len(values)})
}

func appendValues(c *call, g *grid, a area, values [][]any, parse bool) reply {
	var out struct {
		TableRange string  `json:"tableRange,omitempty"`
		Updates    updates `json:"updates"`
	}
	top, left := a.top, a.left
	if table, found := g.lastTable(a); found {
		top, left, out.TableRange = table.bottom+1, table.left, g.name(table)
	}
	if c.query.Get("insertDataOption") == "INSERT_ROWS" {
		g.insertRows(top, len(values))
	}
	out.Updates = updates{g.name(g.write(top, left, values, parse)), len(values)}
	return ok(out)
}

func clearValues(_ *call, g *grid, a area) reply {
	g.each(a, func(_, _ int, c *cell) { *c = cell{} })
	return ok(struct {
		ClearedRange string `json:"clearedRange"`
	}{g.name(a)})
}
