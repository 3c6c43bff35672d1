package e2e

import (
	"fmt"
	"net/http"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/sandbox"
	"github.com/grantd/grantd/test/apptest"
)

func TestCalendarAnswersKindsAndFreeTime(t *testing.T) {
	eachActor(t, func(_ *testing.T, a actor) {
		madrid, err := time.LoadLocation(sandbox.CalendarZone)
		a.Must(err)
		year, month, today := a.Google.Started.In(madrid).Date()
		day := time.Date(year, month, today+3, 12, 0, 0, 0, madrid).Format(time.DateOnly)
		utc := func(hour int) string {
			return time.Date(year, month, today+3, hour, 0, 0, 0, madrid).UTC().Format(time.RFC3339)
		}

		a.want("calendar.events", `{"from":"`+day+`"}`, "events.#.[title,kind,response,busy,series_id]", `[["Home","working_location","",false,""],
			["Stand-up","default","",true,"standup"],["Budget review","default","",true,""],["Olivar's webinar","default","declined",false,""]]`)
		a.want("calendar.list", "", "calendars.#.[name,primary,access]", `[["ana@example.com",true,"owner"],["Holidays",false,"reader"]]`)

		a.do("calendar.create_event", `{"title":"Dentist","start":"`+day+` 11:30","end":"`+day+` 14:00"}`)
		window := `{"from":"` + day + `T10:00","to":"` + day + `T18:00"`
		a.want("calendar.free_busy", window+`,"calendars":["primary","ben@example.com"]}`, "[calendars.#.[id,busy.#],free.#.[start,end]]",
			`[[["ben@example.com",1],["primary",2]],[["`+utc(10)+`","`+utc(11)+`"],["`+utc(14)+`","`+utc(18)+`"]]]`)
		a.rejected("calendar.free_busy", window+`,"calendars":["primary","chloe@example.org"]}`, "calendar_not_found", "chloe@example.org")
		narrow := importSuite(a.World, "narrow", sandbox.Ana, googleAuth+"calendar.freebusy")
		narrow.invalid("calendar.free_busy", "", `Pass "time_zone"`)
		narrow.do("calendar.free_busy", `{"time_zone":"UTC"}`)
	})
}

func TestCalendarWrites(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		const weekly = `{"event_id":"a1234","title":"Sync","start":"2047-03-25T09:00","end":"2047-03-25T09:30","location":"Room 1","meet":true,"recurrence":["RRULE:FREQ=WEEKLY;COUNT=3"]}`
		const spring = `{"from":"2047-03-01","to":"2047-05-01"}` // in which the clocks change
		a.want("calendar.create_event", weekly, "[start,series_id,meet_link]", `["2047-03-25T08:00:00Z","a1234","https://meet.google.com/abc-defg-hij"]`)
		a.rejected("calendar.create_event", weekly, "already_exists", "a repeat")
		ids := a.want("calendar.events", spring, "events.#.start", `["2047-03-25T08:00:00Z","2047-04-01T07:00:00Z","2047-04-08T07:00:00Z"]`).Get("events.#.id").Array()
		first := `{"event_id":"` + ids[0].Str + `"`
		a.want("calendar.update_event", first+`,"start":"2047-03-26T10:00","location":null}`, "[title,end,location]", `["Sync","2047-03-26T09:30:00Z","Room 1"]`)
		a.want("calendar.update_event", first+`,"end":"2047-03-26T12:00Z","location":""}`, "[start,end,location]", `["2047-03-26T09:00:00Z","2047-03-26T12:00:00Z",""]`)
		a.do("calendar.delete_event", `{"event_id":"`+ids[1].Str+`"}`)
		a.want("calendar.events", spring, "events.#.first_day", `["2047-03-26","2047-04-08"]`)
		for range 2 {
			a.do("calendar.delete_event", `{"event_id":"a1234"}`)
		}
		a.want("calendar.events", spring, "events", `[]`)
		a.rejected("calendar.update_event", `{"event_id":"a1234","title":"a"}`, "event_not_found", "has been deleted")

		const days = "[all_day,first_day,last_day]"
		trip := `{"event_id":"` + a.want("calendar.create_event", `{"title":"Trip","start":"2047-03-30","last_day":"2047-04-01"}`, days, `[true,"2047-03-30","2047-04-01"]`).Get("id").Str + `"`
		a.want("calendar.update_event", trip+`,"start":"2047-05-01"}`, days, `[true,"2047-05-01","2047-05-03"]`)
		a.want("calendar.update_event", trip+`,"start":"2047-05-01T09:00","time_zone":"Asia/Tokyo"}`, "[all_day,end]", `[false,"2047-05-01T01:00:00Z"]`)
		a.want("calendar.update_event", trip+`,"start":"2047-05-02"}`, days, `[true,"2047-05-02","2047-05-02"]`)

		for _, reply := range together(3, func(i int) *apptest.Reply {
			return a.try("calendar.update_event", fmt.Sprintf(`{"event_id":"demo","add_attendees":["guest%d@example.org","ANA@example.com"]}`, i))
		}) {
			reply.Want(http.StatusOK)
		}
		a.want("calendar.update_event", `{"event_id":"demo","remove_attendees":["Marta@olivar.example"]}`, "[attendees.#,response]", `[4,"accepted"]`)

		for more, text := range map[string]string{
			`"start":"2047-01-05","end":"2047-01-06"`: `takes "last_day"`, `"start":"2047-01-05","last_day":"2047-01-04"`: "not before the first",
			`"start":"2047-01-05T09:00","end":"2047-01-05"`: "needs a time", `"start":"2047-01-05T09:00","end":"2047-01-05T08:00"`: "before the start",
			`"start":"tomorrow"`: "a date such as", `"start":"2047-01-05","attendees":["Ben"]`: "not an email address", `"start":"2047-01-05","event_id":"Row-7"`: "a-v",
		} {
			a.invalid("calendar.create_event", `{"title":"a",`+more+`}`, text)
		}
		a.invalid("calendar.update_event", `{"event_id":"demo"}`, "something to change")
		a.invalid("calendar.delete_event", `{"event_id":".."}`, "an event's id")
		a.rejected("calendar.delete_event", `{"event_id":"nope"}`, "event_not_found", "no event")
		a.rejected("calendar.update_event", `{"event_id":"webinar","title":"a"}`, "not_shared", "organizer")
		a.rejected("calendar.create_event", `{"calendar_id":"`+sandbox.Holidays+`","title":"a","start":"2047-01-05"}`, "not_shared", "may not change")
		wantEqual(t, "events inserted or refused by Google", a.Google.Calls("calendar.events.insert"), 4)
	})
}
