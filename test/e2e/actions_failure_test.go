package e2e

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/grantd/grantd/internal/action/google"
	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/internal/sandbox"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/storetest"
)

// everyAction has a working input for each action, the scope that it asks for,
// and the call to Google that does its work.
var everyAction = map[string]struct{ input, scope, op string }{
	"sheets.get":      {`{"spreadsheet_id":"$LEADS"}`, "spreadsheets", "sheets.get"},
	"sheets.read":     {`{"spreadsheet_id":"$LEADS"}`, "spreadsheets", "sheets.values.get"},
	"sheets.append":   {`{"spreadsheet_id":"$LEADS","values":[["a"]]}`, "spreadsheets", "sheets.values.append"},
	"sheets.update":   {`{"spreadsheet_id":"$LEADS","range":"H1","values":[["a"]]}`, "spreadsheets", "sheets.values.update"},
	"sheets.clear":    {`{"spreadsheet_id":"$LEADS","range":"H1"}`, "spreadsheets", "sheets.values.clear"},
	"sheets.create":   {`{"title":"a"}`, "spreadsheets", "sheets.create"},
	"drive.list":      {`{"limit":1}`, "drive.readonly", "drive.files.list"},
	"drive.get":       {`{"file_id":"$PDF"}`, "drive.readonly", "drive.files.get"},
	"drive.export":    {`{"file_id":"$LEADS"}`, "drive.readonly", "drive.files.export"},
	"docs.read":       {`{"document_id":"$HANDBOOK"}`, "documents", "docs.get"},
	"docs.append":     {`{"document_id":"$HANDBOOK","text":"a"}`, "documents", "docs.batchUpdate"},
	"docs.replace":    {`{"document_id":"$HANDBOOK","find":"a","replace":"aa"}`, "documents", "docs.batchUpdate"},
	"docs.create":     {`{"title":"a"}`, "documents", "docs.create"},
	"gmail.list":      {`{"limit":1}`, "gmail.readonly", "gmail.messages.list"},
	"gmail.read":      {`{"message_id":"` + sandbox.FirstMessage + `"}`, "gmail.readonly", "gmail.messages.get"},
	"gmail.send":      {`{"to":"ben@example.com","text":"a"}`, "gmail.send", "gmail.messages.send"},
	"calendar.events": {`{"limit":1,"time_zone":"UTC"}`, "calendar.readonly", "calendar.events.list"},

	"drive.download":      {`{"file_id":"$DOCX"}`, "drive.readonly", "drive.files.get"},
	"drive.upload":        {`{"name":"a.txt","content":"a"}`, "drive.file", "drive.files.create"},
	"drive.create_folder": {`{"name":"a"}`, "drive.file", "drive.files.create"},
	"drive.copy":          {`{"file_id":"$PDF"}`, "drive", "drive.files.copy"},
	"drive.move":          {`{"file_id":"$PDF","folder_id":"$FOLDER"}`, "drive", "drive.files.update"},
	"drive.share":         {`{"file_id":"$PDF","email":"chloe@example.org"}`, "drive", "drive.permissions.create"},
	"docs.from_template":  {`{"template_id":"$AGREEMENT","title":"a","values":{}}`, "drive", "drive.files.copy"},

	"gmail.thread":       {`{"thread_id":"$MESSAGE"}`, "gmail.readonly", "gmail.threads.get"},
	"gmail.attachment":   {`{"message_id":"19a0000000000001"}`, "gmail.readonly", "gmail.attachments.get"},
	"gmail.create_draft": {`{"text":"a"}`, "gmail.compose", "gmail.drafts.create"},
	"gmail.list_drafts":  {`{}`, "gmail.readonly", "gmail.drafts.list"},
	"gmail.send_draft":   {`{"draft_id":"` + sandbox.FirstDraft + `"}`, "gmail.compose", "gmail.drafts.send"},
	"gmail.delete_draft": {`{"draft_id":"` + sandbox.SecondDraft + `"}`, "gmail.compose", "gmail.drafts.delete"},
	"gmail.list_labels":  {`{}`, "gmail.readonly", "gmail.labels.list"},
	"gmail.label":        {`{"message_id":"$MESSAGE","add":["a"],"create":true}`, "gmail.modify", "gmail.messages.modify"},

	"calendar.list":         {`{"limit":1}`, "calendar.readonly", "calendar.calendarList.list"},
	"calendar.free_busy":    {`{"time_zone":"UTC"}`, "calendar.readonly", "calendar.freebusy.query"},
	"calendar.create_event": {`{"title":"a","start":"2027-01-05"}`, "calendar.events", "calendar.events.insert"},
	"calendar.update_event": {`{"event_id":"demo","title":"a"}`, "calendar.events", "calendar.events.patch"},
	"calendar.delete_event": {`{"event_id":"lunch"}`, "calendar.events", "calendar.events.delete"},
}

// calls counts the requests for an operation that something causes.
func (a actor) calls(op string, during func()) int {
	before := a.Google.Calls(op)
	during()
	return a.Google.Calls(op) - before
}

func TestEveryActionRefreshesOnceAfterA401(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		a.Eventually("the import's account lookup", func() bool { return a.Fetch(a.name).Get("account.label").Str == sandbox.Ana })
		for _, described := range google.Actions() {
			a.Google.ExpireTokens()
			wantEqual(t, described.ID+" refreshes", a.calls("oauth.refresh", func() { a.do(described.ID, everyAction[described.ID].input) }), 1)
		}
		wantEqual(t, "emails sent", len(a.Google.Sent(sandbox.Ana)), 2) // one of them a draft

		a.Google.Fail(sandbox.Failure{Op: "drive.files.list", Status: http.StatusUnauthorized, Times: 9})
		wantEqual(t, "tries with a token that is always refused", a.calls("drive.files.list", func() { a.rejected("drive.list", "", "token_rejected", "reconnect") }), 2)

		a.Google.RevokeAccount(sandbox.Ana)
		dead := a.try("sheets.append", everyAction["sheets.append"].input).WantProblem(http.StatusConflict, "reconnect_required")
		if !dead.Get("connect_url").Exists() || dead.Get("outcome_unknown").Bool() {
			t.Errorf("a dead grant: %s", dead.Body)
		}
	})
}

func TestEveryActionNamesWhatIsMissing(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		bare := importSuite(a.World, "bare", sandbox.Ana)
		for id, c := range everyAction {
			reply := bare.try(id, c.input).WantProblem(http.StatusForbidden, "missing_scopes")
			a.wantDetail(reply, googleAuth+c.scope)
			if !strings.Contains(reply.Get("connect_url").Str, "name=bare") || a.Google.Calls(c.op) > 0 {
				t.Errorf("%s: %d calls, %s", id, a.Google.Calls(c.op), reply.Body)
			}
			a.invalid(id, `{"colour":"red"}`, id+` has no field "colour"`)
		}
		overstated, _ := a.Google.Issue(sandbox.Ana, "openid") // and imported as if it had the manifest's scopes
		a.API(http.MethodPut, "/v1/credentials/bare", connect.Import{Provider: "suite", AccessToken: overstated}).Want(http.StatusOK)
		for id, c := range everyAction {
			reply := bare.try(id, c.input).WantProblem(http.StatusForbidden, "missing_scopes")
			wantEqual(t, id+" as Google refuses it", reply.Get("missing_scopes.0").Str, googleAuth+c.scope)
			wantEqual(t, id+" has a link to reconnect", strings.Contains(reply.Get("connect_url").Str, "name=bare"), true)
		}
		for id, c := range everyAction {
			set, _, _ := strings.Cut(id, ".")
			a.Google.DisableAPI(set)
			a.rejected(id, c.input, "api_disabled", "enable it")
		}
		a.Disconnect(a.name)
		for id, c := range everyAction {
			a.try(id, c.input).WantProblem(http.StatusNotFound, "not_connected")
		}
	})
}

func TestNarrowerScopesSuffice(t *testing.T) {
	eachActor(t, func(_ *testing.T, a actor) {
		viewer := importSuite(a.World, "viewer", sandbox.Ana, googleAuth+"spreadsheets.readonly", googleAuth+"drive.metadata.readonly")
		viewer.want("sheets.read", `{"spreadsheet_id":"$LEADS","range":"A1"}`, "values", `[["Name"]]`)
		viewer.want("drive.get", `{"file_id":"$LEADS"}`, "name", `"Sales leads"`)
		viewer.try("drive.export", `{"file_id":"$LEADS"}`).WantProblem(http.StatusForbidden, "missing_scopes")
		viewer.try("sheets.clear", everyAction["sheets.clear"].input).WantProblem(http.StatusForbidden, "missing_scopes")

		own := importSuite(a.World, "own", sandbox.Ana, googleAuth+"drive.file")
		own.do("sheets.create", `{"title":"Mine"}`)
		own.want("drive.list", "", "files.#.name", `["Mine"]`)
		own.rejected("sheets.read", `{"spreadsheet_id":"$LEADS"}`, "file_not_found", "Check the id")

		sender := importSuite(a.World, "sender", sandbox.Ana, googleAuth+"gmail.send")
		sender.do("gmail.send", everyAction["gmail.send"].input)
		sender.try("gmail.send", `{"text":"a","in_reply_to":"`+sandbox.FirstMessage+`"}`).WantProblem(http.StatusForbidden, "missing_scopes")
	})
}

func TestOnlyWhatIsSafeToRepeatIsRepeated(t *testing.T) {
	storetest.Slow(t)
	eachActor(t, func(t *testing.T, a actor) {
		for _, described := range google.Actions() {
			c := everyAction[described.ID]
			statuses := []int{http.StatusServiceUnavailable, 0} // 0 drops the connection
			if described.ReadOnly {
				statuses = statuses[:1]
			}
			usual := 0
			if described.Idempotent {
				usual = a.calls(c.op, func() { a.do(described.ID, c.input) })
			}
			for _, status := range statuses {
				a.Google.Fail(sandbox.Failure{Op: c.op, Status: status, Late: true})
				var reply *apptest.Reply
				calls := a.calls(c.op, func() { reply = a.try(described.ID, c.input) })
				if described.Idempotent {
					reply.Want(http.StatusOK)
					wantEqual(t, described.ID+" tries", calls, usual+1)
					continue
				}
				reply.WantProblem(http.StatusBadGateway, "provider_error")
				wantEqual(t, described.ID+" outcome_unknown", reply.Get("outcome_unknown").Bool(), true)
				wantEqual(t, described.ID+" tries", calls, 1)
			}
		}
	})
}

func TestRateLimitsAreWaitedOut(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		a.Google.Fail(sandbox.Failure{Op: "sheets.values.append", Status: http.StatusTooManyRequests, Reason: "RATE_LIMIT_EXCEEDED", Times: 2})
		a.want("sheets.append", everyAction["sheets.append"].input, "updated_range", `"'Hoja 1'!A5"`)
		a.Google.Fail(sandbox.Failure{Op: "drive.files.export", Status: http.StatusForbidden, Reason: "userRateLimitExceeded"})
		a.do("drive.export", everyAction["drive.export"].input)

		lasting := []struct {
			id, code  string
			failure   sandbox.Failure
			status    int
			unknown   bool
			retryHint string
		}{
			{"gmail.send", "rate_limited", sandbox.Failure{Status: 403, Reason: "rateLimitExceeded"}, 429, false, "60"},
			{"docs.read", "provider_error", sandbox.Failure{Status: 500}, 502, false, ""},
			{"sheets.update", "provider_error", sandbox.Failure{Status: 500}, 502, true, ""},
		}
		replies := together(len(lasting), func(i int) *apptest.Reply {
			c := lasting[i]
			c.failure.Op, c.failure.Times = everyAction[c.id].op, 99
			a.Google.Fail(c.failure)
			return a.try(c.id, everyAction[c.id].input)
		})
		for i, c := range lasting {
			replies[i].WantProblem(c.status, c.code)
			wantEqual(t, c.id+" tries", a.Google.Calls(everyAction[c.id].op), 4)
			wantEqual(t, c.id+" outcome_unknown", replies[i].Get("outcome_unknown").Bool(), c.unknown)
			wantEqual(t, c.id+" Retry-After", replies[i].Header.Get("Retry-After"), c.retryHint)
		}
	})
}

func TestFailuresKeepUsersTextOutOfTheLog(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		a.Google.Fail(sandbox.Failure{Op: "sheets.values.append"})
		a.try("sheets.append", `{"spreadsheet_id":"$LEADS","sheet":"Hoja 1","range":"A1","values":[["Redundancies"]]}`).Want(http.StatusBadGateway)
		if log := a.Log.String(); strings.Contains(log, "Hoja") || strings.Contains(log, "Redundancies") || strings.Contains(log, "ya29.") {
			t.Errorf("the log has a request's URL or a token:\n%s", log)
		}
	})
}

func TestRepliesThatGoogleShouldNeverSend(t *testing.T) {
	var followed atomic.Bool
	odd := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch strings.TrimPrefix(r.URL.Path, "/v1/documents/") {
		case "null":
			fmt.Fprint(w, "null")
		case "html":
			fmt.Fprint(w, "<html>Sign in to the guest network</html>")
		case "holes":
			fmt.Fprint(w, `{"tabs":[null,{"documentTab":{"body":{"content":[null,{"paragraph":{"elements":[null]},"table":{"tableRows":[null,{"tableCells":[null]}]}}]}}}]}`)
		case "huge":
			fmt.Fprint(w, `{"title":"`+strings.Repeat("a", 33<<20)+`"}`)
		case "moved":
			http.Redirect(w, r, "/elsewhere", http.StatusFound)
		default:
			followed.Store(true)
		}
	}))
	t.Cleanup(odd.Close)
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		a := importSuite(w, "suite_token", sandbox.Ana, suiteScopes()...)
		unusable := []string{"null", "html", "moved"}
		for _, reply := range together(len(unusable), func(i int) *apptest.Reply { return a.try("docs.read", `{"document_id":"`+unusable[i]+`"}`) }) {
			reply.WantProblem(http.StatusBadGateway, "provider_error")
		}
		wantEqual(t, "a redirect was followed", followed.Load(), false)
		a.want("docs.read", `{"document_id":"holes"}`, "tabs.#", "2")
		a.rejected("docs.read", `{"document_id":"huge"}`, "file_too_large", "32 MiB")
	}, func(w *apptest.World) {
		w.Drop("suite", "extends: google-docs\nname: Suite\napi: {endpoints: {docs: '"+odd.URL+"'}}")
	})
}
