package google

import (
	"cmp"
	"context"
	"strings"

	"google.golang.org/api/sheets/v4"

	"github.com/grantd/grantd/internal/action"
	"github.com/grantd/grantd/internal/problem"
)

var sheetsAPI = api{set: "sheets", name: "Google Sheets", thing: "spreadsheet", missing: reasonFileNotFound}

type sheetsClient = client[sheets.Service]

func sheetsActions() action.Table {
	write := scopes("spreadsheets", "drive.file", "drive")
	read := scopes("spreadsheets", "spreadsheets.readonly", "drive.file", "drive.readonly", "drive")
	return action.Table{
		define(sheetsAPI, sheets.NewService, action.Spec{
			ID: "sheets.get", Scopes: read, ReadOnly: true,
			Description: "Get a spreadsheet's title, tabs and named ranges.",
		}, getSpreadsheet),
		define(sheetsAPI, sheets.NewService, action.Spec{
			ID: "sheets.read", Scopes: read, ReadOnly: true,
			Description: "Read a tab or a range of a spreadsheet, as rows or as records keyed by the header row.",
		}, readValues),
		define(sheetsAPI, sheets.NewService, action.Spec{
			ID: "sheets.append", Scopes: write,
			Description: "Add rows below a spreadsheet's table, given as rows or as records keyed by the header row. Nothing is overwritten.",
		}, appendValues),
		define(sheetsAPI, sheets.NewService, action.Spec{
			ID: "sheets.find", Scopes: read, ReadOnly: true,
			Description: "Find the rows of a spreadsheet's table whose cells equal the given values, with their row numbers.",
		}, findRows),
		define(sheetsAPI, sheets.NewService, action.Spec{
			ID: "sheets.upsert", Scopes: write, Destructive: true, Idempotent: true,
			Description: "Update the rows of a spreadsheet's table by a key column, and add the records that have no row yet. Formulas are kept.",
		}, upsertRecords),
		define(sheetsAPI, sheets.NewService, action.Spec{
			ID: "sheets.delete_rows", Scopes: write, Destructive: true,
			Description: "Delete rows of a spreadsheet's table, by their cells or by number. The rows below move up.",
		}, deleteRows),
		define(sheetsAPI, sheets.NewService, action.Spec{
			ID: "sheets.update", Scopes: write, Destructive: true, Idempotent: true,
			Description: "Overwrite a range of a spreadsheet.",
		}, updateValues),
		define(sheetsAPI, sheets.NewService, action.Spec{
			ID: "sheets.clear", Scopes: write, Destructive: true, Idempotent: true,
			Description: "Empty a range of a spreadsheet, keeping its formatting.",
		}, clearValues),
		define(sheetsAPI, sheets.NewService, action.Spec{
			ID: "sheets.create", Scopes: write,
			Description: "Create a spreadsheet in the connected account's Drive.",
		}, createSpreadsheet),
		define(sheetsAPI, sheets.NewService, action.Spec{
			ID: "sheets.add_tab", Scopes: write,
			Description: "Add an empty tab to a spreadsheet.",
		}, addTab),
		define(sheetsAPI, sheets.NewService, action.Spec{
			ID: "sheets.name_range", Scopes: write, Destructive: true, Idempotent: true,
			Description: "Give a range of a spreadsheet a name, or move that name to it. The name then works wherever a range is taken.",
		}, nameRange),
	}
}

// SpreadsheetInput names a spreadsheet; it is the input of sheets.get.
type SpreadsheetInput struct {
	SpreadsheetID string `json:"spreadsheet_id,omitempty" jsonschema:"The spreadsheet's id or link. Leave it out for the connection's default spreadsheet."`
}

// Spreadsheet is the output of sheets.get and sheets.create.
type Spreadsheet struct {
	SpreadsheetID string       `json:"spreadsheet_id"`
	Title         string       `json:"title"`
	WebViewLink   string       `json:"web_view_link"`
	Sheets        []Sheet      `json:"sheets" jsonschema:"The tabs that hold cells, in order."`
	NamedRanges   []NamedRange `json:"named_ranges" jsonschema:"Each name works wherever a range is taken."`
}

// Sheet is one tab of a spreadsheet.
type Sheet struct {
	ID      int64  `json:"id" jsonschema:"The gid in the tab's link."`
	Title   string `json:"title"`
	Hidden  bool   `json:"hidden"`
	Rows    int64  `json:"rows" jsonschema:"The size of the grid, empty rows included."`
	Columns int64  `json:"columns"`
}

const spreadsheetFields = "spreadsheetId,spreadsheetUrl,properties(title),sheets(properties(sheetId,title,hidden,gridProperties)),namedRanges"

func spreadsheetFrom(s *sheets.Spreadsheet) Spreadsheet {
	out := Spreadsheet{SpreadsheetID: s.SpreadsheetId, Title: orZero(s.Properties).Title, WebViewLink: s.SpreadsheetUrl, Sheets: []Sheet{}}
	for _, tab := range s.Sheets {
		if p := orZero(orZero(tab).Properties); p.GridProperties != nil { // a chart on its own tab has no grid
			out.Sheets = append(out.Sheets, sheetFrom(p))
		}
	}
	out.NamedRanges = namedRangesFrom(s.NamedRanges, out.Sheets)
	return out
}

func sheetFrom(p *sheets.SheetProperties) Sheet {
	size := orZero(p.GridProperties)
	return Sheet{p.SheetId, p.Title, p.Hidden, size.RowCount, size.ColumnCount}
}

// file is the spreadsheet that was named, or else the connection's default.
func (in SpreadsheetInput) file(c sheetsClient) (action.FileRef, error) {
	d := defaultsOf(c.conn)
	text := cmp.Or(in.SpreadsheetID, d.SpreadsheetID)
	if text == d.SpreadsheetID {
		c.files.addKey(text, d.ResourceKey)
	}
	if text == "" {
		return action.FileRef{}, problem.New(problem.SheetNotSelected,
			`%s has no default spreadsheet. Pass "spreadsheet_id", or pick a default on the connection's page.`, c.conn.Name)
	}
	return c.fileRef("spreadsheet_id", text)
}

func getSpreadsheet(ctx context.Context, c sheetsClient, in SpreadsheetInput) (Spreadsheet, error) {
	file, err := in.file(c)
	if err != nil {
		return Spreadsheet{}, err
	}
	found, err := send(ctx, c.session, reads, c.service.Spreadsheets.Get(file.ID).Fields(spreadsheetFields).Context(ctx).Do)
	if err != nil {
		return Spreadsheet{}, err
	}
	return spreadsheetFrom(found), nil
}

// CreateSpreadsheetInput is the input of sheets.create.
type CreateSpreadsheetInput struct {
	Title  string   `json:"title" jsonschema:"The new spreadsheet's name."`
	Sheets []string `json:"sheets,omitempty" jsonschema:"Names for its tabs. By default it has one, named in the account's language."`
}

func createSpreadsheet(ctx context.Context, c sheetsClient, in CreateSpreadsheetInput) (Spreadsheet, error) {
	if strings.TrimSpace(in.Title) == "" {
		return Spreadsheet{}, invalid(`"title" must not be blank.`)
	}
	request := &sheets.Spreadsheet{Properties: &sheets.SpreadsheetProperties{Title: in.Title}}
	for _, title := range in.Sheets {
		request.Sheets = append(request.Sheets, &sheets.Sheet{Properties: &sheets.SheetProperties{Title: title}})
	}
	created, err := send(ctx, c.session, adds, c.service.Spreadsheets.Create(request).Fields(spreadsheetFields).Context(ctx).Do)
	if err != nil {
		return Spreadsheet{}, err
	}
	return spreadsheetFrom(created), nil
}
