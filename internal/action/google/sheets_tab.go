package google

import (
	"cmp"
	"context"
	"errors"
	"strconv"
	"strings"

	"google.golang.org/api/googleapi"
	"google.golang.org/api/sheets/v4"
)

// TabInput names a tab of a spreadsheet.
type TabInput struct {
	SpreadsheetInput
	Sheet string `json:"sheet,omitempty" jsonschema:"The tab's name. Leave it out for the connection's default tab, or else the first."`
}

// tab is where a values action works.
type tab struct {
	sheetsClient
	spreadsheetID, title string
}

// open settles which tab is meant, and which of its cells. In order: the tab
// that the range or "sheet" names, the one that a pasted link points at, the
// default tab if this is the default spreadsheet, the first visible tab.
func (in TabInput) open(ctx context.Context, c sheetsClient, a1 string) (t tab, cells string, err error) {
	named, cells, err := splitRange(a1)
	if err != nil {
		return t, "", err
	}
	if couldBeName(a1) && !strings.EqualFold(named, in.Sheet) {
		spreadsheet, err := getSpreadsheet(ctx, c, in.SpreadsheetInput)
		if err != nil {
			return t, "", err
		}
		if found, ok := spreadsheet.namedRange(named); ok {
			named, cells, _ = splitRange(found.Range)
		}
	}
	if named != "" && in.Sheet != "" && !strings.EqualFold(named, in.Sheet) {
		return t, "", invalid(`"range" names the tab %.100q, but "sheet" is %.100q. Give only cells in "range", such as A1:C10.`, named, in.Sheet)
	}
	file, err := in.file(c)
	if err != nil {
		return t, "", err
	}
	t = tab{c, file.ID, cmp.Or(named, in.Sheet)}
	if d := defaultsOf(c.conn); t.title == "" && file.TabID == "" && file.ID == d.SpreadsheetID {
		t.title = d.Sheet
	}
	if t.title != "" {
		return t, cells, nil
	}
	spreadsheet, err := getSpreadsheet(ctx, c, SpreadsheetInput{file.ID})
	if err != nil {
		return t, "", err
	}
	t.title, err = spreadsheet.TabTitle(file.TabID)
	return t, cells, err
}

// TabTitle names the tab with the given gid, or with none, the first visible tab.
func (s Spreadsheet) TabTitle(gid string) (string, error) {
	for _, sheet := range s.Sheets {
		if gid == strconv.FormatInt(sheet.ID, 10) || gid == "" && !sheet.Hidden {
			return sheet.Title, nil
		}
	}
	return "", s.lacks("that the link points at")
}

func (s Spreadsheet) lacks(which string) error {
	titles := make([]string, len(s.Sheets))
	for i, sheet := range s.Sheets {
		titles[i] = sheet.Title
	}
	p := rejected(reasonTabNotFound, `The spreadsheet has no tab %s. Its tabs are %s: name one in "sheet", or pick another default on the connection's page.`, which, quotedList(titles))
	var names []string
	for _, named := range s.NamedRanges {
		names = append(names, named.Name)
	}
	if names != nil {
		p.Detail += " Its named ranges are " + quotedList(names) + "."
	}
	return p
}

// a1 is the full name of some of the tab's cells, or with none, of all.
func (t tab) a1(cells string) string {
	if cells == "" {
		return quoteTab(t.title)
	}
	return quoteTab(t.title) + "!" + cells
}

// sendToTab is send, with the tabs that do exist named when this one does not.
func sendToTab[T any](ctx context.Context, t tab, e effect, do func(...googleapi.CallOption) (T, error)) (T, error) {
	result, err := send(ctx, t.session, e, do)
	if hasReason(err, reasonTabNotFound) {
		if spreadsheet, failed := getSpreadsheet(ctx, t.sheetsClient, SpreadsheetInput{t.spreadsheetID}); failed == nil {
			err = spreadsheet.lacks("named " + quotedList([]string{t.title}))
		}
	}
	return result, err
}

// describe asks for the tab's id and size, which requests that change the grid need.
func (t tab) describe(ctx context.Context) (Spreadsheet, Sheet, error) {
	spreadsheet, err := getSpreadsheet(ctx, t.sheetsClient, SpreadsheetInput{t.spreadsheetID})
	if err != nil {
		return spreadsheet, Sheet{}, err
	}
	sheet, found := spreadsheet.sheetNamed(t.title)
	if !found {
		return spreadsheet, sheet, spreadsheet.lacks("named " + quotedList([]string{t.title}))
	}
	return spreadsheet, sheet, nil
}

func (s Spreadsheet) sheetNamed(title string) (Sheet, bool) {
	for _, sheet := range s.Sheets {
		if strings.EqualFold(sheet.Title, title) {
			return sheet, true
		}
	}
	return Sheet{}, false
}

// change makes several changes to the spreadsheet, all or none.
func (t tab) change(ctx context.Context, e effect, requests ...*sheets.Request) (*sheets.BatchUpdateSpreadsheetResponse, error) {
	return send(ctx, t.session, e, t.service.Spreadsheets.
		BatchUpdate(t.spreadsheetID, &sheets.BatchUpdateSpreadsheetRequest{Requests: requests}).Context(ctx).Do)
}

// gridRange is an area of the tab as requests take it.
func (s Sheet) gridRange(a area) *sheets.GridRange {
	r := &sheets.GridRange{SheetId: s.ID, StartRowIndex: int64(a.top), StartColumnIndex: int64(a.left), ForceSendFields: []string{"SheetId"}}
	if a.bottom != unbounded {
		r.EndRowIndex, r.ForceSendFields = int64(a.bottom+1), append(r.ForceSendFields, "StartRowIndex")
	}
	if a.right != unbounded {
		r.EndColumnIndex, r.ForceSendFields = int64(a.right+1), append(r.ForceSendFields, "StartColumnIndex")
	}
	return r
}

// oneMoreRow adds an empty row to the end of the grid.
func (s Sheet) oneMoreRow() *sheets.Request {
	return &sheets.Request{AppendDimension: &sheets.AppendDimensionRequest{SheetId: s.ID, Dimension: "ROWS", Length: 1, ForceSendFields: []string{"SheetId"}}}
}

// AddTabInput is the input of sheets.add_tab.
type AddTabInput struct {
	SpreadsheetInput
	Title string `json:"title" jsonschema:"The new tab's name, which no other tab may have."`
}

func addTab(ctx context.Context, c sheetsClient, in AddTabInput) (Sheet, error) {
	if strings.TrimSpace(in.Title) == "" {
		return Sheet{}, invalid(`"title" must not be blank.`)
	}
	file, err := in.file(c)
	if err != nil {
		return Sheet{}, err
	}
	done, err := tab{c, file.ID, in.Title}.change(ctx, adds,
		&sheets.Request{AddSheet: &sheets.AddSheetRequest{Properties: &sheets.SheetProperties{Title: in.Title}}})
	if err != nil {
		return Sheet{}, err
	}
	if len(done.Replies) == 0 {
		return Sheet{}, c.outcomeUnknown(adds, errors.New("the reply has no tab"))
	}
	return sheetFrom(orZero(orZero(orZero(done.Replies[0]).AddSheet).Properties)), nil
}
