package e2e

import (
	"maps"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tidwall/gjson"

	"github.com/grantd/grantd/internal/action/google"
	"github.com/grantd/grantd/internal/sandbox"
	"github.com/grantd/grantd/test/apptest"
)

const fullMail = "https://mail.google.com/"

// discoveredScopes reads the discovery documents that come with Google's Go
// client. It maps the sandbox's name for each method to its scopes' short names.
func discoveredScopes(t *testing.T) map[string][]string {
	dir, err := exec.CommandContext(t.Context(), "go", "list", "-m", "-f", "{{.Dir}}", "google.golang.org/api").Output()
	if err != nil {
		t.Fatal(err)
	}
	shorten := strings.NewReplacer(".spreadsheets.", ".", ".documents.", ".", ".users.messages.attachments.", ".attachments.", ".users.", ".")
	found := map[string][]string{}
	var walk func(resource gjson.Result)
	walk = func(resource gjson.Result) {
		for _, method := range resource.Get("methods").Map() {
			op := shorten.Replace(method.Get("id").Str)
			for _, scope := range method.Get("scopes").Array() {
				if !strings.Contains(scope.Str, ".addons.") { // good only inside a Gmail add-on
					found[op] = append(found[op], strings.TrimPrefix(scope.Str, googleAuth))
				}
			}
		}
		for _, inner := range resource.Get("resources").Map() {
			walk(inner)
		}
	}
	for _, path := range []string{"sheets/v4/sheets", "drive/v3/drive", "docs/v1/docs", "gmail/v1/gmail", "calendar/v3/calendar"} {
		text, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(dir)), path+"-api.json"))
		if err != nil {
			t.Fatal(err)
		}
		walk(gjson.ParseBytes(text))
	}
	return found
}

func sortedWithout(list []string, drop func(string) bool) []string {
	return slices.Sorted(slices.Values(slices.DeleteFunc(slices.Clone(list), drop)))
}

func TestScopesAreThoseOfTheDiscoveryDocuments(t *testing.T) {
	discovered := discoveredScopes(t)
	// Their methods accept the metadata scopes, but then give no content.
	needContent := []string{"drive.download", "gmail.read", "gmail.thread"}
	eachActor(t, func(t *testing.T, a actor) {
		operations := a.Google.Operations()
		for op, accepted := range operations {
			isFullMail := func(scope string) bool { return scope == fullMail } // which the sandbox does not issue
			wantEqual(t, "the sandbox's "+op, sortedWithout(accepted, isFullMail), sortedWithout(discovered[op], isFullMail))
		}
		for _, described := range google.Actions() {
			before := map[string]int{}
			for op := range operations {
				before[op] = a.Google.Calls(op)
			}
			a.do(described.ID, everyAction[described.ID].input)
			called := sortedWithout(slices.Collect(maps.Keys(operations)), func(op string) bool { return a.Google.Calls(op) == before[op] })
			want := sortedWithout(discovered[called[0]], func(scope string) bool {
				return slices.ContainsFunc(called, func(op string) bool { return !slices.Contains(discovered[op], scope) }) ||
					slices.Contains(needContent, described.ID) && strings.Contains(scope, ".metadata")
			})
			got := strings.Fields(strings.ReplaceAll(strings.Join(described.Scopes, " "), googleAuth, ""))
			if slices.Sort(got); !slices.Equal(got, want) {
				t.Errorf("%s calls %s:\n it lists %s\n want %s", described.ID, called, got, want)
			}
		}
	})
}

func TestAMemberAllowsWritingWhenAStepFirstNeedsIt(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		m := w.Member()
		connect := func(provider string) actor {
			m.Connect(provider)
			return actor{w, strings.ReplaceAll(provider, "-", "_") + "_token"}
		}
		allow := func(a actor, id, input, scope string) *apptest.Reply {
			t.Helper()
			refusal := a.try(id, input).WantProblem(http.StatusForbidden, "missing_scopes")
			wantEqual(t, id+" asks for", refusal.Get("missing_scopes.0").Str, googleAuth+scope)
			m.Open(m.Consent(m.Open(refusal.Get("connect_url").Str).URL.String())).WantStatus("connected")
			return a.do(id, input)
		}
		docs := connect("google-docs")
		made := allow(docs, "drive.upload", everyAction["drive.upload"].input, "drive.file").Get("id").Str
		docs.do("drive.share", `{"file_id":"`+made+`","email":"ben@example.com"}`)
		docs.rejected("drive.copy", `{"file_id":"1nope"}`, "file_not_found", "Check the id")
		allow(docs, "docs.from_template", everyAction["docs.from_template"].input, "drive") // which is not grantd's own file

		gmail := connect("gmail")
		allow(gmail, "gmail.create_draft", everyAction["gmail.create_draft"].input, "gmail.compose")
		allow(gmail, "gmail.label", everyAction["gmail.label"].input, "gmail.modify")

		calendar := connect("google-calendar")
		calendar.do("calendar.free_busy", "")
		allow(calendar, "calendar.create_event", everyAction["calendar.create_event"].input, "calendar.events")

		// This provider has no way to Sheets, through which another tab would be read.
		drive := connect("google-drive")
		drive.invalid("drive.export", `{"file_id":"https://docs.google.com/spreadsheets/d/$LEADS/edit#gid=902"}`, "only a spreadsheet's first tab")
		drive.do("drive.export", `{"file_id":"https://docs.google.com/spreadsheets/d/$LEADS/edit#gid=0"}`)
	})
}

func TestDriveFileAloneIsEnoughForItsOwnFiles(t *testing.T) {
	eachActor(t, func(_ *testing.T, a actor) {
		own := importSuite(a.World, "own", sandbox.Ana, googleAuth+"drive.file")
		folder := own.do("drive.create_folder", `{"name":"Letters"}`).Get("id").Str
		template := own.do("drive.upload", `{"name":"t.txt","content":"Hi {{name}}","convert":true}`).Get("id").Str
		letter := own.do("docs.from_template", `{"template_id":"`+template+`","title":"Bo","values":{"name":"Bo"},"folder_id":"`+folder+`"}`).Get("document_id").Str
		own.want("docs.read", `{"document_id":"`+letter+`","format":"markdown"}`, "text", `"Hi Bo"`)
		note := own.do("drive.upload", `{"name":"n.txt","content":"n"}`).Get("id").Str
		copied := `{"file_id":"` + own.do("drive.copy", `{"file_id":"`+note+`"}`).Get("id").Str + `"`
		own.do("drive.move", copied+`,"folder_id":"`+folder+`"}`)
		own.do("drive.share", copied+`,"email":"ben@example.com"}`)
		own.want("drive.download", copied+`}`, "content", `"n"`)
		own.want("drive.list", `{"folder_id":"`+folder+`"}`, "files.#", "2")
		own.rejected("drive.download", `{"file_id":"$PDF"}`, "file_not_found", "drive.file")
	})
}

func TestAdviceFitsWhatFailed(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		for _, c := range []struct {
			id             string
			status         int
			cause          string
			reason, advice string
		}{
			{"sheets.create", 403, "", "refused", "create files"},
			{"docs.create", 403, "", "refused", "create files"},
			{"docs.read", 403, "", "not_shared", "Share it with that account."},
			{"docs.append", 403, "", "not_shared", "as an editor"},
			{"drive.export", 403, "exportSizeLimitExceeded", "file_too_large", "sheets.read, or"},
			{"drive.export", 403, "cannotExportFile", "not_shared", "not download or copy"},
			{"drive.upload", 403, "storageQuotaExceeded", "storage_full", "shared drive"},
			{"gmail.list", 404, "notFound", "refused", "Not Found"},
			{"gmail.list", 400, "failedPrecondition", "refused", "has Gmail"},
			{"gmail.thread", 404, "notFound", "message_not_found", "no thread"},
			{"calendar.create_event", 403, "requiredAccessLevel", "not_shared", "Make changes to events"},
		} {
			a.Google.Fail(sandbox.Failure{Op: everyAction[c.id].op, Status: c.status, Reason: c.cause})
			a.rejected(c.id, everyAction[c.id].input, c.reason, c.advice)
		}

		a.Google.Fail(sandbox.Failure{Op: "gmail.messages.get", Status: http.StatusForbidden, Reason: "insufficientPermissions"})
		reply := a.try("gmail.send", `{"in_reply_to":"$MESSAGE","text":"a"}`).WantProblem(http.StatusForbidden, "missing_scopes")
		wantEqual(t, "the scope that a reply lacks", reply.Get("missing_scopes.0").Str, googleAuth+"gmail.readonly")

		for _, f := range []sandbox.Failure{
			{Status: 429, Message: "User-rate limit exceeded.  Retry after " + time.Now().Add(2*time.Hour).UTC().Format(time.RFC3339)},
			{Status: 403, Reason: "dailyLimitExceeded"},
		} {
			f.Op = "gmail.messages.list"
			a.Google.Fail(f)
			reply := a.try("gmail.list", "").WantProblem(http.StatusTooManyRequests, "rate_limited") // a second try would have worked
			if wait, _ := time.ParseDuration(reply.Header.Get("Retry-After") + "s"); wait < time.Hour {
				t.Errorf("%+v: Retry-After is %v", f, wait)
			}
		}
	})
}
