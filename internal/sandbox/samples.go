package sandbox

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"google.golang.org/api/calendar/v3"
)

// The ids of the sample files. Ana and Ben may edit them unless it says otherwise.
const (
	Leads       = "1sandbox-leads-0000000000000000000000000" // "Sales leads": FirstTab has a header and ragged rows; "Bo's Q1!" and "Q1" too
	Awkward     = "1sandbox-awkward-00000000000000000000000" // a hidden first tab, then "Blocks", "Headers", "Margin", "Headless" and "Empty"
	Budget      = "1sandbox-budget-000000000000000000000000" // a spreadsheet in a shared drive
	PriceList   = "1sandbox-prices-000000000000000000000000" // a spreadsheet that they may only view
	Payroll     = "1sandbox-payroll-00000000000000000000000" // a spreadsheet of Ben's alone
	Trashed     = "1sandbox-trashed-00000000000000000000000"
	ExcelFile   = "1sandbox-xlsx-00000000000000000000000000"
	WordFile    = "1sandbox-docx-00000000000000000000000000"
	PDFFile     = "1sandbox-pdf-000000000000000000000000000"
	Handbook    = "1sandbox-handbook-0000000000000000000000" // a document with nested tabs and a table
	HugeDoc     = "1sandbox-huge-00000000000000000000000000" // a document too large to export
	SalesFolder = "1sandbox-folder-000000000000000000000000"
)

// FirstMessage is the id of the newest sample email.
const FirstMessage = "19a0000000000000"

func sampleFiles(now time.Time) []*file {
	type row = []any
	team := []string{Ana, Ben}
	lookup := newGrid(11, "Lookup", row{"hidden"})
	lookup.hidden = true
	files := []*file{
		{id: Leads, name: "Sales leads", mimeType: mimeSpreadsheet, parent: SalesFolder, grids: []*grid{
			newGrid(0, FirstTab,
				row{"Name", "Company", "Email", "Seats"},
				row{"Marta Ruiz", "Olivar", "marta@olivar.example", 12.0},
				row{"Ελένη Παππά", "Nefos", "eleni@nefos.example", 40.0},
				row{"Sam Reid", "Northwind"}),
			newGrid(417, "Bo's Q1!", row{"Deal", "Won"}, row{"Olivar", true}),
			newGrid(902, "Q1", row{"Month", "Target"}, row{"January", 1500.5}),
		}},
		{id: Handbook, name: "Team handbook", mimeType: mimeDocument, tabs: []*docTab{
			{id: "t.0", title: "Welcome", blocks: []block{
				{text: "Welcome to the team 👋🏽"},
				{text: "Ask {{buddy}} anything in your first week."},
				{table: [][]string{{"Office", "Opens"}, {"Madrid", "09:00"}, {"Αθήνα", "10:00"}}},
				{text: "See you on Monday."},
			}, children: []*docTab{{id: "t.1", title: "First day", blocks: []block{{text: "Lunch is with {{Buddy}}."}}}}},
			{id: "t.2", title: "Holidays", blocks: []block{{text: "Tell {{buddy}} before you go. إجازة سعيدة"}}},
		}},
		{id: Budget, name: "Budget", mimeType: mimeSpreadsheet, inSharedDrive: true, grids: []*grid{
			newGrid(0, FirstTab, row{"Item", "Cost"}, row{"Laptops", 8400.0}, row{"Travel", 2150.0}),
		}},
		{id: PriceList, name: "Price list", mimeType: mimeSpreadsheet, parent: SalesFolder, editors: []string{}, viewers: team, grids: []*grid{
			newGrid(0, FirstTab, row{"Plan", "Price"}, row{"Team", 9.0}),
		}},
		{id: Awkward, name: `O'Brien's \ odd layouts`, mimeType: mimeSpreadsheet, grids: []*grid{
			lookup,
			newGrid(12, "Blocks", row{"a", "b", "c"}, row{"d", "e", "f"}, row{}, row{"", "g", "h", "i"}, row{"", "j", "k", "l"}),
			newGrid(13, "Headers", row{"Name", "", "Name", " Name_2 "}, row{"a", "b", "c", "d", "e"}, row{}, row{"f"}),
			newGrid(14, "Margin", row{"", "Name", "Age"}, row{"", "Ana", 34.0}),
			newGrid(15, "Headless", row{}, row{"a", "b"}),
			newGrid(16, "Empty"),
		}},
		{id: Payroll, name: "Payroll", mimeType: mimeSpreadsheet, editors: []string{Ben}, grids: []*grid{newGrid(0, FirstTab)}},
		{id: Trashed, name: "Sales leads (old)", mimeType: mimeSpreadsheet, trashed: true, grids: []*grid{newGrid(0, FirstTab)}},
		{id: SalesFolder, name: "Sales", mimeType: mimeFolder},
		{id: ExcelFile, name: "Forecast.xlsx", mimeType: mimeXLSX, size: 18432},
		{id: WordFile, name: "Contract.docx", mimeType: mimeDOCX, size: 40960},
		{id: PDFFile, name: "Brochure.pdf", mimeType: mimePDF, content: []byte("%PDF-1.4\n%\xe2\xe3\xcf\xd3\n"), size: 2097152},
		{id: HugeDoc, name: "Photo archive", mimeType: mimeDocument, size: 2 * maxExportBytes, tabs: []*docTab{{id: "t.0", title: "Photos", blocks: []block{{}}}}},
	}
	for week := 30; week > 0; week-- { // enough for a list to need a second page
		files = append(files, &file{
			id: fmt.Sprintf("1sandbox-week-%026d", week), name: fmt.Sprintf("Weekly report %d", week), mimeType: mimeSpreadsheet,
			grids: []*grid{newGrid(0, FirstTab, row{"Week", "Sign-ups"}, row{float64(week), float64(40 + 3*week)})},
		})
	}
	files = append(files, untidyFiles(files)...)
	for i, f := range files {
		f.modified = now.Add(-time.Duration(1+3*i*i) * time.Hour)
		if f.editors == nil {
			f.editors = team
		}
	}
	slices.Reverse(files) // so that only a list that asks for an order gets the newest first
	return files
}

func sampleMail(now time.Time, to string) (mailbox []*message) {
	for i, text := range []string{
		`From: Marta Ruiz <marta@olivar.example>
Reply-To: orders@olivar.example
Subject: Quote for 12 seats

Hello! We'd like a quote for 12 seats & onboarding.
`, `From: =?UTF-8?B?zpXOu86tzr3OtyDOoM6xz4DPgM6s?= <eleni@nefos.example>
Subject: =?UTF-8?Q?Signed_contract_=F0=9F=8E=89?=
Content-Type: multipart/mixed; boundary=outer

--outer
Content-Type: multipart/alternative; boundary=inner

--inner
Content-Type: text/plain; charset=utf-8

Ευχαριστώ! The contract is attached.
--inner
Content-Type: text/html; charset=utf-8

<p>Ευχαριστώ! The contract is <b>attached</b>.</p>
--inner--
--outer
Content-Type: text/plain
Content-Disposition: attachment; filename="contract.txt"

The terms.
--outer--
`, `From: =?windows-1252?Q?Caf=E9_Lumi=E8re?= <hello@lumiere.example>
Subject: Your receipt
Content-Type: text/plain; charset=windows-1252
Content-Transfer-Encoding: quoted-printable

Two coffees and a cr=E8me br=FBl=E9e: 11 =80
`, `From: Northwind News <news@northwind.example>
Subject: This month at Northwind
Content-Type: text/html; charset=utf-8

<html><head><style>p { color: navy }</style></head><body><h1>News</h1><p>Tea &amp; biscuits are <b>back</b>.</p></body></html>
`} {
		at, labels := now.Add(-time.Duration(1+7*i)*time.Hour), []string{"INBOX"}
		if i == 0 {
			labels = append(labels, "UNREAD")
		}
		head := fmt.Sprintf("To: %s\nDate: %s\nMessage-ID: <sample-%d@mail.example>\n", to, at.Format(time.RFC1123Z), i)
		id := fmt.Sprintf("%.15s%d", FirstMessage, i)
		mailbox = append(mailbox, must(parseMessage(id, strings.ReplaceAll(head+text, "\n", "\r\n"), at, labels...)))
	}
	return mailbox
}

// The ids of Ana's sample drafts.
const (
	FirstDraft  = "r-1000000000000000001"
	SecondDraft = "r-1000000000000000002"
)

func sampleDrafts(now time.Time) (drafts []*message) {
	for i, id := range []string{FirstDraft, SecondDraft} {
		text := fmt.Sprintf("From: %s\r\nTo: %s\r\nSubject: Agenda, take %d\r\n\r\nLeads, then budget.\r\n", Ana, Ben, i+1)
		m := must(parseMessage(fmt.Sprintf("19d000000000000%d", i), text, now, "DRAFT"))
		m.draftID = id
		drafts = append(drafts, m)
	}
	return drafts
}

// sampleEvents are laid around the day on which the sandbox starts.
func sampleEvents(now time.Time, owner string) []*calendar.Event {
	year, month, today := now.In(calendarZone).Date()
	at := func(day, hour, minute int) *calendar.EventDateTime {
		t := time.Date(year, month, today+day, hour, minute, 0, 0, calendarZone)
		return &calendar.EventDateTime{DateTime: t.Format(time.RFC3339), TimeZone: CalendarZone}
	}
	on := func(day int) *calendar.EventDateTime {
		return &calendar.EventDateTime{Date: at(day, 12, 0).DateTime[:10]}
	}
	const marta = "marta@olivar.example"
	events := []*calendar.Event{
		{Id: "demo", Summary: "Demo for Olivar", Location: "Room 2", Start: at(0, 15, 0), End: at(0, 16, 0),
			Attendees: []*calendar.EventAttendee{{Email: owner, ResponseStatus: "accepted"}, {Email: marta, ResponseStatus: "tentative"}}},
		{Id: "standup", Summary: "Stand-up", Start: at(-30, 9, 30), End: at(-30, 9, 45), Recurrence: []string{"RRULE:FREQ=DAILY;COUNT=430"}},
		{Id: "offsite", Summary: "Planning days", Start: on(0), End: on(2), Transparency: "transparent"},
		{Id: "lunch", Summary: "Lunch with Eleni 🥗", Location: "Café Lumière", Start: at(0, 13, 0), End: at(0, 14, 0)},
		{Id: "review", Summary: "Budget review", Start: at(3, 11, 0), End: at(3, 12, 0)},
		{Id: "webinar", Summary: "Olivar's webinar", Start: at(3, 16, 0), End: at(3, 17, 0), Organizer: &calendar.EventOrganizer{Email: marta},
			Attendees: []*calendar.EventAttendee{{Email: marta, ResponseStatus: "accepted"}, {Email: owner, ResponseStatus: "declined"}}},
		{Id: "home", Summary: "Home", Start: on(3), End: on(4), EventType: "workingLocation", Transparency: "transparent"},
	}
	for _, e := range events {
		complete(e, owner)
	}
	return events
}

// must is for what is compiled in, and so cannot fail.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
