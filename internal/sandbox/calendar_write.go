package sandbox

import (
	"cmp"
	"encoding/json"
	"net/http"
	"regexp"
	"slices"
	"strings"

	"google.golang.org/api/calendar/v3"
)

// complete fills in what Google adds to an event in its owner's calendar.
func complete(e *calendar.Event, owner string) {
	e.Status, e.EventType, e.Etag = cmp.Or(e.Status, "confirmed"), cmp.Or(e.EventType, "default"), `"`+randomID("")+`"`
	e.Organizer, e.HtmlLink = cmp.Or(e.Organizer, &calendar.EventOrganizer{Email: owner}), "https://www.google.com/calendar/event?eid="+e.Id
	for _, a := range e.Attendees {
		a.Self, a.ResponseStatus = a.Email == owner, cmp.Or(a.ResponseStatus, "needsAction")
	}
}

func checkEvent(e *calendar.Event) (refusal *reply) {
	refuse := func(reason, message string) *reply {
		return new(apiError(http.StatusBadRequest, reason, "%s", message))
	}
	valid := func(at *calendar.EventDateTime) bool {
		return at != nil && (at.Date == "") != (at.DateTime == "") && !moment(at).IsZero()
	}
	switch {
	case !valid(e.Start), !valid(e.End), (e.Start.Date == "") != (e.End.Date == ""):
		return refuse("invalid", "Start and end times must either both be date or both be dateTime.")
	case moment(e.End).Before(moment(e.Start)), e.Start.Date != "" && e.Start.Date == e.End.Date:
		return refuse("timeRangeEmpty", "The specified time range is empty.")
	case len(e.Recurrence) > 0 && e.Start.Date == "" && e.Start.TimeZone == "":
		return refuse("required", "Missing time zone definition for start time.")
	case len(e.Recurrence) > 0 && !recurrenceRule.MatchString(e.Recurrence[0]):
		return refuse("invalid", "Invalid recurrence rule.")
	case slices.Contains(e.Attendees, nil):
		return refuse("required", "Missing attendee email.")
	}
	return nil
}

// store saves an event, and emails its attendees if the call says so.
func (s *Sandbox) store(c *call, e *calendar.Event) {
	complete(e, c.account.Email)
	c.account.events = append(slices.DeleteFunc(c.account.events, func(old *calendar.Event) bool {
		return old.Id == e.Id || old.RecurringEventId == e.Id && e.Status == "cancelled"
	}), e)
	for _, a := range e.Attendees {
		if c.query.Get("sendUpdates") == "all" && !a.Self {
			s.notified = append(s.notified, a.Email)
		}
	}
}

func (s *Sandbox) insertEvent(c *call, events []*calendar.Event) reply {
	e := &calendar.Event{}
	if refusal := c.decode(e); refusal != nil {
		return *refusal
	}
	if refusal := checkEvent(e); refusal != nil {
		return *refusal
	}
	switch {
	case e.Id == "":
		e.Id = strings.ToLower(randomID(""))
	case !regexp.MustCompile(`^[a-v0-9]{5,}$`).MatchString(e.Id):
		return apiError(http.StatusBadRequest, "invalid", "Invalid resource id value.")
	case slices.ContainsFunc(events, func(old *calendar.Event) bool { return old.Id == e.Id }):
		return apiError(http.StatusConflict, "duplicate", "The requested identifier already exists.")
	}
	if e.ConferenceData != nil && c.query.Get("conferenceDataVersion") == "1" { // without it, the request is ignored
		e.HangoutLink = "https://meet.google.com/abc-defg-hij"
	}
	e.ConferenceData = nil
	s.store(c, e)
	return ok(e)
}

func (s *Sandbox) patchEvent(c *call, old *calendar.Event) reply {
	var patch, merged object
	if refusal := c.decode(&patch); refusal != nil {
		return *refusal
	}
	if etag := c.Header.Get("If-Match"); etag != "" && etag != old.Etag {
		return apiError(http.StatusPreconditionFailed, "conditionNotMet", "Precondition Failed")
	}
	if old.Organizer.Email != c.account.Email {
		return apiError(http.StatusForbidden, "forbiddenForNonOrganizer", "Shared properties can only be changed by the organizer of the event.")
	}
	e := &calendar.Event{}
	_ = json.Unmarshal(must(json.Marshal(old)), &merged) // it was just written
	if err := json.Unmarshal(must(json.Marshal(merge(merged, patch))), e); err != nil {
		return badRequest("Invalid JSON payload received. %v", err)
	}
	if refusal := checkEvent(e); refusal != nil {
		return *refusal
	}
	s.store(c, e)
	return ok(e)
}

// merge joins objects, but replaces a list whole. A null clears its field.
func merge(into, patch object) object {
	for name, value := range patch {
		inner, isObject := value.(object)
		if old, wasObject := into[name].(object); isObject && wasObject {
			value = merge(old, inner)
		}
		into[name] = value
	}
	return into
}

func (s *Sandbox) deleteEvent(c *call, e *calendar.Event) reply {
	if e.Status == "cancelled" {
		return apiError(http.StatusGone, "deleted", "Resource has been deleted")
	}
	e.Status = "cancelled"
	s.store(c, e)
	return reply{status: http.StatusNoContent}
}
