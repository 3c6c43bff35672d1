package google

import (
	"cmp"
	"context"
	"encoding/json"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/google/jsonschema-go/jsonschema"
	"google.golang.org/api/calendar/v3"
	"google.golang.org/api/googleapi"
)

// NewText tells an empty string from none. A pointer would put null in the schema, which some MCP hosts refuse.
type NewText struct {
	text  string
	given bool
}

// JSONSchema implements action.Shaped.
func (NewText) JSONSchema() *jsonschema.Schema { return &jsonschema.Schema{Type: "string"} }

// UnmarshalJSON takes null as left out.
func (t *NewText) UnmarshalJSON(data []byte) error {
	t.given = string(data) != "null"
	return json.Unmarshal(data, &t.text)
}

// UpdateEventInput is the input of calendar.update_event.
type UpdateEventInput struct {
	EventRef
	Title string `json:"title,omitempty" jsonschema:"A new name."`
	Start string `json:"start,omitempty" jsonschema:"A new time, or a date to make it all-day. With no end, the event keeps its length."`
	EndInput
	Description     NewText  `json:"description,omitzero" jsonschema:"New notes; an empty string removes them."`
	Location        NewText  `json:"location,omitzero" jsonschema:"A new place; an empty string removes it."`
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
	if in.Title == "" && !in.Description.given && !in.Location.given && !in.movesIt() && !in.changesAttendees() {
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
	patch = &calendar.Event{Summary: in.Title, Description: in.Description.text, Location: in.Location.text}
	for field, given := range map[string]bool{"Description": in.Description.given, "Location": in.Location.given, "Attendees": in.changesAttendees()} {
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
