package e2e

import (
	"encoding/base64"
	"net/http"
	"strings"
	"testing"

	"github.com/grantd/grantd/internal/sandbox"
)

func TestDriveList(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		a.want("drive.list", `{"type":"spreadsheet","limit":3}`, "files.#.name", `["Sales leads","Budget","Price list"]`)
		a.want("drive.list", `{"search":"sales"}`, "files.#.name", `["Sales leads","Sales"]`) // not the one in the trash
		a.want("drive.list", `{"type":"folder"}`, "files.#.id", `["$FOLDER"]`)
		a.want("drive.list", `{"folder_id":"https://drive.google.com/drive/folders/$FOLDER"}`, "files.#.name", `["Sales leads","Price list"]`)
		a.want("drive.list", `{"search":"O'Brien's \\"}`, "files.#.id", `["$AWKWARD"]`)
		a.want("drive.list", `{"search":"sales' and name contains 'leads"}`, "@this", `{"files":[],"next_page_token":"","incomplete":false}`)

		seen, token := map[string]bool{}, ""
		for _, want := range []int{20, 14} { // though Google's pages are shorter
			page := a.do("drive.list", `{"type":"spreadsheet","limit":20,"page_token":"`+token+`"}`)
			wantEqual(t, "files on a page", len(page.Get("files").Array()), want)
			for _, id := range page.Get("files.#.id").Array() {
				seen[id.Str] = true
			}
			token = page.Get("next_page_token").Str
		}
		wantEqual(t, "distinct files", len(seen), 34)
		wantEqual(t, "the last token", token, "")

		a.invalid("drive.list", `{"type":"sheet"}`, "one of spreadsheet, document, folder")
		a.invalid("drive.list", `{"limit":1001}`, "between 1 and 1000")
		a.invalid("drive.list", `{"folder_id":"' or '"}`, `"folder_id" must be`)
		a.rejected("drive.list", `{"page_token":"stale"}`, "refused", "page token")
	})
}

func TestDriveGetAndExport(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		a.want("drive.get", `{"file_id":"https://drive.google.com/file/d/$PDF/view"}`, "[name,mime_type,size,web_view_link]",
			`["Brochure.pdf","application/pdf",2097152,"https://drive.google.com/file/d/$PDF/view"]`)
		a.want("drive.export", `{"file_id":"$BUDGET"}`, "@this",
			`{"name":"Budget","mime_type":"text/csv","encoding":"utf-8","content":"Item,Cost\r\nLaptops,8400\r\nTravel,2150\r\n"}`)
		if text := a.do("drive.export", `{"file_id":"$HANDBOOK"}`).Get("content").Str; !strings.HasPrefix(text, "Welcome to the team 👋🏽") {
			t.Errorf("text: %q", text)
		}
		pdf := a.want("drive.export", `{"file_id":"$HANDBOOK","mime_type":"application/pdf"}`, "encoding", `"base64"`)
		if data, _ := base64.StdEncoding.DecodeString(pdf.Get("content").Str); !strings.HasPrefix(string(data), "%PDF-1.4\n%\xe2\xe3") {
			t.Errorf("PDF: %q", data)
		}
		a.rejected("drive.get", `{"file_id":"$PAYROLL"}`, "file_not_found", "can open it")
		a.rejected("drive.export", `{"file_id":"1nope"}`, "file_not_found", "Check the id")
		a.rejected("drive.export", `{"file_id":"$PDF"}`, "unsupported_file", "drive.download")
		a.rejected("drive.export", `{"file_id":"$HUGE"}`, "file_too_large", "10 MB")
		a.rejected("drive.export", `{"file_id":"$HANDBOOK","mime_type":"text/csv"}`, "refused", "conversion")
	})
}

func TestDocs(t *testing.T) {
	eachActor(t, func(_ *testing.T, a actor) {
		a.want("docs.replace", `{"document_id":"$HANDBOOK","find":"{{buddy}}","replace":"Zoë $1"}`, "occurrences", "2")
		a.want("docs.replace", `{"document_id":"$HANDBOOK","find":"{{buddy}}","replace":"x"}`, "occurrences", "0")
		a.want("docs.replace", `{"document_id":"$HANDBOOK","find":" WITH {{buddy}}","replace":"","ignore_case":true}`, "occurrences", "1")
		a.do("docs.append", `{"document_id":"$HANDBOOK","text":"🎉 Done"}`)
		a.do("docs.append", `{"document_id":"$HANDBOOK","tab":"First day","text":"नमस्ते"}`)
		a.want("docs.read", `{"document_id":"https://docs.google.com/document/d/$HANDBOOK/edit?tab=t.0"}`, "[title,tabs,text]",
			`["Team handbook",["Welcome","First day","Holidays"],"`+
				`# Welcome\nWelcome to the team 👋🏽\nAsk Zoë $1 anything in your first week.\nOffice\tOpens\nMadrid\t09:00\nΑθήνα\t10:00\nSee you on Monday.\n🎉 Done\n\n`+
				`# First day\nLunch is.\nनमस्ते\n\n# Holidays\nTell Zoë $1 before you go. إجازة سعيدة"]`)

		for start, want := range map[string]string{``: `"👨‍👩‍👧"`, `a\r\nb\rc`: `"a\nb\nc\n👨‍👩‍👧"`} {
			made := `{"document_id":"` + a.do("docs.create", `{"title":"Notes","text":"`+start+`"}`).Get("web_view_link").Str + `"`
			a.do("docs.append", made+`,"text":"👨‍👩‍👧"}`)
			a.want("docs.read", made+`}`, "text", want)
		}
	})
}

func TestDocsFailures(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		for _, id := range []string{"docs.read", "docs.append", "docs.replace"} {
			on := func(file string) string { return strings.Replace(everyAction[id].input, "$HANDBOOK", file, 1) }
			a.rejected(id, on("$LEADS"), "file_not_found", "no document")
			a.rejected(id, on("$DOCX"), "unsupported_file", "Save as Google Docs")
			importSuite(a.World, "outsider", sandbox.Chloe, suiteScopes()...).rejected(id, on("$HANDBOOK"), "not_shared", "Share it")
		}
		a.rejected("docs.append", `{"document_id":"https://docs.google.com/document/d/$HANDBOOK/edit?tab=t.9","text":"a"}`, "tab_not_found", "t.9")
		a.rejected("docs.append", `{"document_id":"$HANDBOOK","tab":"Pay","text":"a"}`, "tab_not_found", `"Welcome", "First day", "Holidays"`)
		a.invalid("docs.read", `{}`, `needs "document_id"`)
		a.invalid("docs.append", `{"document_id":"$HANDBOOK","text":""}`, "must not be empty")
		a.invalid("docs.replace", `{"document_id":"$HANDBOOK","find":"","replace":"a"}`, "must not be empty")
		a.invalid("docs.replace", `{"document_id":"$HANDBOOK","find":"a"}`, `needs "replace"`)
		a.invalid("docs.create", `{"title":""}`, "must not be blank")

		a.Google.Fail(sandbox.Failure{Op: "docs.batchUpdate", Status: http.StatusBadRequest})
		halfMade := a.try("docs.create", `{"title":"Orphan","text":"a"}`).WantProblem(http.StatusBadGateway, "provider_error")
		a.wantDetail(halfMade, a.do("drive.list", `{"search":"Orphan"}`).Get("files.0.id").Str+" was created")
		wantEqual(t, "outcome_unknown", halfMade.Get("outcome_unknown").Bool(), true)
	})
}
