package e2e

import (
	"crypto/rand"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/action/google"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/internal/sandbox"
	"github.com/grantd/grantd/test/apptest"
)

const googleAuth = "https://www.googleapis.com/auth/"

// withSuite drops a provider that offers every action set.
func withSuite(w *apptest.World) {
	w.Drop("suite", "extends: _google\nname: Suite\nactions: [sheets, drive, docs, gmail, calendar]\n"+
		"scopes: [openid, email, "+strings.Join(suiteScopes(), ", ")+"]")
}

func suiteScopes() []string {
	return []string{googleAuth + "spreadsheets", googleAuth + "drive.readonly", googleAuth + "documents",
		googleAuth + "gmail.readonly", googleAuth + "gmail.send", googleAuth + "calendar.readonly",
		googleAuth + "drive.file", googleAuth + "drive", googleAuth + "gmail.compose", googleAuth + "gmail.modify", googleAuth + "calendar.events"}
}

// actor runs actions through one credential.
type actor struct {
	*apptest.World
	name string
}

func eachActor(t *testing.T, test func(*testing.T, actor)) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		test(t, importSuite(w, "suite_token", sandbox.Ana, suiteScopes()...))
	}, withSuite)
}

func importSuite(w *apptest.World, name, email string, scopes ...string) actor {
	w.T.Helper()
	scopes = append(scopes, "openid", "email")
	accessToken, refreshToken := w.Google.Issue(email, scopes...)
	w.API(http.MethodPut, "/v1/credentials/"+name, connect.Import{
		Provider: "suite", AccessToken: accessToken, RefreshToken: refreshToken, ExpiresAt: new(time.Now().Add(time.Hour)), Scopes: scopes,
	}).Want(http.StatusOK)
	return actor{w, name}
}

// sampleIDs lets a test's JSON name the sandbox's files.
var sampleIDs = strings.NewReplacer("$LEADS", sandbox.Leads, "$AWKWARD", sandbox.Awkward, "$BUDGET", sandbox.Budget,
	"$PRICES", sandbox.PriceList, "$PAYROLL", sandbox.Payroll, "$XLSX", sandbox.ExcelFile, "$DOCX", sandbox.WordFile,
	"$PDF", sandbox.PDFFile, "$HANDBOOK", sandbox.Handbook, "$HUGE", sandbox.HugeDoc, "$FOLDER", sandbox.SalesFolder,
	"$AGREEMENT", sandbox.Agreement, "$LETTER", sandbox.Letter, "$LINKONLY", sandbox.LinkOnly, "$KEY", sandbox.LinkOnlyKey,
	"$TO_LINKONLY", sandbox.LinkOnlyShortcut, "$TO_LEADS", sandbox.LeadsShortcut, "$TO_FOLDER", sandbox.FolderShortcut, "$MESSAGE", sandbox.FirstMessage)

// try runs an action. In its input, $FRESH stands for a text that was never used before.
func (a actor) try(id, input string) *apptest.Reply {
	return a.API(http.MethodPost, "/v1/credentials/"+a.name+"/actions/"+id, strings.ReplaceAll(sampleIDs.Replace(input), "$FRESH", rand.Text()))
}

// do runs an action that must succeed with an output that fits its schema.
func (a actor) do(id, input string) *apptest.Reply {
	a.T.Helper()
	reply := a.try(id, input).Want(http.StatusOK)
	described, err := google.Actions().Find(id)
	a.Must(err)
	schema, err := described.OutputSchema().Resolve(nil)
	a.Must(err)
	a.Must(schema.Validate(reply.Get("@this").Value()))
	return reply
}

// want runs an action, and compares a gjson path of its output with JSON.
func (a actor) want(id, input, path, want string) *apptest.Reply {
	a.T.Helper()
	reply := a.do(id, input)
	var expected any
	a.Must(json.Unmarshal([]byte(sampleIDs.Replace(want)), &expected))
	if got := reply.Get(path); fmt.Sprintf("%#v", got.Value()) != fmt.Sprintf("%#v", expected) {
		a.T.Errorf("%s %.200s: %s is\n     %.900s\nwant %.900s", id, input, path, got.Raw, want)
	}
	return reply
}

// invalid runs an action whose input must be refused with a detail that has the text.
func (a actor) invalid(id, input, text string) {
	a.T.Helper()
	a.wantDetail(a.try(id, input).WantProblem(http.StatusBadRequest, "invalid_request"), text)
}

// rejected runs an action that Google must refuse.
func (a actor) rejected(id, input, reason, text string) {
	a.T.Helper()
	reply := a.try(id, input).WantProblem(http.StatusUnprocessableEntity, "provider_rejected")
	wantEqual(a.T, id+" "+input, reply.Get("reason").Str, reason)
	a.wantDetail(reply, text)
}

func (a actor) wantDetail(reply *apptest.Reply, text string) {
	a.T.Helper()
	if detail := reply.Get("detail").Str; !strings.Contains(detail, text) {
		a.T.Errorf("%s: the detail lacks %q: %s", reply.URL.Path, text, detail)
	}
}

func (a actor) configure(settings string) *apptest.Reply {
	return a.API(http.MethodPut, "/v1/credentials/"+a.name+"/settings", sampleIDs.Replace(settings))
}

func (a actor) settings() string {
	a.T.Helper()
	reply := a.API(http.MethodGet, "/v1/credentials/"+a.name+"/settings", nil).Want(http.StatusOK)
	return reply.Get("spreadsheet_id").Str + "|" + reply.Get("sheet").Str
}

func TestActionsAreListedWithSchemas(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		list := a.API(http.MethodGet, "/v1/actions", nil).Want(http.StatusOK)
		wantEqual(t, "actions", int(list.Get("actions.#").Int()), len(everyAction))
		wantEqual(t, "sheets.update", list.Get(`actions.#(id=="sheets.update").[read_only,destructive,idempotent,scopes.0,input_schema.required]`).Raw,
			`[false,true,true,"`+googleAuth+`spreadsheets",["range","values"]]`)
		first := a.API(http.MethodGet, fmt.Sprint("/v1/actions?limit=", len(everyAction)-1), nil)
		rest := a.API(http.MethodGet, "/v1/actions?page_token="+first.Get("next_page_token").Str, nil)
		wantEqual(t, "the last page", rest.Get("[actions.#.id,next_page_token]").Raw, `[["sheets.upsert"],""]`)
	})
}

func TestActionsNeedUseOfAConnectionThatOffersThem(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		const path = "/v1/credentials/suite_token/actions/drive.list"
		key := func(name, allow string, can ...access.Permission) string {
			return a.AddKey(apikey.Spec{OrgID: a.OrgID(apptest.Org), Name: name, Can: can, Allow: []string{allow}})
		}
		a.As("", http.MethodPost, path, nil).WantProblem(http.StatusUnauthorized, "unauthorized")
		a.As(key("reader", "*", access.Read, access.Manage), http.MethodPost, path, nil).WantProblem(http.StatusForbidden, "forbidden")
		a.As(key("narrow", "slack_*", access.Use), http.MethodPost, path, nil).WantProblem(http.StatusForbidden, "forbidden")
		a.As(a.AddOrg("south"), http.MethodPost, path, nil).WantProblem(http.StatusNotFound, "not_connected")
		wantEqual(t, "calls to Drive", a.Google.Calls("drive.files.list"), 0)

		user := key("user", "suite_*", access.Use)
		a.As(user, http.MethodPost, path, nil).Want(http.StatusOK)
		a.As(user, http.MethodGet, "/v1/credentials/suite_token/settings", nil).Want(http.StatusOK)
		a.As(user, http.MethodPut, "/v1/credentials/suite_token/settings", "{}").WantProblem(http.StatusForbidden, "forbidden")

		a.wantDetail(a.try("sheets.apend", "{}").WantProblem(http.StatusNotFound, "not_found"), `Did you mean "sheets.append"?`)
		a.Import("acme", "acme_token")
		a.wantDetail(actor{a.World, "acme_token"}.try("drive.list", "{}").WantProblem(http.StatusNotFound, "not_found"), "does not offer drive.list")
	})
}

func TestSettingsAreTheDefaultsUntilDisconnect(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		a.try("sheets.read", "").WantProblem(http.StatusConflict, "sheet_not_selected")
		a.configure(`{"spreadsheet_id":"https://docs.google.com/spreadsheets/d/$LEADS/edit#gid=417"}`).Want(http.StatusOK)
		wantEqual(t, "settings from a link", a.settings(), sandbox.Leads+"|Bo's Q1!")
		a.want("sheets.read", "", "values.0", `["Deal","Won"]`)
		a.want("sheets.read", `{"spreadsheet_id":"$LEADS"}`, "values.0", `["Deal","Won"]`)
		a.want("sheets.read", `{"sheet":"Q1"}`, "values.0", `["Month","Target"]`)
		a.want("sheets.read", `{"spreadsheet_id":"$BUDGET"}`, "values.0", `["Item","Cost"]`) // the default tab is not this file's

		for _, bad := range []string{`{"sheet":"Q1"}`, `{"spreadsheet_id":"Sales leads"}`, `{"spreadsheet":"$LEADS"}`, `{"spreadsheet_id":7}`} {
			a.configure(bad).WantProblem(http.StatusBadRequest, "invalid_request")
		}
		wantEqual(t, "settings after refusals", a.settings(), sandbox.Leads+"|Bo's Q1!")

		a.Disconnect(a.name)
		a.configure(`{}`).WantProblem(http.StatusNotFound, "not_connected")
		importSuite(a.World, a.name, sandbox.Ana, suiteScopes()...)
		wantEqual(t, "settings after a disconnect", a.settings(), "|")
	})
}
