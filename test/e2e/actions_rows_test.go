package e2e

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/grantd/grantd/internal/sandbox"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/storetest"
)

func init() {
	add := func(id, input, op string) {
		everyAction[id] = struct{ input, scope, op string }{`{"spreadsheet_id":"$LEADS",` + input + `}`, "spreadsheets", op}
	}
	add("sheets.find", `"where":{"Name":"Sam Reid"}`, "sheets.values.get")
	add("sheets.upsert", `"sheet":"Q1","key":"Month","records":[{"Month":"January","Target":"$FRESH"}]`, "sheets.values.batchUpdate")
	add("sheets.delete_rows", `"rows":[2]`, "sheets.batchUpdate")
	add("sheets.add_tab", `"title":"$FRESH"`, "sheets.batchUpdate")
	add("sheets.name_range", `"name":"Leads","range":"A:D"`, "sheets.batchUpdate")
}

// newTab makes a tab of typed rows, and makes it the default.
func (a actor) newTab(title, rows string) {
	a.T.Helper()
	a.want("sheets.add_tab", `{"spreadsheet_id":"$LEADS","title":"`+title+`"}`, "[title,rows]", `["`+title+`",1000]`)
	a.configure(`{"spreadsheet_id":"$LEADS","sheet":"` + title + `"}`).Want(http.StatusOK)
	if rows != "" {
		a.do("sheets.update", `{"range":"A1","parse":true,"values":`+rows+`}`)
	}
}

func TestSheetsFindAndUpsert(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		a.newTab("Deals", `[["Deals"],[],["","Id","Price","Gross","Note"],["",7,"$1,500.00","=C4+1","'=text"],["","b ",2,"=C5+1"],[],["","Sold","=SUM(C4:C5)"]]`)
		a.want("sheets.find", `{"where":{"Price":1500}}`, "@this",
			`{"table":"'Deals'!B3:E5","matches":1,"rows":[{"row":4,"record":{"Id":"7","Price":"$1,500.00","Gross":"1501","Note":"=text"}}]}`)
		a.want("sheets.find", `{"where":{"Price":"$1,500.00","Id":"7"},"render":"unformatted"}`, "rows.0.record.Price", "1500")
		a.want("sheets.find", `{"limit":1}`, "[matches,rows.#.row]", "[2,[4]]")
		a.want("sheets.find", `{"where":{"Id":"B"}}`, "rows", "[]")
		a.invalid("sheets.find", `{"where":{"id":7}}`, `has only "Id", "Price"`)
		a.invalid("sheets.find", `{"where":{"Id":null}}`, "has null")

		before := a.do("sheets.read", `{"render":"formula"}`).Body
		a.do("sheets.upsert", `{"key":"Id","records":`+a.do("sheets.read", `{"records":true}`).Get("records").Raw+`}`)
		for records, text := range map[string]string{
			`[{"Id":7,"Price":1},{"Price":2}]`:                    "Record 2 has no value",
			`[{"Id":7,"Price":1},{"Id":"7"}]`:                     "Records 1 and 2",
			`[{"Id":7,"Price":1},{"Id":8,"Cost":1}]`:              `the key "Cost"`,
			`[{"Id":7,"Price":1},{"Id":8}],"if_missing":"refuse"`: `No row has the key "8"`,
		} {
			a.invalid("sheets.upsert", `{"key":"Id","records":`+records+`}`, text)
		}
		a.want("sheets.upsert", `{"key":"Id","records":[{"Id":8}],"if_missing":"skip"}`, "rows", `[{"row":0,"outcome":"skipped"}]`)
		wantEqual(t, "the tab after writing back what was read, and after refusals", a.do("sheets.read", `{"render":"formula"}`).Body, before)

		a.want("sheets.upsert", `{"key":"Id","records":[{"Id":"c","Price":3},{"Id":"7","Gross":0,"Note":""},{"Id":"b","Note":"=1+1"}]}`, "@this",
			`{"updated_rows":2,"appended_rows":1,"kept_formulas":["D4"],"rows":[{"row":6,"outcome":"appended"},{"row":4,"outcome":"updated"},{"row":5,"outcome":"updated"}]}`)
		a.want("sheets.read", `{"range":"B4:E8"}`, "values", `[["7","$1,500.00","1501",""],["b ","2","3","=1+1"],["c","3","",""],["","","",""],["Sold","1502","",""]]`)

		for _, outcome := range []string{`"appended"`, `"updated"`} {
			a.want("sheets.upsert", `{"key":"Id","parse":true,"records":[{"Id":"009"}]}`, "rows.0.outcome", outcome)
		}
		a.do("sheets.append", `{"records":[{"Id":"c"}]}`)
		a.invalid("sheets.upsert", `{"key":"Id","records":[{"Id":"c"}]}`, "Rows 6 and 8")

		a.Google.Fail(sandbox.Failure{Op: "sheets.values.append", Status: http.StatusBadRequest})
		a.wantDetail(a.try("sheets.upsert", `{"key":"Id","records":[{"Id":7,"Price":1},{"Id":"d"}]}`).Want(http.StatusBadGateway), "The rows that exist were updated")
	})
}

func TestSheetsDeleteRows(t *testing.T) {
	eachActor(t, func(_ *testing.T, a actor) {
		a.newTab("Tasks", `[["Task","State"],["a","done"],["b","done","","note"],["c","open"],["d","done"],["e","open"],[],["Total",5]]`)
		for input, text := range map[string]string{
			`{}`: "needs either", `{"where":{}}`: "needs either", `{"where":{"Task":"a"},"rows":[2]}`: "needs either",
			`{"rows":[2,1]}`: "which are 2 to 6", `{"rows":[8]}`: "which are 2 to 6",
		} {
			a.invalid("sheets.delete_rows", input, text)
		}
		a.want("sheets.delete_rows", `{"where":{"State":"lost"}}`, "deleted_rows", "0")
		a.want("sheets.delete_rows", `{"where":{"State":"done"}}`, "rows", "[2,3,5]")
		a.want("sheets.delete_rows", `{"rows":[2,2]}`, "deleted_rows", "1")
		a.want("sheets.read", "", "values", `[["Task","State","",""],["e","open","","note"],["","","",""],["Total","5","",""]]`)

		a.newTab("Pair", `[["Name","Seats","","City","Size"],["Ana",1,"","Rome",9]]`)
		a.invalid("sheets.delete_rows", `{"where":{"Name":"Ana"}}`, "A1 or D1, or A1:E")
		a.do("sheets.delete_rows", `{"range":"A1","where":{"Name":"Ana"}}`)
		a.want("sheets.read", `{"range":"2:2"}`, "values", `[["","","","Rome","9"]]`)

		// A table that fills its grid, and is too long for an append to read all of it.
		a.newTab("Log", `[["N","Kind"]`+strings.Repeat(`,[1,"old"]`, 4999)+`,[],["Total",1]]`)
		a.want("sheets.append", `{"records":[{"Kind":"old"}]}`, "updated_range", `"Log!A5001:B5001"`)
		a.do("sheets.clear", `{"range":"5002:5003"}`)
		a.want("sheets.append", `{"records":[{"N":2,"Kind":"old"}]}`, "updated_range", `"Log!A5002:B5002"`)
		a.newTab("Full", `[["N","Kind"]`+strings.Repeat(`,[1,"old"]`, 998)+`,["","old"]]`)
		a.want("sheets.append", `{"values":[[2,"old"]]}`, "updated_range", `"Full!A1001:B1001"`)
		a.newTab("Fuller", `[["N"]`+strings.Repeat(`,[1]`, 999)+`]`)
		a.want("sheets.delete_rows", `{"where":{"N":1}}`, "deleted_rows", "999")
	})
}

func TestSheetsNamedRanges(t *testing.T) {
	eachActor(t, func(_ *testing.T, a actor) {
		a.newTab("Two", `[["Name","Seats"],["Ana",1],[],["City","Size"],["Rome",9]]`)
		a.invalid("sheets.append", `{"values":[["Bo",2]]}`, `A1:B2 for the upper part, A4 for the lower`)
		a.want("sheets.name_range", `{"name":"People","range":"A1:B2"}`, "range", `"'Two'!A1:B2"`)
		a.do("sheets.name_range", `{"name":"Cities","range":"A1"}`)
		a.do("sheets.name_range", `{"name":"cities","range":"A4:B"}`)
		for range 2 {
			a.do("sheets.upsert", `{"range":"People","key":"Name","records":[{"Name":"Bo"}]}`)
		}
		a.configure(`{"spreadsheet_id":"$LEADS"}`).Want(http.StatusOK)
		a.want("sheets.read", `{"range":"people","records":true}`, "records.#.Name", `["Ana","Bo"]`)
		a.want("sheets.read", `{"range":"Cities"}`, "values", `[["City","Size"],["Rome","9"]]`)
		a.want("sheets.get", "", "named_ranges", `[{"name":"People","range":"'Two'!A1:B2"},{"name":"cities","range":"'Two'!A5:B"}]`)
		a.rejected("sheets.read", `{"range":"Peple"}`, "tab_not_found", `Its named ranges are "People", "cities"`)
		a.invalid("sheets.read", `{"range":"People","sheet":"Q1"}`, `names the tab "Two"`)
		a.invalid("sheets.name_range", `{"name":"Q2","range":"A1"}`, "look like a cell")
		a.invalid("sheets.name_range", `{"name":"two","range":"A1"}`, "A tab is called")
		a.rejected("sheets.add_tab", `{"title":"two"}`, "refused", "already exists")
	})
}

func TestSheetsAppendWhatWasRead(t *testing.T) {
	eachActor(t, func(_ *testing.T, a actor) {
		a.newTab("Margin", `[["","","Name","Seats"],["","","Ana",1]]`)
		for _, cells := range []string{"", "A:D", "C1:D"} {
			row := a.do("sheets.read", `{"range":"`+cells+`"}`).Get("values.1").Raw
			a.do("sheets.append", `{"range":"`+cells+`","values":[`+row+`]}`)
		}
		a.do("sheets.append", `{"range":"C:C","records":[{"Seats":1,"Name":"Ana"}]}`)
		a.want("sheets.read", `{"range":"A2:F"}`, "values", `[`+strings.Repeat(`["","","Ana","1"],`, 4)+`["","","Ana","1"]]`)

		a.newTab("Numbered", `[["No","Name"],[1,"Ana"]]`)
		a.do("sheets.append", `{"range":"B1","values":[["Bo"]]}`)
		a.do("sheets.append", `{"range":"B1","records":[{"No":3,"Name":"Cy"}]}`)
		a.want("sheets.read", `{"range":"3:4"}`, "values", `[["","Bo"],["3","Cy"]]`)

		a.newTab("Summed", `[["Name","Seats"],["Ana","$5"],["Bo","$6"],["Total","=SUM(B2:B3)"]]`)
		a.want("sheets.read", `{"records":true}`, "records.#.Name", `["Ana","Bo"]`)
		a.invalid("sheets.append", `{"range":"A1:B3","values":[["Cy",1]]}`, "insert an empty row above the totals")
	})
}

func TestSheetsParallelChangesLoseNothing(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		a.newTab("Busy", "")
		all := func(id, input string) {
			for _, reply := range together(8, func(i int) *apptest.Reply { return a.try(id, strings.ReplaceAll(input, "#", fmt.Sprint(i))) }) {
				reply.Want(http.StatusOK)
			}
		}
		all("sheets.upsert", `{"key":"Id","records":[{"Id":"same"},{"Id":"old#"},{"Id":"new#"}]}`)
		all("sheets.delete_rows", `{"where":{"Id":"old#"}}`)
		left := a.do("sheets.read", "").Get("values").Raw
		wantEqual(t, left, fmt.Sprint(strings.Count(left, "same"), strings.Count(left, "old"), strings.Count(left, "new")), "1 0 8")
	})
}

// Replicas in one process share their locks, so another replica is played by a
// write that reaches Google just before grantd's append does.
func TestSheetsAppendAfterAnotherReplicasWrite(t *testing.T) {
	t.Parallel()
	var rival atomic.Pointer[string]
	w := apptest.New(t, storetest.SQLite(t), func(w *apptest.World) {
		front := httptest.NewServer(http.HandlerFunc(func(reply http.ResponseWriter, r *http.Request) {
			if strings.HasSuffix(r.URL.Path, ":append") {
				if rows := rival.Swap(nil); rows != nil {
					tab, _, _ := strings.Cut(r.URL.Path, "!")
					write := httptest.NewRequest(http.MethodPut, tab+"!A1?valueInputOption=RAW", strings.NewReader(`{"values":`+*rows+`}`))
					write.Header = r.Header
					w.Google.ServeHTTP(httptest.NewRecorder(), write)
				}
			}
			w.Google.ServeHTTP(reply, r)
		}))
		t.Cleanup(front.Close)
		w.Drop("suite", "extends: google-sheets\nname: Suite\napi: {endpoints: {sheets: '"+front.URL+"'}}")
	})
	a := importSuite(w, "suite_token", sandbox.Ana, suiteScopes()...)

	a.newTab("Started", "")
	rival.Store(new(`[["B","A"],["b0","a0"]]`))
	a.want("sheets.append", `{"records":[{"A":"a1"},{"A":"a2","B":"b2"}]}`, "@this", `{"updated_range":"'Started'!A3:B4","updated_rows":2}`)
	a.want("sheets.read", "", "values", `[["B","A"],["b0","a0"],["","a1"],["b2","a2"]]`)

	a.newTab("Other", "")
	rival.Store(new(`[["B"],["b0"]]`))
	a.invalid("sheets.append", `{"records":[{"A":"a1"}]}`, `has only "B"`)
	a.want("sheets.read", "", "values", `[["B"],["b0"]]`)

	a.newTab("Widened", `[["","A","B"],["","a0","b0"]]`)
	rival.Store(new(`[[],["label"],["label","a1","b1"]]`))
	a.do("sheets.append", `{"records":[{"A":"a2"}]}`)
	a.want("sheets.read", `{"range":"3:4"}`, "values", `[["label","a1","b1"],["","a2",""]]`)
}
