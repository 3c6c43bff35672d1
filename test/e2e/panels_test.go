package e2e

import (
	"html"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/grantd/grantd/internal/sandbox"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/storetest"
)

const (
	connectionPages = "/orgs/" + apptest.Org + "/integrations/"
	sheetsPage      = connectionPages + "google_sheets_token"
)

// connectAs runs a flow with the given answer on the sandbox's consent screen.
func connectAs(w *apptest.World, provider string, answer sandbox.Answer) {
	w.T.Helper()
	callback, err := w.Google.Consent(w.Member().Authorize(provider), answer)
	w.Must(err)
	w.Member().Open(callback).WantStatus("connected")
}

// follow opens the page's link that has the given text.
func follow(w *apptest.World, page *apptest.Reply, text string) *apptest.Reply {
	w.T.Helper()
	found := regexp.MustCompile(`href="([^"]+)"[^>]*>` + regexp.QuoteMeta(text) + `</a>`).FindStringSubmatch(page.Body)
	if found == nil {
		w.T.Fatalf("%s has no link %q", page.URL, text)
	}
	return w.Member().Open(html.UnescapeString(found[1]))
}

func wantAbsent(t *testing.T, page *apptest.Reply, text string) {
	t.Helper()
	if strings.Contains(page.Body, text) {
		t.Errorf("%s has %q", page.URL, text)
	}
}

func TestPanelsFindASpreadsheetOutsideTheList(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		m, a := w.Member(), actor{w, "google_sheets_token"}
		m.Connect("google-sheets")
		search := func(q string) *apptest.Reply { return m.Open(sheetsPage + "?try=search&q=" + url.QueryEscape(q)) }
		search("zebra").Want(http.StatusOK).WantText("No spreadsheet has a word")
		search("https://docs.google.com/spreadsheets/d/" + sandbox.Payroll).WantText("not shared with the connected account")
		search("https://docs.google.com/spreadsheets/d/" + sandbox.Budget + "/edit").WantText("Use: Budget")
		wantAbsent(t, search("weekly").WantText("Weekly report 30"), "Weekly report 1<")

		const oldest = "1sandbox-week-00000000000000000000000001"
		page := follow(w, search("weekly"), "Next page").WantText("Weekly report 1<")
		page = m.Submit(page, url.Values{"spreadsheet_id": {oldest}}).WantText("Workflows now use")
		wantEqual(t, "notices", strings.Count(page.Body, "Workflows now use"), 1)
		wantEqual(t, "settings", a.settings(), oldest+"|"+sandbox.FirstTab)
		page = m.Submit(page, url.Values{"refresh": {"1"}}).WantText("<strong>Weekly report 1</strong>", "26 spreadsheets so far")
		m.Submit(page, url.Values{"more": {"1"}}).WantText("34 spreadsheets,")

		connectAs(w, "google-sheets", sandbox.Answer{Account: sandbox.Ana})
		m.Open(sheetsPage).WantText("<strong>Weekly report 1</strong>", "34 spreadsheets,")
		connectAs(w, "google-sheets", sandbox.Answer{Account: sandbox.Chloe})
		page = m.Open(sheetsPage).WantText("Not listed yet")
		wantAbsent(t, page, "Weekly report")
		wantEqual(t, "settings under another account", a.settings(), "|")
		m.Submit(page, url.Values{"refresh": {"1"}}).WantText("This account has no spreadsheets")
	})
}

func TestPanelsKeepTheResourceKeyOfALink(t *testing.T) {
	t.Parallel()
	w := apptest.New(t, storetest.SQLite(t))
	m, a := w.Member(), actor{w, "google_sheets_token"}
	m.Connect("google-sheets")
	link := "https://docs.google.com/spreadsheets/d/" + sandbox.LinkOnlySheet + "/edit?resourcekey=" + sandbox.LinkOnlyKey
	m.Open(sheetsPage + "?try=search&q=" + url.QueryEscape(link)).WantText(`name="spreadsheet_id" value="` + link + `"`)
	for _, choice := range []url.Values{{"spreadsheet_id": {link}}, {"spreadsheet_id": {sandbox.LinkOnlySheet}, "tab": {"5"}}} {
		postForm(m, sheetsPage+"/default", choice.Encode()).WantText("Workflows now use the tab “Rates”")
		a.want("sheets.read", "", "values", `[["EUR"]]`)
	}
	postForm(m, sheetsPage+"/default", "spreadsheet_id="+sandbox.Budget).WantText(`name="spreadsheet_id" value="` + link + `"`)
	wantAbsent(t, w.Fetch(a.name+"/settings").Want(http.StatusOK), "resource_key")
}

func TestPanelsKeepWhatWasTypedAndShowItAsText(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		m, a := w.Member(), actor{w, "google_sheets_token"}
		m.Connect("google-sheets")
		a.configure(`{"spreadsheet_id":"$LEADS","sheet":"Q1"}`).Want(http.StatusOK)
		page := m.Open(sheetsPage + "?row=")

		w.Google.Fail(sandbox.Failure{Op: "sheets.values.append", Status: http.StatusServiceUnavailable})
		m.Submit(page, url.Values{"row": {"a, b"}}).Want(http.StatusBadGateway).WantText("Check before you send it again", `value="a, b"`)
		m.Submit(m.Open(sheetsPage+"?try=row"), url.Values{"cell": {" ", ""}}).Want(http.StatusBadRequest).WantText("at least one column")
		m.Submit(page, url.Values{"row": {" , "}}).Want(http.StatusBadRequest).WantText("Type one row")
		m.Open(sheetsPage+"?try=read&range=A1:").Want(http.StatusBadRequest).WantText("A1 notation", `value="A1:"`)
		m.Open(sheetsPage + "?try=read&range=H9").WantText("is empty")
		wantAbsent(t, m.Open(sheetsPage+"?try=mail").Want(http.StatusOK), "Inbox")

		// The row goes where the page said, though the default has changed since it was drawn.
		a.configure(`{"spreadsheet_id":"$LEADS"}`).Want(http.StatusOK)
		page = m.Submit(page, url.Values{"row": {"<b>x</b>\t1,5"}}).WantText("&lt;b&gt;x&lt;/b&gt;")
		wantAbsent(t, page, "<b>x")
		a.want("sheets.read", `{"range":"'Q1'!3:3"}`, "values", `[["<b>x</b>","1,5"]]`)

		w.Google.DisableAPI("drive")
		wantAbsent(t, m.Submit(page, url.Values{"refresh": {"1"}}).Want(http.StatusUnprocessableEntity).WantText("is turned off"), "console")
		admin := addAdmin(w)
		admin.Submit(admin.Open(sheetsPage), url.Values{"refresh": {"1"}}).WantText("The Google Drive API is turned off")
		w.Google.RevokeAccount(sandbox.Ana)
		m.Open(sheetsPage+"?try=read").Want(http.StatusConflict).WantText("Reconnect", `dot bad">Needs reconnecting`)
	})
}

func TestPanelsBrowseFilesMailAndEvents(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		m := w.Member()
		open := func(provider, name string) *apptest.Reply {
			m.Connect(provider)
			return m.Open(connectionPages + name).Want(http.StatusOK)
		}
		docs, mail, calendar := open("google-docs", "google_docs_token"), open("gmail", "gmail_token"), open("google-calendar", "google_calendar_token")
		for _, op := range []string{"drive.files.list", "gmail.messages.list", "calendar.events.list"} {
			wantEqual(t, op+" calls before anyone asks", w.Google.Calls(op), 0)
		}
		follow(w, follow(w, docs, "Browse documents"), "Preview").WantText("Team handbook", "Αθήνα\t10:00", "# Holidays")
		m.Open(connectionPages + "google_docs_token?try=document&document=" + sandbox.WordFile).WantText("Save as Google Docs")
		files := m.Open(connectionPages+"google_docs_token?try=files").WantText("Brochure.pdf", "PDF file, changed", "folder, changed")
		follow(w, files, "Next page").WantText("Weekly report 1<")
		follow(w, mail, "Show recent subjects").WantText("Signed contract 🎉", "Café Lumière &lt;hello@lumiere.example&gt;", "Unread")
		follow(w, calendar, "Show today’s events").WantText("Europe/Madrid", "09:30 – 09:45", "Stand-up", "All day")
	})
}

func TestAMemberGrantsAMissingOrOptionalScopeLater(t *testing.T) {
	apptest.Each(t, func(_ *testing.T, w *apptest.World) {
		m, sheets, gmail := w.Member(), actor{w, "google_sheets_token"}, actor{w, "gmail_token"}
		allow := func(consentScreen *apptest.Reply) {
			m.Open(m.Consent(consentScreen.URL.String())).WantStatus("connected")
		}
		connectAs(w, "google-sheets", sandbox.Answer{Untick: []string{googleAuth + "drive.readonly"}})
		sheets.configure(`{"spreadsheet_id":"$LEADS"}`).Want(http.StatusOK)
		sheets.do("sheets.read", "")
		refused := m.Submit(m.Open(sheetsPage), url.Values{"refresh": {"1"}}).Want(http.StatusForbidden).WantText("Not granted: List and read Drive files")
		wantAbsent(t, postForm(addAdmin(w), sheetsPage+"/spreadsheets", "refresh=1").Want(http.StatusForbidden), "not granted "+googleAuth)
		allow(follow(w, refused, "Grant access"))
		sheets.do("drive.list", "")
		sheets.do("sheets.read", "")

		m.Connect("gmail")
		send := everyAction["gmail.send"].input
		allow(m.Open(gmail.try("gmail.send", send).WantProblem(http.StatusForbidden, "missing_scopes").Get("connect_url").Str))
		gmail.do("gmail.send", send)
		gmail.do("gmail.list", "")
	})
}

func TestPanelsTakeALinkWhereThereIsNoDrive(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		m := w.Member()
		m.Connect("google-sheets")
		wantAbsent(t, m.Open(sheetsPage).WantText("Paste a spreadsheet’s link"), "Refresh list")
		found := m.Open(sheetsPage + "?try=search&q=" + url.QueryEscape("https://docs.google.com/spreadsheets/d/"+sandbox.Budget+"/edit"))
		m.Submit(found, url.Values{"spreadsheet_id": {sandbox.Budget}}).WantText("<strong>Budget</strong>")
		actor{w, "google_sheets_token"}.want("sheets.read", "", "values.1", `["Laptops","8400"]`)
	}, func(w *apptest.World) {
		w.Drop("google-sheets", "extends: _google\nname: Google Sheets\nscopes: [openid, email, "+googleAuth+"spreadsheets]\nactions: [sheets]")
	})
}
