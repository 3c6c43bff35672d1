package e2e

import (
	"net/http"
	"strings"
	"testing"

	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/sandbox"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
	"github.com/grantd/grantd/test/storetest"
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
		b.Press("Open").Press("Show today’s events").WantText("Stand-up").WantNoText(c.other)
		b.Toggle("Account menu").Press("Sign out")
	}
	for member, account := range map[string]string{apptest.MemberEmail: sandbox.Ana, colleagueEmail: sandbox.Ben} {
		day := w.As(key, http.MethodPost, "/v1/credentials/google_calendar_token/actions/calendar.events", "{}", "Grantd-User", member).WantText("Stand-up")
		wantEqual(t, "whose day "+member+" has", []bool{strings.Contains(day.Body, sandbox.Ana), strings.Contains(day.Body, sandbox.Ben)},
			[]bool{account == sandbox.Ana, account == sandbox.Ben})
	}
	b.SignIn(colleagueEmail).Press("Google Calendar").WantText("assistant", "1 request this week")
	b.Open(connectionPages + "google_calendar_token@" + apptest.MemberEmail + "?try=events").WantText("no connection at this address")
	b.Open(connectionPages + "google_calendar_token?try=events").WantText("is not connected")
	b.Open(connectionPages + "google_calendar_token/disconnect?user=" + apptest.MemberEmail).WantText("Only an admin")
	w.As(key, http.MethodGet, "/v1/credentials/google_calendar_token", nil).WantProblem(http.StatusNotFound, "not_connected")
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

func TestBrowserFindsAndReplacesAConnectionWithoutScripts(t *testing.T) {
	t.Parallel()
	w := apptest.New(t, storetest.SQLite(t))
	w.Member().Connect("acme")
	copyConnection(w, "acme_token", 30)
	w.Member().Connect("gmail", "personal", "1")
	b := w.Browser().WithoutScripts().SignIn(apptest.MemberEmail)

	b.WantText("1–25 of 32").Press("Next").WantText("26–32 of 32", "gmail_token")
	b.Press("Mine").WantText("1 result", "gmail_token").Press("The org’s").WantText("1–25 of 31")
	b.Fill("Search", "person17@").Enter().WantText("1 result", "acme_token_17")
	consentNextAs(w, "bob")
	b.Press("Acme").Press("Reconnect").Toggle("Replace person17@").Press("Continue").WantText("Connected as bob@example.com")
	wantEqual(t, "the account", w.Fetch("acme_token_17").Get("account.id").Str, "bob")

	b.Fill("Search", "docs").Enter().WantText("No connection matches").Press("Search the catalogue").WantText("Google Docs").WantNoText("Gmail")
	b.Press("Add a connection").Press("Other").WantText("31 connected").WantNoText("Gmail")
}

func TestBrowserTellsEachReaderOfAFailureInTheirOwnWords(t *testing.T) {
	t.Parallel()
	w := apptest.New(t, storetest.SQLite(t))
	w.AddUser(apptest.Org, operatorEmail, org.Admin)
	addOperator(w, apptest.Org)
	w.Member().Connect("acme")
	b := w.Browser().SignIn(apptest.MemberEmail)

	w.Acme.Break(acme.Account, http.StatusServiceUnavailable, "down")
	b.Press("Acme").Press("Test connection").WantText("The test failed", "Failing since").WantNoText("Working").WantAccessible()
	w.Acme.Set(func(does *acme.Behaviour) {
		does.Before = func(op string, reply http.ResponseWriter, _ *http.Request) bool {
			if op != acme.Authorize {
				acme.Fail(reply, http.StatusUnauthorized, "invalid_client")
			}
			return op != acme.Authorize
		}
	})
	endBackoff(w)
	w.Refresh("acme_token").WantProblem(http.StatusBadGateway, "client_misconfigured")
	b.Press("Integrations").Press("Waiting on the operator 1").Press("Acme").WantText("Waiting on the operator", "no need to reconnect").WantNoText("refused", "Check the app")
	b.Press("Reconnect").WantText("could not be connected", "left as it was").WantNoText("console", "manifest")

	b.Resize(375, 700)
	b.SignIn(operatorEmail).Press("Check the app").WantText("Next step", "console").WantAccessible()
	wantEqual(t, "rows of the navigation", b.Eval(`() => new Set([...document.querySelectorAll(".sidebar nav a")].map((a) => a.offsetTop)).size`), "2")
}
