package e2e

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/grantd/grantd/test/apptest"
)

func eachSpreadsheet(t *testing.T, id string, test func(*testing.T, actor)) {
	eachActor(t, func(t *testing.T, a actor) {
		a.configure(`{"spreadsheet_id":"` + id + `"}`).Want(http.StatusOK)
		test(t, a)
	})
}

func TestSheetsRead(t *testing.T) {
	eachSpreadsheet(t, "$LEADS", func(t *testing.T, a actor) {
		a.want("sheets.get", "", "[title,sheets.#.title]", `["Sales leads",["Hoja 1","Bo's Q1!","Q1"]]`)
		a.want("sheets.read", `{"range":"a3:d"}`, "values", `[["Ελένη Παππά","Nefos","eleni@nefos.example","40"],["Sam Reid","Northwind","",""]]`)
		a.want("sheets.read", `{"range":"H1:J9"}`, "@this", `{"range":"'Hoja 1'!H1:J9","values":[]}`)
		a.want("sheets.read", `{"sheet":"Q1","render":"unformatted"}`, "values.1", `["January",1500.5]`)
		a.want("sheets.read", `{"range":"'Bo''s Q1!'!B2","render":"unformatted"}`, "values", `[[true]]`)
		a.want("sheets.read", `{"range":"Hoja 1!B2"}`, "values", `[["Olivar"]]`)
		a.want("sheets.read", `{"spreadsheet_id":"https://docs.google.com/spreadsheets/d/$LEADS/edit?gid=902#gid=902"}`, "values.0.0", `"Month"`)
		wantEqual(t, "a record in column order", a.do("sheets.read", `{"records":true}`).Get("records.2").Raw, `{"Name":"Sam Reid","Company":"Northwind","Email":"","Seats":""}`)

		a.want("sheets.read", `{"spreadsheet_id":"$AWKWARD","range":"A2:B4"}`, "@this", `{"range":"Blocks!A2:B4","values":[["d","e"],["",""],["","g"]]}`)
		a.want("sheets.read", `{"spreadsheet_id":"$AWKWARD","sheet":"Empty","records":true}`, "[records,values]", `[[]]`)
		a.want("sheets.read", `{"spreadsheet_id":"$AWKWARD","sheet":"Headers","records":true}`, "records", `[
			{"Name":"a","column_B":"b","Name_3":"c","Name_2":"d","column_E":"e"},
			{"Name":"f","column_B":"","Name_3":"","Name_2":"","column_E":""}]`)

		a.invalid("sheets.read", `{"range":"A1:"}`, "A1 notation")
		a.invalid("sheets.read", `{"range":"Q1!A1","sheet":"Hoja 1"}`, `names the tab "Q1"`)
		a.invalid("sheets.read", `{"render":"raw"}`, "one of formatted, unformatted, formula")
		a.want("sheets.read", `{"range":"1001:2000"}`, "@this", `{"range":"'Hoja 1'!1001:2000","values":[]}`)
		a.want("sheets.read", `{"range":"AA1:AB9","records":true}`, "records", `[]`)
		a.rejected("sheets.read", `{"spreadsheet_id":"https://docs.google.com/spreadsheets/d/$LEADS/edit#gid=5"}`, "tab_not_found", "the link points at")
	})
}

func TestSheetsSayWhatIsWrongWithAFile(t *testing.T) {
	eachActor(t, func(_ *testing.T, a actor) {
		for _, id := range []string{"sheets.get", "sheets.read", "sheets.append", "sheets.update", "sheets.clear"} {
			on := func(file string) string { return strings.Replace(everyAction[id].input, `"$LEADS"`, file, 1) }
			a.rejected(id, on(`"1nope"`), "file_not_found", "Check the id")
			a.rejected(id, on(`"$HANDBOOK"`), "file_not_found", "no spreadsheet")
			a.rejected(id, on(`"$PAYROLL"`), "not_shared", "Share it")
			a.rejected(id, on(`"$XLSX"`), "unsupported_file", "Save as Google Sheets")
			a.invalid(id, on(`"../$LEADS"`), "id, or its link")
			if id != "sheets.get" {
				a.rejected(id, on(`"$LEADS","sheet":"Sheet1"`), "tab_not_found", `no tab named "Sheet1". Its tabs are "Hoja 1", "Bo's Q1!", "Q1"`)
			}
		}
		a.do("sheets.read", `{"spreadsheet_id":"$PRICES"}`)
		a.rejected("sheets.append", `{"spreadsheet_id":"$PRICES","values":[["a"]]}`, "not_shared", "only for viewing")
	})
}

func TestSheetsKeepTextAsText(t *testing.T) {
	eachSpreadsheet(t, "$LEADS", func(_ *testing.T, a actor) {
		const row = `["=IMPORTXML(\"x\",\"y\")","007","'a","+34 600","TRUE","👋🏽\nb",1.5,false`
		a.want("sheets.append", `{"values":[`+row+`,12345678901234567890]]}`, "@this", `{"updated_range":"'Hoja 1'!A5:I5","updated_rows":1}`)
		a.want("sheets.read", `{"range":"5:5","render":"unformatted"}`, "values.0", row+`,"12345678901234567890"]`)

		a.do("sheets.append", `{"values":[["=SUM(D2:D3)","007"]],"parse":true}`)
		a.want("sheets.read", `{"range":"6:6"}`, "values", `[["52","7"]]`)
		a.want("sheets.read", `{"range":"A6","render":"formula"}`, "values", `[["=SUM(D2:D3)"]]`)

		a.want("sheets.update", `{"range":"A2","values":[["=1+1",null,""]]}`, "@this", `{"updated_range":"'Hoja 1'!A2:C2","updated_rows":1}`)
		a.want("sheets.read", `{"range":"2:2"}`, "values", `[["=1+1","Olivar","","12"]]`)
		a.do("sheets.update", `{"range":"A2","values":[["=1+1"]],"parse":true}`)
		a.want("sheets.read", `{"range":"A2"}`, "values", `[["2"]]`)
	})
}

func TestSheetsRefuseBadWritesAndChangeNothing(t *testing.T) {
	eachSpreadsheet(t, "$LEADS", func(t *testing.T, a actor) {
		before := a.do("sheets.read", "").Body
		for input, text := range map[string]string{
			`{}`:                                `either "values"`,
			`{"values":[["a"]],"records":[{}]}`: `either "values"`,
			`{"values":["a"]}`:                  `"values" must be a list of lists`,
			`{"values":[[{"a":1}]]}`:            "A cell must be",
			`{"values":[[1e999]]}`:              "too large for a cell",
			`{"values":[["` + strings.Repeat("é", 50001) + `"]]}`: "at most 50000 characters",
			`{"records":[["a"]]}`:                     "list of objects",
			`{"records":{"Name":"a"}}`:                "list of objects",
			`{"records":[{"Name":"a","Name ":"b"}]}`:  "blank or repeated",
			`{"records":[{"Name":"a"},{"name":"b"}]}`: `Record 2 has the key "name", but the header row has only "Name", "Company", "Email", "Seats"`,
		} {
			a.invalid("sheets.append", input, text)
		}
		a.invalid("sheets.update", `{"values":[["a"]]}`, `needs "range"`)
		a.invalid("sheets.update", `{"range":"A1","values":[[]]}`, "sheets.clear")
		a.rejected("sheets.update", `{"range":"A1:B1","values":[[1,2,3]]}`, "refused", "within range")
		a.invalid("sheets.clear", `{"range":" "}`, "must not be blank")
		a.want("sheets.append", `{"records":[]}`, "updated_rows", "0")
		wantEqual(t, "the tab", a.do("sheets.read", "").Body, before)

		a.want("sheets.clear", `{"range":"A2:D"}`, "cleared_range", `"'Hoja 1'!A2:D1000"`)
		a.want("sheets.read", "", "values", `[["Name","Company","Email","Seats"]]`)
	})
}

func TestSheetsAppendLandsUnderItsHeader(t *testing.T) {
	eachSpreadsheet(t, "$AWKWARD", func(_ *testing.T, a actor) {
		// Not in the block further down and to the right, and not over it.
		a.want("sheets.append", `{"sheet":"Blocks","values":[["x"],["y"]]}`, "updated_range", `"Blocks!A3:A4"`)
		a.want("sheets.read", `{"sheet":"Blocks"}`, "values.#.1", `["b","e","","","","g","j"]`)
		a.want("sheets.append", `{"range":"Blocks!B6","values":[["z"]]}`, "updated_range", `"Blocks!B8"`)

		// Below a blank row, under repeated and blank headers.
		a.want("sheets.append", `{"sheet":"Headers","records":[{"Name_2":"4","column_B":"2","Name":"1"}]}`, "updated_range", `"Headers!A5:D5"`)
		a.want("sheets.read", `{"range":"Headers!5:5"}`, "values", `[["1","2","","4"]]`)

		// Beside an empty column A, then beside one with data but no header.
		a.want("sheets.append", `{"sheet":"Margin","values":[["Al",4]]}`, "updated_range", `"Margin!B3:C3"`)
		a.do("sheets.clear", `{"range":"Margin!3:3"}`)
		a.want("sheets.append", `{"sheet":"Margin","records":[{"Age":5,"Name":"Bo"}]}`, "updated_range", `"Margin!B3:C3"`)
		a.do("sheets.update", `{"range":"Margin!A2","values":[[0]]}`)
		a.do("sheets.append", `{"sheet":"Margin","records":[{"Name":"Cy"}]}`)
		a.want("sheets.read", `{"sheet":"Margin"}`, "values", `[["","Name","Age"],["0","Ana","34"],["","Bo","5"],["","Cy",""]]`)
		a.want("sheets.append", `{"sheet":"Margin","values":[[1,"Di"]]}`, "updated_range", `"Margin!A5:B5"`)

		a.invalid("sheets.append", `{"range":"Headless!A1","records":[{"a":1}]}`, "no header row")
		a.do("sheets.append", `{"sheet":"Headless","records":[{"b":1}]}`)
		a.want("sheets.read", `{"range":"Headless!A2:B","records":true}`, "records", `[{"a":"","b":"1"}]`)

		a.do("sheets.append", `{"sheet":"Empty","parse":true,"records":[{"Zip":"1","=1+1":"2"},{"Age":3}]}`)
		a.want("sheets.read", `{"sheet":"Empty"}`, "values", `[["Zip","=1+1","Age"],["1","2",""],["","","3"]]`)
	})
}

func TestSheetsCreateAndFillFromManySteps(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		a.want("sheets.create", `{"title":"Plain"}`, "sheets.#.title", `["Hoja 1"]`)
		a.invalid("sheets.create", `{"title":" "}`, "must not be blank")
		a.rejected("sheets.create", `{"title":"Twins","sheets":["a","a"]}`, "refused", "already exists")

		const title = `50% / a?b#c & 'd'!:append`
		made := a.want("sheets.create", `{"title":"Año 🎉","sheets":["`+title+`","A1"]}`, "title", `"Año 🎉"`)
		a.configure(`{"spreadsheet_id":"` + made.Get("web_view_link").Str + `"}`).Want(http.StatusOK)
		for _, reply := range together(8, func(i int) *apptest.Reply {
			return a.try("sheets.append", fmt.Sprintf(`{"records":[{"Step":"done","N":%d}]}`, i))
		}) {
			reply.Want(http.StatusOK)
		}
		a.want("sheets.read", `{"sheet":"`+title+`"}`, "values.#.0", `["Step"`+strings.Repeat(`,"done"`, 8)+`]`)

		row := `["` + strings.Repeat("x", 200) + `",1,2,3]`
		a.want("sheets.append", `{"sheet":"A1","values":[`+strings.Repeat(row+",", 4999)+row+`]}`, "updated_rows", "5000")
		wantEqual(t, "rows read back", a.try("sheets.read", `{"sheet":"A1"}`).Get("values.#").Int(), 5000)
	})
}
