package google

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"net/http"
	"regexp"
	"strings"

	"google.golang.org/api/calendar/v3"
	"google.golang.org/api/googleapi"
)

// NotifyInput decides whether attendees are emailed.
type NotifyInput struct {
	Notify bool `json:"notify,omitempty" jsonschema:"Have Google email the attendees about it."`
}

func (in NotifyInput) sendUpdates() string {
	if in.Notify {
		return "all"
	}
	return "none"
}

// CreateEventInput is the input of calendar.create_event.
type CreateEventInput struct {
	CalendarInput
	Title string `json:"title" jsonschema:"The event's name."`
	Start string `json:"start" jsonschema:"A time such as 2027-01-05T09:00, or a date such as 2027-01-05 for an all-day event."`
	EndInput
	Description string   `json:"description,omitempty" jsonschema:"Its notes, in which Calendar shows simple HTML."`
	Location    string   `json:"location,omitempty" jsonschema:"Where it takes place."`
	Attendees   []string `json:"attendees,omitempty" jsonschema:"The email addresses to invite."`
	Recurrence  []string `json:"recurrence,omitempty" jsonschema:"RFC 5545 lines, such as RRULE:FREQ=WEEKLY;COUNT=10."`
	Meet        bool     `json:"meet,omitempty" jsonschema:"Add a Google Meet link."`
	EventID     string   `json:"event_id,omitempty" jsonschema:"An id of your own: 5 to 1024 of the characters a-v and 0-9. A repeat with the same id is refused rather than made twice."`
	NotifyInput
}

var (
	ownEventID = regexp.MustCompile(`^[a-v0-9]{5,}$`)
	anyEventID = regexp.MustCompile(`^[\w@-][\w@.-]*$`)
)

func createEvent(ctx context.Context, c calendarClient, in CreateEventInput) (Event, error) {
	switch {
	case strings.TrimSpace(in.Title) == "" || strings.TrimSpace(in.Start) == "":
		return Event{}, invalid(`"title" and "start" must not be blank.`)
	case in.EventID != "" && (!ownEventID.MatchString(in.EventID) || len(in.EventID) > 1024):
		return Event{}, invalid(`"event_id" must be 5 to 1024 of the characters a-v and 0-9, as a hash in small hexadecimal is.`)
	}
	id, badID := in.id()
	attendees, badAddress := changedAttendees(nil, "attendees", in.Attendees, nil)
	if err := cmp.Or(badID, badAddress); err != nil {
		return Event{}, err
	}
	zone, err := calendarZone(ctx, c, id, in.TimeZone)
	if err != nil {
		return Event{}, err
	}
	event := &calendar.Event{Id: in.EventID, Summary: in.Title, Description: in.Description, Location: in.Location, Attendees: attendees, Recurrence: in.Recurrence}
	if event.Start, event.End, err = in.times(in.Start, zone, &calendar.Event{}); err != nil {
		return Event{}, err
	}
	call := c.service.Events.Insert(id, event).Context(ctx)
	if in.Meet {
		event.ConferenceData = &calendar.ConferenceData{CreateRequest: &calendar.CreateConferenceRequest{
			RequestId: rand.Text(), ConferenceSolutionKey: &calendar.ConferenceSolutionKey{Type: "hangoutsMeet"},
		}}
		call.ConferenceDataVersion(1)
	}
	if in.Notify { // the default is no email, and Google warns that "none" can lose a new event
		call.SendUpdates("all")
	}
	created, err := send(ctx, c.session, adds, call.Do)
	return eventFrom(orZero(created), zone), err
}

// EventRef names an event.
type EventRef struct {
	CalendarInput
	EventID string `json:"event_id" jsonschema:"The event's id, from calendar.events. For every instance of a recurring event, give its series_id."`
}

func (in EventRef) check() (calendarID string, err error) {
	if !anyEventID.MatchString(in.EventID) {
		return "", invalid(`"event_id" must be an event's id, as calendar.events gives it.`)
	}
	return in.id()
}

// DeleteEventInput is the input of calendar.delete_event.
type DeleteEventInput struct {
	EventRef
	NotifyInput
}

// DeletedEvent is the output of calendar.delete_event.
type DeletedEvent struct {
	ID string `json:"id"`
}

func deleteEvent(ctx context.Context, c calendarClient, in DeleteEventInput) (DeletedEvent, error) {
	id, err := in.check()
	if err != nil {
		return DeletedEvent{}, err
	}
	return send(ctx, c.about("event", reasonEventNotFound), overwrites, func(...googleapi.CallOption) (DeletedEvent, error) {
		err := c.service.Events.Delete(id, in.EventID).SendUpdates(in.sendUpdates()).Context(ctx).Do()
		if hasStatus(err, http.StatusGone) { // already deleted
			err = nil
		}
		return DeletedEvent{in.EventID}, err
	})
}

func hasStatus(err error, status int) bool {
	reply, ok := errors.AsType[*googleapi.Error](err)
	return ok && reply.Code == status
}
