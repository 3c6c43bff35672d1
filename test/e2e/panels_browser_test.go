package e2e

import (
	"strings"
	"testing"

	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/sandbox"
	"github.com/grantd/grantd/test/apptest"
)

func TestBrowserMembersShareASpreadsheetUntilDisconnect(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.AddUser(apptest.Org, colleagueEmail, org.Member)
		wantRow := func(b *apptest.Browser) {
			t.Helper()
			wantEqual(t, "the last row", strings.Fields(b.Text(".cells tbody tr:last-child")), []string{"3", "=1+1", "007", "Lind,", "Bo", "🎉"})
		}

		first := w.Browser().WithoutScripts().SignIn(apptest.MemberEmail)
		first.Press("Connect Google Sheets").Press("Continue to").WantText("This is a sandbox").Press("Allow")
		first.Open(sheetsPage).WantText(sandbox.Ana, "Not listed yet").WantNoText("Sales leads")
		first.Press("Refresh list").WantText("Sales leads", "25 spreadsheets so far").WantNoText("Weekly report 1\n")
		first.Press("Load more").WantText("34 spreadsheets,", "Weekly report 1\n")
		first.Press("Use: Sales leads").Select("Tab", "Bo's Q1!").Press("Use this tab")
		first.Fill("Deal", "=1+1").Fill("Won", "007 Lind, Bo 🎉").Press("Append row").WantText("The row was added")
		wantRow(first.Fill("Read a range", "A1:D10").Press("Read"))
		reads := w.Google.Calls("sheets.values.get")
		first.Press("Read")
		wantEqual(t, "reads when the same range is asked for again", w.Google.Calls("sheets.values.get"), reads+1)

		listings := w.Google.Calls("drive.files.list")
		second := w.Browser().SignIn(colleagueEmail).Open(sheetsPage).WantText("34 spreadsheets,")
		wantEqual(t, "the default", second.Text("#default"), "Sales leads · Bo's Q1!")
		wantEqual(t, "calls to Drive", w.Google.Calls("drive.files.list"), listings)
		wantRow(second.Press("Read"))

		// Each time, the second member still has the page open when the first disconnects.
		for i, use := range []func(){
			func() { second.Press("Refresh list") },
			func() { second.Press("Read") },
			func() { second.Fill("Item", "too late").Press("Append row") },
		} {
			if i > 0 {
				first.Press("Connect Google Sheets").Press("Continue to").Press("Allow")
				second.Open(sheetsPage).WantText("Not listed yet").WantNoText("Sales leads").Press("Refresh list").Press("Use: Budget")
			}
			first.Open(sheetsPage).Press("Disconnect").Press("Disconnect")
			use()
			second.WantText("google_sheets_token is not connected", "connect it")
			w.Eventually("Google is told", func() bool { return w.Google.Calls("oauth.revoke") == i+1 })
		}
		wantEqual(t, "rows appended", w.Google.Calls("sheets.values.append"), 1)
	})
}
