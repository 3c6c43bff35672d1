package pages

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/grantd/grantd/internal/action"
	"github.com/grantd/grantd/internal/action/google"
)

const (
	filesPerPage = 25
	maxListed    = 500 // past this, searching is the better way
	shownRows    = 100
	shownColumns = 52
	shownAbove   = 10 // rows up to the one that was just written
)

type sheetsPanel struct {
	google.Defaults
	Default  google.ListedFile // the default spreadsheet; it has no name if it is not listed
	Listing  google.Listing    // the stored list, or with Searched, the matches
	Searched bool
	Tabs     []google.Sheet
	Cells    *cellsResult
	Row      []rowField // the test row, once the tab's header is known
	NoHeader bool
}

// HasMore reports whether the list can be made longer.
func (s *sheetsPanel) HasMore() bool {
	return s.Listing.NextPageToken != "" && len(s.Listing.Files) < maxListed
}

func (s *sheetsPanel) load(v *visit, name string) (err error) {
	s.Row = typedRow(v.form)
	if err = v.p.Credentials.Settings(v.ctx, v.caller, name, &s.Defaults); err != nil {
		return err
	}
	err = v.p.Credentials.Listing(v.ctx, v.caller, name, &s.Listing)
	if i := indexOfFile(s.Listing.Files, s.SpreadsheetID); i >= 0 {
		s.Default = s.Listing.Files[i]
	}
	return err
}

func indexOfFile(files []google.ListedFile, id string) int {
	return slices.IndexFunc(files, func(f google.ListedFile) bool { return f.ID == id })
}

// findSpreadsheets adds a page of spreadsheets to a list, replacing those that it already has.
func (t trying) findSpreadsheets(listing *google.Listing, search, pageToken string) error {
	page, err := run[google.Files](t, "drive.list", google.ListFilesInput{Type: "spreadsheet", Search: search, Limit: filesPerPage, PageToken: pageToken})
	if err != nil {
		return err
	}
	for _, f := range page.Files {
		listing.Files = slices.DeleteFunc(listing.Files, func(listed google.ListedFile) bool { return listed.ID == f.ID })
		listing.Files = append(listing.Files, google.ListedFile{ID: f.ID, Name: f.Name, ModifiedAt: f.ModifiedTime, Link: f.WebViewLink})
	}
	listing.NextPageToken = page.NextPageToken
	return nil
}

func (t trying) spreadsheet(idOrLink string) (google.Spreadsheet, google.ListedFile, error) {
	s, err := run[google.Spreadsheet](t, "sheets.get", google.SpreadsheetInput{SpreadsheetID: idOrLink})
	file := google.ListedFile{ID: s.SpreadsheetID, Name: s.Title, Link: s.WebViewLink}
	// Sheets may leave the key out of its own link, and the file does not open without it.
	if ref, err := action.ParseFileRef("spreadsheet_id", idOrLink); err == nil && ref.ResourceKey != "" {
		file.Link = "https://docs.google.com/spreadsheets/d/" + file.ID + "/edit?resourcekey=" + ref.ResourceKey
	}
	return s, file, err
}

// searchSpreadsheets takes a pasted link too, which needs no access to Drive.
func (s *panels) searchSpreadsheets(t trying) (err error) {
	var matches google.Listing
	switch q := strings.TrimSpace(t.form.Get("q")); {
	case q == "":
		return nil
	case strings.Contains(q, "/d/"):
		matches.Files = make([]google.ListedFile, 1)
		_, matches.Files[0], err = t.spreadsheet(q)
	default:
		err = t.findSpreadsheets(&matches, q, t.form.Get("page"))
	}
	if err == nil {
		s.Sheets.Listing, s.Sheets.Searched = matches, true
	}
	return err
}

// refreshList reads the stored list afresh, or with "more", its next page.
func refreshList(t trying) (query, message string, err error) {
	var stored sheetsPanel
	if err := stored.load(t.visit, t.conn.Name); err != nil {
		return "", "", err
	}
	listing := google.Listing{ListedAt: time.Now().UTC()}
	if t.form.Has("more") {
		if listing = stored.Listing; !stored.HasMore() {
			return "try=list", "", nil
		}
	}
	if err := t.findSpreadsheets(&listing, "", listing.NextPageToken); err != nil {
		return "", "", err
	}
	query = "try=list"
	if known := len(stored.Listing.Files); t.form.Has("more") && known < len(listing.Files) {
		query = "try=list#file-" + listing.Files[known].ID
	}
	// The list is also where the default's name comes from.
	if stored.Default.ID != "" && indexOfFile(listing.Files, stored.Default.ID) < 0 {
		listing.Files = slices.Insert(listing.Files, 0, stored.Default)
	}
	return query, "", t.p.Credentials.SetListing(t.ctx, t.caller, t.conn.Grant, listing)
}

// pickDefault sets the default spreadsheet, and the given tab or else its first.
func pickDefault(t trying) (query, message string, err error) {
	ref, err := action.ParseFileRef("spreadsheet_id", t.form.Get("spreadsheet_id"))
	if err != nil {
		return "", "", err
	}
	spreadsheet, file, err := t.spreadsheet(t.form.Get("spreadsheet_id"))
	if err != nil {
		return "", "", err
	}
	tab, err := spreadsheet.TabTitle(t.form.Get("tab"))
	if err != nil {
		return "", "", err
	}
	var stored sheetsPanel
	if err := stored.load(t.visit, t.conn.Name); err != nil {
		return "", "", err
	}
	if ref.ResourceKey == "" && file.ID == stored.SpreadsheetID { // only the tab changes
		ref.ResourceKey = stored.ResourceKey
	}
	if listing := stored.Listing; indexOfFile(listing.Files, file.ID) < 0 {
		listing.Files = slices.Insert(listing.Files[:min(len(listing.Files), 2*maxListed)], 0, file)
		if err := t.p.Credentials.SetListing(t.ctx, t.caller, t.conn.Grant, listing); err != nil {
			return "", "", err
		}
	}
	if query = "try=row"; !t.form.Has("tab") && len(spreadsheet.Sheets) > 1 {
		query = "try=tabs"
	}
	return query, fmt.Sprintf("Workflows now use the tab “%s” of “%s”, unless they name another.", tab, file.Name),
		t.p.Credentials.SetSettings(t.ctx, t.caller, t.conn.Name, google.Defaults{SpreadsheetID: file.ID, Sheet: tab, ResourceKey: ref.ResourceKey})
}

func (s *panels) listTabs(t trying) error {
	spreadsheet, file, err := t.spreadsheet("")
	if err == nil {
		s.Sheets.Default, s.Sheets.Tabs = file, spreadsheet.Sheets
	}
	return err
}

type cellsResult struct {
	Range   string
	Columns []string
	Rows    []cellsRow
	Cut     bool
}

type cellsRow struct {
	Number int
	Cells  []google.Cell
}

func (s *panels) readCells(t trying) error {
	found, err := run[google.Values](t, "sheets.read", google.ReadInput{Range: cmp.Or(strings.TrimSpace(t.form.Get("range")), "A1:Z20")})
	if err != nil {
		return err
	}
	result := &cellsResult{Range: found.Range}
	if rows := found.Values; len(rows) > 0 {
		var first int
		result.Columns, first = google.Origin(found.Range, min(len(rows[0]), shownColumns))
		result.Cut = len(rows) > shownRows || len(rows[0]) > shownColumns
		for i, cells := range rows[:min(len(rows), shownRows)] {
			result.Rows = append(result.Rows, cellsRow{first + i, cells[:len(result.Columns)]})
		}
	}
	s.Sheets.Cells = result
	return nil
}
