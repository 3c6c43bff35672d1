package e2e

import (
	"net/http"
	"strings"
	"testing"

	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/sandbox"
	"github.com/grantd/grantd/internal/store/storetest"
	"github.com/grantd/grantd/test/apptest"
)

func TestBrowserTwoMembersConnectPersonalCalendars(t *testing.T) {
	t.Parallel()
	w := apptest.New(t, storetest.SQLite(t))
	w.AddUser(apptest.Org, colleagueEmail, org.Member)
	b, key := w.Browser().WithoutScripts(), personalKey(w)
	for _, c := range []struct{ member, pick, account, other string }{
		{apptest.MemberEmail, "AAna", sandbox.Ana, sandbox.Ben}, {colleagueEmail, "BBen", sandbox.Ben, sandbox.Ana},
	} {
		b.SignIn(c.member).Press("Connect Google Calendar").Press("For me").WantText("Only you").Press("Continue to").Toggle(c.pick).Press("Allow")
		b.WantText("Connected as "+c.account, "Mine").WantNoText(c.other)
		b.Toggle("Account menu").Press("Sign out")
	}
	for member, account := range map[string]string{apptest.MemberEmail: sandbox.Ana, colleagueEmail: sandbox.Ben} {
		day := w.As(key, http.MethodPost, "/v1/credentials/google_calendar_token/actions/calendar.events", "{}", "Grantd-User", member).WantText("Stand-up")
		wantEqual(t, "whose day "+member+" has", []bool{strings.Contains(day.Body, sandbox.Ana), strings.Contains(day.Body, sandbox.Ben)},
			[]bool{account == sandbox.Ana, account == sandbox.Ben})
	}
	b.SignIn(colleagueEmail).Press("Google Calendar").WantText("assistant", "1 request this week")
}

func TestBrowserGuidesAMemberOnPagesThatAreAccessible(t *testing.T) {
	t.Parallel()
	w := apptest.New(t, storetest.SQLite(t))
	addAdmin(w)
	b := w.Browser().SignIn(adminEmail).WantText("Make your first connection").WantAccessible()
	b.Search("sheets").Press("Connect Google Sheets").WantAccessible().Press("Continue to").Press("Allow")
	b.WantText("choose the spreadsheet").WantAccessible().Press("Use: Sales leads")
	b.Press("Use this tab").Fill("Name", "Chairs, 4").Press("Append row").WantText("The row was added", "Chairs, 4")
	b.Fill("Label", "Finance").Press("Save label").Press("Test connection").WantText("The test passed", "Finance")
	for tab, code := range map[string]string{"Go": "HTTPClient(", "Python": "grantd.get(", "TypeScript": "await grantd.get(", "MCP": `"credential": `} {
		b.Toggle(tab).WantText(code + `"google_sheets_token"`).WantNoText("curl -H")
	}
	b.Press("Add a test row").WantAccessible()

	b.SetDark(true).Resize(375, 700)
	b.WantAccessible().Press("Reconnect").Toggle("BBen").Press("Allow").WantText("Another account came back").WantAccessible()
	b.Toggle("Add it as a second").Press("Continue").WantText("google_sheets_token_2")
	w.Google.RevokeAccount(sandbox.Ben)
	w.Refresh("google_sheets_token_2").Want(http.StatusConflict)
	b.Press("Integrations").WantAccessible().Search("finance").WantNoText(sandbox.Ben).Search("ben@").Press("Needs reconnecting 1")
	b.Press("Reconnect: google_sheets_token_2").Press("Allow").WantText("Connected as " + sandbox.Ben)

	b.Resize(820, 700)
	b.WantAccessible().Press("Open").Press("Disconnect").WantAccessible().Press("Disconnect")
	b.Press("Add a connection").Press("Hide providers").Press("Hide Gmail").WantAccessible().Press("Done")
	if strings.Contains(b.Text(".cards"), "Gmail") {
		t.Error("Gmail is still offered")
	}
	b.Open(connectionPages + "google_docs_token").WantAccessible().Press("Connect Google Docs").WantText("For the org")
}
