package sandbox

import (
	"cmp"
	"net/http"
	"slices"
	"strings"
	"time"
	_ "time/tzdata" // the binary may run where no zone files are installed

	"google.golang.org/api/calendar/v3"
)

// CalendarZone is the time zone of the sample calendars.
const CalendarZone = "Europe/Madrid"

// Holidays is the id of an empty calendar that every account follows, and may not change.
const Holidays = "holidays@group.example"

var calendarZone = must(time.LoadLocation(CalendarZone))

func (s *Sandbox) routeCalendar() {
	const events = "/calendar/v3/calendars/{id}/events"
	write := []string{"calendar", "calendar.app.created", "calendar.events", "calendar.events.owned"}
	read := slices.Concat(write, []string{"calendar.events.freebusy", "calendar.events.owned.readonly", "calendar.events.public.readonly", "calendar.events.readonly", "calendar.readonly"})
	s.route("GET "+events, method{"calendar.events.list", read, inCalendar(listEvents)})
	s.route("GET "+events+"/{event}", method{"calendar.events.get", read, withEvent(func(_ *call, e *calendar.Event) reply { return ok(e) })})
	s.route("POST "+events, method{"calendar.events.insert", write, inCalendar(s.insertEvent)})
	s.route("PATCH "+events+"/{event}", method{"calendar.events.patch", write, withEvent(s.patchEvent)})
	s.route("DELETE "+events+"/{event}", method{"calendar.events.delete", write, withEvent(s.deleteEvent)})
	s.route("POST /calendar/v3/freeBusy", method{"calendar.freebusy.query", []string{"calendar", "calendar.events.freebusy", "calendar.freebusy", "calendar.readonly"}, s.freeBusy})
	s.route("GET /calendar/v3/users/me/calendarList",
		method{"calendar.calendarList.list", []string{"calendar", "calendar.calendarlist", "calendar.calendarlist.readonly", "calendar.readonly"}, listCalendars})
}

func calendarNotFound() reply { return apiError(http.StatusNotFound, "notFound", "Not Found") }

// inCalendar runs a method on the events of the calendar whose id is in the path.
func inCalendar(run func(*call, []*calendar.Event) reply) func(*call) reply {
	return func(c *call) reply {
		switch id := c.PathValue("id"); {
		case id == "primary", id == c.account.Email:
			return run(c, c.account.events)
		case id != Holidays:
			return calendarNotFound()
		case c.Method != http.MethodGet:
			return apiError(http.StatusForbidden, "requiredAccessLevel", "You need to have writer access to this calendar.")
		}
		return run(c, nil)
	}
}

// withEvent finds an event, a series or an instance, even if it was deleted.
func withEvent(run func(*call, *calendar.Event) reply) func(*call) reply {
	return inCalendar(func(c *call, events []*calendar.Event) reply {
		for _, e := range slices.Concat(events, expand(events)) {
			if e.Id == c.PathValue("event") {
				return run(c, e)
			}
		}
		return calendarNotFound()
	})
}

func listEvents(c *call, events []*calendar.Event) reply {
	single := c.query.Get("singleEvents") == "true"
	_, badZone := time.LoadLocation(c.query.Get("timeZone"))
	from, badFrom := time.Parse(time.RFC3339, cmp.Or(c.query.Get("timeMin"), "0001-01-01T00:00:00Z"))
	to, badTo := time.Parse(time.RFC3339, cmp.Or(c.query.Get("timeMax"), "9999-01-01T00:00:00Z"))
	switch {
	case cmp.Or(badZone, badFrom, badTo) != nil:
		return apiError(http.StatusBadRequest, "badRequest", "Bad Request")
	case !to.After(from):
		return apiError(http.StatusBadRequest, "timeRangeEmpty", "The specified time range is empty.")
	case c.query.Get("orderBy") == "startTime" && !single:
		return apiError(http.StatusBadRequest, "badRequest", "The requested ordering is not available for the particular query.")
	}
	found := slices.DeleteFunc(between(events, from, to), func(e *calendar.Event) bool {
		return !strings.Contains(strings.ToLower(e.Summary+" "+e.Location), strings.ToLower(c.query.Get("q")))
	})
	if !single { // a series is then one item, dated at its first instance
		found = slices.DeleteFunc(slices.Clone(events), func(e *calendar.Event) bool {
			return !slices.ContainsFunc(found, func(instance *calendar.Event) bool { return e.Id == instance.Id || e.Id == instance.RecurringEventId })
		})
	}
	if c.query.Get("orderBy") == "startTime" {
		slices.SortStableFunc(found, byStart)
	}
	items, next, valid := page(c, paging{"maxResults", 250, 2500, 3}, found)
	if !valid {
		return badPage()
	}
	return ok(&calendar.Events{TimeZone: CalendarZone, Items: items, NextPageToken: next, ForceSendFields: []string{"Items"}})
}

func listCalendars(c *call) reply {
	items, next, valid := page(c, paging{"maxResults", 100, 250, 1}, []*calendar.CalendarListEntry{
		{Id: c.account.Email, Summary: c.account.Email, TimeZone: CalendarZone, Primary: true, AccessRole: "owner"},
		{Id: Holidays, Summary: "Festivos", SummaryOverride: "Holidays", TimeZone: CalendarZone, AccessRole: "reader"},
	})
	if !valid {
		return badPage()
	}
	return ok(&calendar.CalendarList{Items: items, NextPageToken: next})
}

// freeBusy shows colleagues' calendars. Any other is an error inside a 200, with no busy times.
func (s *Sandbox) freeBusy(c *call) reply {
	var in calendar.FreeBusyRequest
	if refusal := c.decode(&in); refusal != nil {
		return *refusal
	}
	from, badFrom := time.Parse(time.RFC3339, in.TimeMin)
	to, badTo := time.Parse(time.RFC3339, in.TimeMax)
	if cmp.Or(badFrom, badTo) != nil || slices.Contains(in.Items, nil) {
		return apiError(http.StatusBadRequest, "badRequest", "Bad Request")
	}
	out := &calendar.FreeBusyResponse{Calendars: map[string]calendar.FreeBusyCalendar{}}
	for _, item := range in.Items {
		owner := s.account(item.Id)
		if item.Id == "primary" {
			owner = c.account
		}
		if owner == nil || owner != c.account && (owner.Email == Chloe || c.account.Email == Chloe) {
			out.Calendars[item.Id] = calendar.FreeBusyCalendar{Errors: []*calendar.Error{{Domain: "global", Reason: "notFound"}}}
			continue
		}
		var busy []*calendar.TimePeriod
		for _, e := range slices.SortedFunc(slices.Values(between(owner.events, from, to)), byStart) {
			declined := slices.ContainsFunc(e.Attendees, func(a *calendar.EventAttendee) bool { return a.Self && a.ResponseStatus == "declined" })
			if e.Transparency != "transparent" && !declined {
				busy = append(busy, &calendar.TimePeriod{Start: moment(e.Start).UTC().Format(time.RFC3339), End: moment(e.End).UTC().Format(time.RFC3339)})
			}
		}
		out.Calendars[item.Id] = calendar.FreeBusyCalendar{Busy: busy}
	}
	return ok(out)
}
