package e2e

import (
	"net/http"
	"strings"
	"testing"

	"github.com/grantd/grantd/internal/sandbox"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/storetest"
)

const filesPage = "/orgs/" + apptest.Org + "/integrations/google_files_token"

func pickFiles(w *apptest.World, answer sandbox.Answer) actor {
	w.T.Helper()
	callback, err := w.Google.Consent(w.Member().Authorize("google-files"), answer)
	w.Must(err)
	w.Member().Open(callback)
	return actor{w, "google_files_token"}
}

func TestBrowserPicksFilesAndIsRefusedOthers(t *testing.T) {
	t.Parallel()
	w := apptest.New(t, storetest.SQLite(t))
	b := w.Browser().SignIn(apptest.MemberEmail)
	b.Press("Connect Google Files").Press("Continue to").WantNoText("Payroll").Toggle("Sales leads").Press("Allow")
	b.Open(filesPage).WantText(sandbox.Ana).Press("Refresh list").WantText("1 spreadsheet,").Press("Use: Sales leads")

	b.Fill("Update or add a row", "Name Sam").Press("Upsert row").WantText("Type each header with its value")
	b.Fill("Update or add a row", `Name: Sam Reid, Seats: 7, "Company: North, Inc"`).Press("Upsert row").WantText("Row 4 was updated")
	wantEqual(t, "the last row", strings.Fields(b.Text(".cells tbody tr:last-child")), []string{"4", "Sam", "Reid", "North,", "Inc", "7"})
	b.Fill("Update or add a row", "Name: Bo Lind").Press("Upsert row").WantText("Row 5 was appended")

	findBudget := func() *apptest.Browser {
		return b.Fill("Search, or paste a link", "https://docs.google.com/spreadsheets/d/"+sandbox.Budget+"/edit").Press("Find")
	}
	findBudget().WantText("only the files that were picked").WantNoText("Budget")
	b.Press("Pick files").Toggle("Budget").Press("Allow").Open(filesPage)
	findBudget().WantText("Budget")
	wantEqual(t, "the default after picking more", b.Text("#default"), "Sales leads · "+sandbox.FirstTab)
	if page := b.Eval(`() => document.documentElement.outerHTML`); strings.Contains(page, w.Token("google_files_token")) {
		t.Error("the page has the token")
	}
}

func TestPickedFilesAddUpAndServeEveryActionSet(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		a := pickFiles(w, sandbox.Answer{Pick: []string{sandbox.Leads}})
		wantEqual(t, "the credential", w.Fetch(a.name).Get("[account.label,scopes]").Raw, `["`+sandbox.Ana+`",["`+googleAuth+`drive.file"]]`)
		for id, input := range map[string]string{
			"sheets.read": `{"spreadsheet_id":"$BUDGET"}`, "docs.read": `{"document_id":"$HANDBOOK"}`, "drive.get": `{"file_id":"$PDF"}`,
		} {
			a.rejected(id, input, "file_not_found", "pick it")
			if link := a.try(id, input).Get("connect_url").Str; !strings.Contains(link, "/oauth/google-files?") {
				t.Errorf("%s: connect_url is %q", id, link)
			}
		}

		pickFiles(w, sandbox.Answer{Deny: true})
		pickFiles(w, sandbox.Answer{Pick: []string{sandbox.Handbook, sandbox.PDFFile}})
		w.Google.ExpireTokens()
		a.want("drive.list", "", "files.#.name", `["Sales leads","Team handbook","Brochure.pdf"]`)
		a.want("docs.read", `{"document_id":"$HANDBOOK"}`, "title", `"Team handbook"`)
		a.do("sheets.upsert", everyAction["sheets.upsert"].input)
	})
}

// Drive and userinfo give one account two ids, yet a revocation ends both connections.
func TestDisconnectSparesThePickersAccountAndTheReverse(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		disconnect := func(name string, revocations int) {
			t.Helper()
			w.Disconnect(name)
			w.Eventually("the revocation is settled", func() bool { return w.Count("oauth_revocation") == 0 })
			wantEqual(t, "revocations after disconnecting "+name, w.Google.Calls("oauth.revoke"), revocations)
		}
		files := pickFiles(w, sandbox.Answer{Pick: []string{sandbox.Leads}})
		w.Member().Connect("google-sheets")
		disconnect("google_sheets_token", 0)
		files.do("sheets.read", `{"spreadsheet_id":"$LEADS"}`)

		w.Member().Connect("google-sheets")
		disconnect(files.name, 0)
		w.Refresh("google_sheets_token").Want(http.StatusOK)

		pickFiles(w, sandbox.Answer{Account: sandbox.Ben})
		disconnect(files.name, 1)
	})
}
