package google

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"time"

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

// UpdateEventInput is the input of calendar.update_event.
type UpdateEventInput struct {
	EventRef
	Title string `json:"title,omitempty" jsonschema:"A new name."`
	Start string `json:"start,omitempty" jsonschema:"A new time, or a date to make it all-day. With no end, the event keeps its length."`
	EndInput
	Description     *string  `json:"description,omitempty" jsonschema:"New notes; an empty string removes them."`
	Location        *string  `json:"location,omitempty" jsonschema:"A new place; an empty string removes it."`
	AddAttendees    []string `json:"add_attendees,omitempty" jsonschema:"Email addresses to invite. The others stay, with their answers."`
	RemoveAttendees []string `json:"remove_attendees,omitempty" jsonschema:"Email addresses to take off."`
	NotifyInput
}

func (in UpdateEventInput) movesIt() bool { return in.Start+in.End+in.LastDay != "" }

func (in UpdateEventInput) changesAttendees() bool {
	return len(in.AddAttendees)+len(in.RemoveAttendees) > 0
}

func updateEvent(ctx context.Context, c calendarClient, in UpdateEventInput) (Event, error) {
	id, err := in.check()
	if err != nil {
		return Event{}, err
	}
	if in.Title == "" && in.Description == nil && in.Location == nil && !in.movesIt() && !in.changesAttendees() {
		return Event{}, invalid(`calendar.update_event needs something to change, such as "title", "start" or "add_attendees".`)
	}
	zone, err := calendarZone(ctx, c, id, in.TimeZone)
	if err != nil {
		return Event{}, err
	}
	s, e := c.about("event", reasonEventNotFound), overwrites
	if in.Notify {
		e = adds
	}
	for tries := 1; ; tries++ {
		old, err := send(ctx, s, reads, c.service.Events.Get(id, in.EventID).Context(ctx).Do)
		if err != nil {
			return Event{}, err
		}
		patch, err := in.patch(old, zone)
		if err != nil {
			return Event{}, err
		}
		call := c.service.Events.Patch(id, in.EventID, patch).SendUpdates(in.sendUpdates()).Context(ctx)
		if in.changesAttendees() { // the whole list is replaced, which must not undo someone else's change
			call.Header().Set("If-Match", old.Etag)
		}
		stale := false
		changed, err := send(ctx, s, e, func(...googleapi.CallOption) (*calendar.Event, error) {
			changed, err := call.Do()
			stale = hasStatus(err, http.StatusPreconditionFailed)
			return changed, err
		})
		if !stale || tries > 2*maxRetries {
			return eventFrom(orZero(changed), zone), err
		}
	}
}

func (in UpdateEventInput) patch(old *calendar.Event, zone *time.Location) (patch *calendar.Event, err error) {
	if old.Status == "cancelled" { // Google still gives it, and would change it unseen
		return nil, rejected(reasonEventNotFound, "This event has been deleted. Make a new one with calendar.create_event.")
	}
	patch = &calendar.Event{Summary: in.Title, Description: *orZero(in.Description), Location: *orZero(in.Location)}
	for field, given := range map[string]bool{"Description": in.Description != nil, "Location": in.Location != nil, "Attendees": in.changesAttendees()} {
		if given {
			patch.ForceSendFields = append(patch.ForceSendFields, field)
		}
	}
	if in.movesIt() {
		if patch.Start, patch.End, err = in.times(in.Start, zone, old); err != nil {
			return nil, err
		}
	}
	if in.changesAttendees() {
		patch.Attendees, err = changedAttendees(old.Attendees, "add_attendees", in.AddAttendees, in.RemoveAttendees)
	}
	return patch, err
}

func changedAttendees(attendees []*calendar.EventAttendee, addField string, add, remove Addresses) ([]*calendar.EventAttendee, error) {
	added, badAdded := add.parse(addField)
	removed, badRemoved := remove.parse("remove_attendees")
	is := func(email string) func(*calendar.EventAttendee) bool {
		return func(a *calendar.EventAttendee) bool { return strings.EqualFold(orZero(a).Email, email) }
	}
	for _, address := range added {
		if !slices.ContainsFunc(attendees, is(address.Address)) {
			attendees = append(attendees, &calendar.EventAttendee{Email: address.Address, DisplayName: address.Name})
		}
	}
	for _, address := range removed {
		attendees = slices.DeleteFunc(attendees, is(address.Address))
	}
	return attendees, cmp.Or(badAdded, badRemoved)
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
