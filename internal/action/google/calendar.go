package google

import (
	"cmp"
	"context"
	"regexp"
	"strings"
	"time"

	"google.golang.org/api/calendar/v3"

	"github.com/grantd/grantd/internal/action"
)

var calendarAPI = api{set: "calendar", name: "Google Calendar", thing: "calendar", missing: reasonCalendarNotFound}

type calendarClient = client[calendar.Service]

var eventReadScopes = scopes("calendar.readonly", "calendar.events.readonly", "calendar.events", "calendar", "calendar.events.owned",
	"calendar.events.owned.readonly", "calendar.events.public.readonly", "calendar.events.freebusy", "calendar.app.created")

func calendarActions() action.Table {
	write := scopes("calendar.events", "calendar", "calendar.events.owned", "calendar.app.created")
	return action.Table{
		define(calendarAPI, calendar.NewService, action.Spec{
			ID: "calendar.events", Scopes: eventReadScopes, ReadOnly: true,
			Description: "List the events that overlap a window of time, today by default, in order and with recurring events expanded.",
		}, listEvents),
		define(calendarAPI, calendar.NewService, action.Spec{
			ID: "calendar.list", Scopes: scopes("calendar.readonly", "calendar", "calendar.calendarlist", "calendar.calendarlist.readonly"), ReadOnly: true,
			Description: "List the connected account's calendars, with their ids.",
		}, listCalendars),
		define(calendarAPI, calendar.NewService, action.Spec{
			ID: "calendar.free_busy", Scopes: scopes("calendar.readonly", "calendar", "calendar.freebusy", "calendar.events.freebusy"), ReadOnly: true,
			Description: "Find when people or calendars are busy in a window of time, and when all of them are free.",
		}, findFreeTime),
		define(calendarAPI, calendar.NewService, action.Spec{
			ID: "calendar.create_event", Scopes: write,
			Description: "Create an event. Its attendees see it in their calendars, but are emailed only if notify is set.",
		}, createEvent),
		define(calendarAPI, calendar.NewService, action.Spec{
			ID: "calendar.update_event", Scopes: write, Destructive: true, Idempotent: true,
			Description: "Change an event's time, details or attendees, and leave the rest. Attendees are emailed only if notify is set.",
		}, updateEvent),
		define(calendarAPI, calendar.NewService, action.Spec{
			ID: "calendar.delete_event", Scopes: write, Destructive: true, Idempotent: true,
			Description: "Delete an event, one instance of a recurring event, or its whole series. Attendees are emailed only if notify is set.",
		}, deleteEvent),
	}
}

// CalendarInput names a calendar.
type CalendarInput struct {
	CalendarID string `json:"calendar_id,omitempty" jsonschema:"The calendar's id, often an email address; calendar.list has them. Leave it out for the account's own."`
}

func (in CalendarInput) id() (string, error) {
	id := cmp.Or(strings.TrimSpace(in.CalendarID), "primary")
	if strings.Trim(id, ".") == "" {
		return "", invalid(`"calendar_id" must be a calendar's id, as calendar.list gives it.`)
	}
	return id, nil
}

// EventsInput is the input of calendar.events.
type EventsInput struct {
	CalendarInput
	WindowInput
	Search    string `json:"search,omitempty" jsonschema:"Only events that mention this text."`
	Limit     int    `json:"limit,omitempty" jsonschema:"How many events to return: 100 by default, at most 1000."`
	PageToken string `json:"page_token,omitempty" jsonschema:"The next_page_token of the same request's previous page."`
}

// Events is the output of calendar.events.
type Events struct {
	Events        []Event `json:"events"`
	TimeZone      string  `json:"time_zone" jsonschema:"The zone in which dates were read."`
	NextPageToken string  `json:"next_page_token" jsonschema:"Empty on the last page."`
}

// Event is one event, or one instance of a recurring event.
type Event struct {
	ID          string    `json:"id"`
	Title       string    `json:"title"`
	Description string    `json:"description"`
	Location    string    `json:"location"`
	Start       time.Time `json:"start" jsonschema:"In UTC. An all-day event starts and ends at midnight in time_zone."`
	End         time.Time `json:"end"`
	AllDay      bool      `json:"all_day"`
	FirstDay    string    `json:"first_day" jsonschema:"The date on which it starts, in time_zone."`
	LastDay     string    `json:"last_day" jsonschema:"The last date that it takes up, in time_zone."`
	Recurring   bool      `json:"recurring"`
	Attendees   []string  `json:"attendees" jsonschema:"Their email addresses."`
	WebViewLink string    `json:"web_view_link"`
	Kind        string    `json:"kind" jsonschema:"default for an ordinary event; otherwise birthday, focus_time, from_gmail, out_of_office or working_location."`
	Response    string    `json:"response" jsonschema:"The answer of the calendar's owner: accepted, declined, tentative or needs_action. Empty if they are not among the attendees."`
	Busy        bool      `json:"busy" jsonschema:"It takes up the owner's time: it is not marked as free, and was not declined."`
	Organizer   string    `json:"organizer"`
	SeriesID    string    `json:"series_id" jsonschema:"For a recurring event, the id that stands for all its instances."`
	MeetLink    string    `json:"meet_link"`
}

func listEvents(ctx context.Context, c calendarClient, in EventsInput) (out Events, err error) {
	limit, err := pageSize(in.Limit, 100, 1000)
	if err != nil {
		return out, err
	}
	if in.CalendarID, err = in.id(); err != nil {
		return out, err
	}
	zone, err := calendarZone(ctx, c, in.CalendarID, in.TimeZone)
	if err != nil {
		return out, err
	}
	from, to, err := in.window(time.Now().In(zone))
	if err != nil {
		return out, err
	}
	call := c.service.Events.List(in.CalendarID).SingleEvents(true).OrderBy("startTime").
		TimeMin(from.Format(time.RFC3339)).TimeMax(to.Format(time.RFC3339)).TimeZone(zone.String()).Context(ctx)
	if in.Search != "" {
		call.Q(in.Search)
	}
	out.TimeZone = zone.String()
	out.Events, out.NextPageToken, err = fill(limit, in.PageToken, func(size int64, token string) (events []Event, next string, err error) {
		page, err := send(ctx, c.session, reads, call.MaxResults(size).PageToken(token).Do)
		if err != nil {
			return nil, "", err
		}
		for _, item := range page.Items {
			events = append(events, eventFrom(orZero(item), zone))
		}
		return events, page.NextPageToken, nil
	})
	return out, err
}

func eventFrom(e *calendar.Event, zone *time.Location) Event {
	start, end := momentOf(e.Start, zone), momentOf(e.End, zone)
	last := start
	if end.After(start) {
		last = end.Add(-time.Second) // the end is not part of the event
	}
	out := Event{
		ID: e.Id, Title: e.Summary, Description: e.Description, Location: e.Location,
		Start: start.UTC(), End: end.UTC(), AllDay: orZero(e.Start).Date != "",
		FirstDay: start.Format(time.DateOnly), LastDay: last.Format(time.DateOnly),
		Attendees: []string{}, WebViewLink: e.HtmlLink, Kind: snakeCase(cmp.Or(e.EventType, "default")),
		Organizer: orZero(e.Organizer).Email, SeriesID: e.RecurringEventId, MeetLink: e.HangoutLink,
	}
	if len(e.Recurrence) > 0 {
		out.SeriesID = e.Id
	}
	for _, attendee := range e.Attendees {
		attendee = orZero(attendee)
		if out.Attendees = append(out.Attendees, attendee.Email); attendee.Self {
			out.Response = snakeCase(attendee.ResponseStatus)
		}
	}
	out.Recurring, out.Busy = out.SeriesID != "", e.Transparency != "transparent" && out.Response != "declined"
	return out
}

var capital = regexp.MustCompile(`[A-Z]`)

func snakeCase(camelCase string) string {
	return strings.ToLower(capital.ReplaceAllString(camelCase, "_$0"))
}
