package e2e

import (
	"net/http"
	"testing"

	"github.com/grantd/grantd/internal/sandbox"
)

func TestDocsAsPeopleKeepThem(t *testing.T) {
	eachActor(t, func(_ *testing.T, a actor) {
		const agreement = `{"document_id":"$AGREEMENT"`
		a.want("docs.read", agreement+`,"tab":"Terms"}`, "text",
			`"Agreement\nFee: 100[1]\nStatus: Approved by Ana Duarte, as agreed\n1. Set up\na) Import\nb) Train\n2. Renew\n\n[1] Before tax."`)
		a.do("docs.append", agreement+`,"text":"Pay","keep_style":true}`)
		a.do("docs.append", agreement+`,"text":"👋🏽\u0007\nThe end"}`)
		a.do("docs.append", agreement+`,"tab":"Annex","text":"None"}`)
		a.do("docs.append", agreement+`,"tab":"Signature","text":"Ana"}`)
		a.want("docs.read", agreement+`,"tab":"Signature"}`, "text", `"\nAna"`) // below the picture, not beside it
		a.want("docs.read", agreement+`,"format":"markdown"}`, "text", `"# Terms\n\n# Agreement\n\nFee: 100[^1]\n\n`+
			`Status: Approved by Ana Duarte, [**as agreed**](https://olivar.example/terms)\n\n1. Set up\n   1. Import\n   2. Train\n2. Renew\n3. Pay\n\n`+
			`👋🏽\n\nThe end\n\n[^1]: Before tax.\n\n# Signature\n\nAna\n\n# Annex\n\n## Changes\n\nNone"`)
		a.rejected("docs.read", agreement+`,"tab":"Fees"}`, "tab_not_found", `"Terms", "Signature", "Annex"`)
	})
}

func TestDocsFromATemplate(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		const letter = `{"template_id":"$LETTER","title":"For Bo"`
		a.invalid("docs.from_template", letter+`,"values":{"Name":"Bo","seats":1}}`, `"date", "name"`)
		a.invalid("docs.from_template", letter+`,"values":{"name":["Bo"]}}`, "must be a string")
		a.rejected("docs.from_template", `{"template_id":"$LEADS","title":"a","values":{}}`, "file_not_found", "no document")
		wantEqual(t, "copies", a.Google.Calls("drive.files.copy"), 0)

		made := a.want("docs.from_template", letter+`,"values":{"date":"","name":"{{ seats }}","seats":"{{name}}","colour":"red"},"folder_id":"$FOLDER"}`,
			"[title,unfilled,unused]", `["For Bo",[],["colour"]]`).Get("document_id").Str
		a.want("docs.read", `{"document_id":"`+made+`"}`, "text", `"Dear {{ seats }},\nYour {{name}} seats are ready, {{ seats }}."`)
		a.want("drive.get", `{"file_id":"`+made+`"}`, "folder_id", `"$FOLDER"`)

		made = a.want("docs.from_template", letter+`,"values":{"seats":12.50},"keep_unfilled":true}`, "unfilled", `["date","name"]`).Get("document_id").Str
		a.want("docs.read", `{"document_id":"`+made+`"}`, "text", `"Dear {{name}},\nYour 12.50 seats are ready, {{name}}."`)

		a.Google.Fail(sandbox.Failure{Op: "docs.batchUpdate", Status: http.StatusNotFound})
		halfMade := a.try("docs.from_template", `{"template_id":"$LETTER","title":"Orphan","values":{"name":"a"},"keep_unfilled":true}`).WantProblem(http.StatusBadGateway, "provider_error")
		a.wantDetail(halfMade, a.want("drive.list", `{"search":"Orphan"}`, "files.#", "1").Get("files.0.id").Str+" was created")
	})
}
