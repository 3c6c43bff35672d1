package e2e

import (
	"net/http"
	"net/mail"
	"strings"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/sandbox"
)

func TestGmailListAndRead(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		first := a.want("gmail.list", `{"limit":3}`, "messages.#.[from,subject]", `[
			["Marta Ruiz <marta@olivar.example>","Quote for 12 seats"],
			["Ελένη Παππά <eleni@nefos.example>","Signed contract 🎉"],
			["Café Lumière <hello@lumiere.example>","Your receipt"]]`)
		if age := time.Since(first.Get("messages.0.date").Time()); age < time.Hour || age > 2*time.Hour {
			t.Errorf("the newest message is %v old", age)
		}
		rest := a.want("gmail.list", `{"page_token":"`+first.Get("next_page_token").Str+`"}`, "[messages.#,next_page_token]", `[1,""]`)
		a.want("gmail.list", `{"search":"is:unread from:marta"}`, "messages.#.snippet", `["Hello! We'd like a quote for 12 seats & onboarding."]`)
		a.want("gmail.list", `{"search":"zebra"}`, "messages", `[]`)

		read := func(id string) string { return `{"message_id":"` + id + `"}` }
		a.want("gmail.read", read(first.Get("messages.1.id").Str), "[text,html,attachments.#.[name,size]]",
			`["Ευχαριστώ! The contract is attached.","<p>Ευχαριστώ! The contract is <b>attached</b>.</p>",[["contract.txt",10]]]`)
		a.want("gmail.read", read(first.Get("messages.2.id").Str), "text", `"Two coffees and a crème brûlée: 11 €\n"`)
		a.want("gmail.read", read(rest.Get("messages.0.id").Str), "text", `"News\nTea & biscuits are back."`)

		a.rejected("gmail.read", read("abc123"), "message_not_found", "no message")
		a.invalid("gmail.read", read("../drafts"), "a message's id")
		a.invalid("gmail.list", `{"limit":-1}`, "between 1 and 100")
		a.Google.Fail(sandbox.Failure{Op: "gmail.messages.get", Status: http.StatusNotFound}) // deleted after it was listed
		a.want("gmail.list", "", "messages.#", "3")
	})
}

func TestGmailSend(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		for input, text := range map[string]string{
			`{"to":"ben@example.com","subject":"Hi\r\nBcc: other@example.org"}`: `"subject" must not hold a line break`,
			`{"to":"ben@example.com\nBcc: other@example.org","text":"a"}`:       `"to" must not hold a line break`,
			`{"cc":["ben@example.com\r"],"text":"a"}`:                           `"cc" must not hold a line break`,
			`{"bcc":["\u2028ben@example.com"],"text":"a"}`:                      `"bcc" must not hold a line break`,
			`{"to":"Ben","text":"a"}`:                                           "not an email address",
			`{"to":7,"text":"a"}`:                                               "a string or a list of strings",
			`{"to":[" "],"text":"a"}`:                                           "needs a recipient",
			`{"to":"ben@example.com"}`:                                          "something to say",
		} {
			a.invalid("gmail.send", input, text)
		}
		a.rejected("gmail.send", `{"in_reply_to":"abc123","text":"a"}`, "message_not_found", "no message")
		wantEqual(t, "emails sent", len(a.Google.Sent(sandbox.Ana)), 0)

		readBack := func(input string) string { return `{"message_id":"` + a.do("gmail.send", input).Get("id").Str + `"}` }
		long := strings.Repeat("añ👋 ", 20000) + "end" // Gmail keeps a long body apart from its message
		a.want("gmail.read", readBack(`{"to":"Chloé <chloe@example.org>, ben@example.com","bcc":["audit@example.com"],"subject":"Año 🎉","text":"`+long+`"}`),
			"[to,subject,text]", `["Chloé <chloe@example.org>, <ben@example.com>","Año 🎉","`+long+`"]`)
		sent, err := mail.ReadMessage(strings.NewReader(a.Google.Sent(sandbox.Ana)[0]))
		a.Must(err)
		wantEqual(t, "Bcc", sent.Header.Get("Bcc"), "<audit@example.com>")

		a.want("gmail.read", readBack(`{"in_reply_to":"`+sandbox.FirstMessage+`","html":"<p>On its <b>way</b></p>"}`),
			"[thread_id,to,subject,text,html]", `["`+sandbox.FirstMessage+`","<orders@olivar.example>","Re: Quote for 12 seats","On its way","<p>On its <b>way</b></p>"]`)
	})
}

func TestCalendarEvents(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		madrid, err := time.LoadLocation(sandbox.CalendarZone)
		a.Must(err)
		year, month, first := a.Google.Started.In(madrid).Date()
		at := func(day, hour, minute int) time.Time {
			return time.Date(year, month, first+day, hour, minute, 0, 0, madrid)
		}
		date := func(day int) string { return at(day, 0, 0).Format(time.DateOnly) }
		utc := func(day, hour, minute int) string { return at(day, hour, minute).UTC().Format(time.RFC3339) }

		a.want("calendar.events", `{"from":"`+date(0)+`"}`, "[time_zone,events.#.[title,start,all_day,recurring,last_day]]", `["Europe/Madrid",[
			["Planning days","`+utc(0, 0, 0)+`",true,false,"`+date(1)+`"],
			["Stand-up","`+utc(0, 9, 30)+`",false,true,"`+date(0)+`"],
			["Lunch with Eleni 🥗","`+utc(0, 13, 0)+`",false,false,"`+date(0)+`"],
			["Demo for Olivar","`+utc(0, 15, 0)+`",false,false,"`+date(0)+`"]]]`)
		a.want("calendar.events", `{"search":"stand"}`, "events.#", "1") // whichever day it is by now
		// An event under way at the window's start is in it; one that starts at its end is not.
		a.want("calendar.events", `{"from":"`+date(0)+` 13:30","to":"`+utc(0, 15, 0)+`"}`, "events.#.id", `["offsite","lunch"]`)
		// In Honolulu, Madrid's morning is still the day before.
		a.want("calendar.events", `{"from":"`+date(4)+`","time_zone":"Pacific/Honolulu"}`, "events.#.[start,first_day]", `[["`+utc(5, 9, 30)+`","`+date(4)+`"]]`)

		week := `{"from":"` + date(10) + `","to":"` + date(17) + `","limit":5`
		page := a.want("calendar.events", week+`}`, "events.#", "5")
		a.want("calendar.events", week+`,"page_token":"`+page.Get("next_page_token").Str+`"}`, "[events.#.first_day,next_page_token]", `[["`+date(15)+`","`+date(16)+`"],""]`)

		a.invalid("calendar.events", `{"from":"05/01/2027"}`, "a date such as")
		a.invalid("calendar.events", `{"from":"2027-01-05","to":"2027-01-05"}`, "must be later")
		a.invalid("calendar.events", `{"time_zone":"Mars/Olympus"}`, "IANA name")
		a.invalid("calendar.events", `{"calendar_id":".."}`, "a calendar's id")
		a.rejected("calendar.events", `{"calendar_id":"es.spain#holiday@group.example"}`, "calendar_not_found", "no calendar")
		wantEqual(t, "an empty calendar", importSuite(a.World, "idle", sandbox.Chloe, suiteScopes()...).do("calendar.events", "").Get("events").Raw, "[]")
	})
}
