package google

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/action"
	"github.com/grantd/grantd/internal/credential"
	"github.com/grantd/grantd/internal/text"
)

// Defaults are the spreadsheet and tab that a connection's actions use when they name none.
type Defaults struct {
	SpreadsheetID string `json:"spreadsheet_id"`
	Sheet         string `json:"sheet"`
	ResourceKey   string `json:"resource_key,omitempty"` // from the link to an older file, which Google hides without it
}

func (d Defaults) String() string {
	return fmt.Sprintf("spreadsheet %q, tab %q", d.SpreadsheetID, d.Sheet)
}

func defaultsOf(conn *action.Connection) (d Defaults) {
	_ = json.Unmarshal([]byte(conn.Grant.Settings), &d) // only SetDefaults writes them
	return d
}

// SetDefaults stores a connection's defaults, and returns what it stored. The
// spreadsheet may be given as a link. The provider is asked only if that link
// points at a tab, for its name.
func SetDefaults(ctx context.Context, credentials *credential.Service, actions *action.Runner, caller *access.Caller, name string, d Defaults) (Defaults, error) {
	if d.SpreadsheetID == "" && d.Sheet != "" {
		return d, invalid(`A default "sheet" needs a "spreadsheet_id" too. Send both, or neither to clear them.`)
	}
	if d.SpreadsheetID != "" {
		file, err := action.ParseFileRef("spreadsheet_id", d.SpreadsheetID)
		if err != nil {
			return d, err
		}
		input, _ := json.Marshal(SpreadsheetInput{d.SpreadsheetID}) // a string always encodes
		d.SpreadsheetID, d.ResourceKey = file.ID, cmp.Or(file.ResourceKey, d.ResourceKey)
		if d.Sheet == "" && file.TabID != "" && (file.TabID != "0" || caller.Has(access.Use)) {
			out, err := actions.Run(ctx, caller, name, "sheets.get", input)
			if err != nil {
				return d, err
			}
			if d.Sheet, err = out.(Spreadsheet).TabTitle(file.TabID); err != nil {
				return d, err
			}
		}
	}
	if !text.IsLine(d.SpreadsheetID, 512) || !text.IsLine(d.Sheet, 512) || !text.IsLine(d.ResourceKey, 512) {
		return d, invalid("spreadsheet_id, sheet and resource_key are each one line of up to 512 bytes.")
	}
	return d, credentials.SetSettings(ctx, caller, name, d)
}

// Listing is the stored list of spreadsheets to pick the default from.
type Listing struct {
	Files         []ListedFile `json:"files"`
	NextPageToken string       `json:"next_page_token"`
	ListedAt      time.Time    `json:"listed_at"` // zero if there is no list yet
}

func (l Listing) String() string { return fmt.Sprintf("%d files", len(l.Files)) }

// ListedFile is one entry of a Listing.
type ListedFile struct {
	ID         string    `json:"id"`
	Name       string    `json:"name"`
	ModifiedAt time.Time `json:"modified_at"`
	Link       string    `json:"link"`
}

// Ref names the file to an action: by its id, or by its link if that holds a resource key.
func (f ListedFile) Ref() string {
	if ref, err := action.ParseFileRef("link", f.Link); err == nil && ref.ID == f.ID && ref.ResourceKey != "" {
		return f.Link
	}
	return f.ID
}
