package e2e

import (
	"encoding/base64"
	"net/http"
	"strings"
	"testing"

	"github.com/grantd/grantd/internal/sandbox"
)

func TestDriveLinksLeadWhereTheyDoInABrowser(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		a.want("drive.get", `{"file_id":"$TO_LEADS"}`, "[name,target_id]", `["Pipeline","$LEADS"]`)
		a.want("drive.export", `{"file_id":"$TO_LEADS"}`, "name", `"Sales leads"`)
		a.want("sheets.read", `{"spreadsheet_id":"$TO_LEADS","range":"A1"}`, "values", `[["Name"]]`)
		a.Google.Fail(sandbox.Failure{Op: "sheets.get", Status: http.StatusBadRequest, Reason: "FAILED_PRECONDITION"})
		a.want("sheets.get", `{"spreadsheet_id":"$TO_LEADS"}`, "title", `"Sales leads"`)
		first := a.want("drive.list", `{"folder_id":"$TO_FOLDER","limit":1}`, "files.#.name", `["Sales leads"]`)
		a.want("drive.list", `{"folder_id":"$TO_FOLDER","page_token":"`+first.Get("next_page_token").Str+`"}`, "files.#.name", `["Price list"]`)
		a.rejected("docs.read", `{"document_id":"$TO_LEADS"}`, "file_not_found", "no document")

		a.rejected("drive.export", `{"file_id":"$LINKONLY"}`, "file_not_found", "Check the id")
		for _, file := range []string{"https://docs.google.com/document/d/$LINKONLY/edit?resourcekey=$KEY", "$TO_LINKONLY"} {
			a.want("drive.export", `{"file_id":"`+file+`"}`, "content", `"Write plainly.\r\n"`)
			a.want("docs.read", `{"document_id":"`+file+`"}`, "text", `"Write plainly."`)
			a.want("drive.copy", `{"file_id":"`+file+`"}`, "[name,target_id]", `["Style guide",""]`)
		}

		a.configure(`{"spreadsheet_id":"https://docs.google.com/spreadsheets/d/` + sandbox.LinkOnlySheet + `/edit?resourcekey=` + sandbox.LinkOnlyKey + `#gid=5"}`).Want(http.StatusOK)
		a.want("sheets.read", "", "values", `[["EUR"]]`)

		const tab = `{"file_id":"https://docs.google.com/spreadsheets/d/$LEADS/edit#gid=`
		a.want("drive.export", tab+`902"}`, "content", `"Month,Target\r\nJanuary,1500.5\r\n"`)
		a.want("drive.export", tab+`417","mime_type":"text/tab-separated-values"}`, "content", `"Deal\tWon\r\nOlivar\tTRUE\r\n"`)
		wantEqual(t, "the first tab", a.do("drive.export", tab+`0"}`).Body, a.do("drive.export", `{"file_id":"$LEADS"}`).Body)
		a.rejected("drive.export", tab+`5"}`, "tab_not_found", "Copy its link again")
	})
}

func TestDriveWrites(t *testing.T) {
	eachActor(t, func(_ *testing.T, a actor) {
		folder := a.want("drive.create_folder", `{"name":"Año 2027","folder_id":"$TO_FOLDER"}`, "folder_id", `"$FOLDER"`).Get("id").Str
		data := base64.StdEncoding.EncodeToString([]byte(strings.Repeat("\x00\xff\r\n--", 50_000)))
		content := `{"name":"scan.png","mime_type":"image/png","encoding":"base64","content":"` + data + `"}`
		a.Google.Fail(sandbox.Failure{Op: "drive.files.create", Status: http.StatusTooManyRequests}) // the second try must have the content too
		file := `{"file_id":"` + a.want("drive.upload", content, "[size,folder_id]", `[300000,""]`).Get("id").Str + `"`
		a.want("drive.download", file+`}`, "@this", content)
		for range 2 {
			a.want("drive.move", file+`,"folder_id":"`+folder+`"}`, "[name,folder_id]", `["scan.png","`+folder+`"]`)
		}
		a.want("drive.move", file+`,"folder_id":"$FOLDER","name":"b.png"}`, "[name,folder_id]", `["b.png","$FOLDER"]`)
		a.want("drive.move", file+`,"folder_id":"root"}`, "[name,folder_id]", `["b.png",""]`)

		text := a.want("drive.upload", `{"name":"a.CSV","content":"\ufeffé"}`, "mime_type", `"text/csv"`).Get("id").Str
		a.want("drive.download", `{"file_id":"`+text+`"}`, "[encoding,content]", `["utf-8","\ufeffé"]`)
		book := a.do("drive.upload", `{"name":"a.csv","content":"Name\nBo","convert":true}`).Get("id").Str
		a.want("sheets.read", `{"spreadsheet_id":"`+book+`"}`, "values", `[["Name"],["Bo"]]`)

		for input, text := range map[string]string{
			`{"name":"a.pdf","content":"JVBERi0="}`:                            `"encoding" must say`,
			`{"name":"a.pdf","content":"%PDF","encoding":"base64"}`:            "is not base64",
			`{"name":" ","content":""}`:                                        "not blank",
			`{"name":"a","content":"","mime_type":"pdf"}`:                      "a type such as",
			`{"name":"a.png","content":"","encoding":"base64","convert":true}`: "cannot be converted",
			`{"name":"a.txt","content":"","folder_id":"$PDF"}`:                 "must name a folder",
		} {
			a.invalid("drive.upload", input, text)
		}
		a.rejected("drive.upload", `{"name":"a.txt","content":"","folder_id":"1nope"}`, "file_not_found", "no folder")
		a.rejected("drive.download", `{"file_id":"$LEADS"}`, "unsupported_file", "drive.export")
		a.rejected("drive.export", `{"file_id":"$FOLDER"}`, "unsupported_file", "drive.list")
		a.rejected("drive.copy", `{"file_id":"$FOLDER"}`, "unsupported_file", "drive.create_folder")
		a.rejected("drive.move", `{"file_id":"$PRICES","name":"a"}`, "not_shared", "as an editor")
		a.rejected("drive.move", `{"file_id":"$FOLDER","folder_id":"`+folder+`"}`, "refused", "into itself")
		a.invalid("drive.move", file+`}`, "needs")
	})
}

func TestNothingIsSharedOrMailedUnlessTheInputSaysSo(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		ben := importSuite(a.World, "ben", sandbox.Ben, suiteScopes()...)
		id := a.do("drive.copy", `{"file_id":"$LEADS"}`).Get("id").Str // of a file in a folder that Ben has
		file, write := `{"file_id":"`+id+`"`, `{"spreadsheet_id":"`+id+`","range":"A1","values":[["Who"]]}`
		ben.rejected("drive.get", file+`}`, "file_not_found", "can open it")
		for more, text := range map[string]string{
			``: "exactly one", `,"email":"ben@example.com","anyone":true`: "exactly one", `,"email":"a@example.com, b@example.com"`: "exactly one",
			`,"email":"Ben"`: "not an email address", `,"anyone":true,"notify":true`: "to write to",
			`,"email":"ben@example.com","message":"Hi"`: `only with "notify"`, `,"anyone":true,"role":"owner"`: "one of reader, commenter, writer",
		} {
			a.invalid("drive.share", file+more+`}`, text)
		}
		a.want("drive.share", file+`,"email":"Ben <ben@example.com>"}`, "role", `"reader"`)
		ben.rejected("sheets.update", write, "not_shared", "only for viewing")
		a.do("drive.share", file+`,"email":"ben@example.com","role":"writer"}`)
		ben.do("sheets.update", write)
		a.want("sheets.read", `{"spreadsheet_id":"$LEADS","range":"A1"}`, "values", `[["Name"]]`)
		a.do("drive.share", file+`,"domain":"example.com"}`)
		a.do("drive.share", file+`,"group":"team@example.com"}`)
		a.rejected("drive.share", file+`,"email":"marta@olivar.example"}`, "refused", `"notify": true`)

		event := `{"event_id":"` + a.do("calendar.create_event", `{"title":"a","start":"2027-01-05T09:00","attendees":["ben@example.com"]}`).Get("id").Str + `"`
		a.do("calendar.update_event", event+`,"title":"b"}`)
		a.do("calendar.delete_event", event+`}`)
		a.do("gmail.create_draft", `{"to":"ben@example.com","text":"a"}`)
		wantEqual(t, "emails", len(a.Google.Notified())+len(a.Google.Sent(sandbox.Ana)), 0)

		a.do("drive.share", file+`,"email":"marta@olivar.example","notify":true,"message":"Hi"}`)
		event = `{"notify":true,"event_id":"abc12"`
		a.do("calendar.create_event", event+`,"title":"a","start":"2027-01-05T09:00","attendees":["ben@example.com"]}`)
		a.do("calendar.update_event", event+`,"title":"b"}`)
		a.do("calendar.delete_event", event+`}`)
		wantEqual(t, "emails", a.Google.Notified(), []string{"marta@olivar.example", sandbox.Ben, sandbox.Ben, sandbox.Ben})
	})
}
