package google

import (
	"cmp"
	"context"
	"strings"
	"time"
	_ "time/tzdata" // the binary may run where no zone files are installed

	"google.golang.org/api/calendar/v3"

	"github.com/grantd/grantd/internal/problem"
)

// WindowInput is a stretch of time.
type WindowInput struct {
	From     string `json:"from,omitempty" jsonschema:"The window's start: a date such as 2027-01-05, or a time such as 2027-01-05T09:00:00Z. By default the start of today."`
	To       string `json:"to,omitempty" jsonschema:"The window's end, which is not part of it. By default one day after from."`
	TimeZone string `json:"time_zone,omitempty" jsonschema:"The zone for today, for dates and for times with no offset, such as Europe/Madrid. By default the calendar's."`
}

// calendarZone is the zone that the input names, or else the calendar's.
func calendarZone(ctx context.Context, c calendarClient, calendarID, named string) (*time.Location, error) {
	if named != "" {
		zone, err := time.LoadLocation(named)
		if err != nil || named == "Local" {
			return nil, invalid(`"time_zone" must be an IANA name such as Europe/Madrid or UTC, and %.64q is not.`, named)
		}
		return zone, nil
	}
	// Asked of the events list, since the narrower scopes may not read the calendar itself.
	about, err := send(ctx, c.session, reads, c.service.Events.List(calendarID).MaxResults(1).Fields("timeZone").Context(ctx).Do)
	if err != nil {
		return nil, err
	}
	zone, err := time.LoadLocation(about.TimeZone)
	if err != nil {
		return nil, problem.New(problem.ProviderError, `The calendar's time zone, %.64q, is not one that grantd knows. Pass "time_zone".`, about.TimeZone)
	}
	return zone, nil
}

// window reads from and to in now's zone, where a day may have 23 or 25 hours.
func (in WindowInput) window(now time.Time) (from, to time.Time, err error) {
	in.From = cmp.Or(strings.TrimSpace(in.From), now.Format(time.DateOnly))
	if from, err = parseMoment("from", in.From, now.Location()); err != nil {
		return from, to, err
	}
	if day, err := time.Parse(time.DateOnly, in.From); err == nil {
		in.To = cmp.Or(in.To, day.AddDate(0, 0, 1).Format(time.DateOnly))
	}
	if in.To == "" {
		return from, from.AddDate(0, 0, 1), nil
	}
	if to, err = parseMoment("to", in.To, now.Location()); err == nil && !to.After(from) {
		err = invalid(`"to" must be later than "from", which is %s. For a single day, give only "from".`, from.Format(time.RFC3339))
	}
	return from, to, err
}

func parseMoment(field, text string, zone *time.Location) (time.Time, error) {
	for _, layout := range []string{time.RFC3339, "2006-01-02T15:04Z07:00", "2006-01-02T15:04:05", "2006-01-02T15:04"} {
		if t, err := time.ParseInLocation(layout, strings.Replace(strings.TrimSpace(text), " ", "T", 1), zone); err == nil {
			return t, nil
		}
	}
	if t, ok := startOfDay(strings.TrimSpace(text), zone); ok {
		return t, nil
	}
	return time.Time{}, invalid("%q must be a date such as 2027-01-05 or a time such as 2027-01-05T09:00:00Z, and %.64q is neither.", field, text)
}

func startOfDay(date string, zone *time.Location) (time.Time, bool) {
	t, err := time.ParseInLocation(time.DateOnly, date, zone)
	if err == nil && t.Format(time.DateOnly) != date { // the clocks went forward at midnight
		_, t = t.ZoneBounds()
	}
	return t, err == nil
}

// momentOf reads an event's start or end. An event without a time is still an event.
func momentOf(at *calendar.EventDateTime, zone *time.Location) time.Time {
	t, isDate := startOfDay(orZero(at).Date, zone)
	if !isDate {
		t, _ = time.Parse(time.RFC3339, orZero(at).DateTime)
	}
	return t.In(zone)
}

// EndInput says when an event ends.
type EndInput struct {
	End      string `json:"end,omitempty" jsonschema:"The time at which it ends. A new event lasts an hour by default."`
	LastDay  string `json:"last_day,omitempty" jsonschema:"For an all-day event, the last date that it takes up. A new one lasts a day by default."`
	TimeZone string `json:"time_zone,omitempty" jsonschema:"The zone of times with no offset, in which a recurring event repeats, such as Europe/Madrid. By default the calendar's."`
}

// times is an event's new start and end. What the input leaves out comes from
// the old event, which is empty for a new one.
func (in EndInput) times(start string, zone *time.Location, old *calendar.Event) (from, to *calendar.EventDateTime, err error) {
	oldStart := orZero(old.Start)
	start = cmp.Or(strings.TrimSpace(start), oldStart.Date, oldStart.DateTime)
	oldLength := momentOf(old.End, time.UTC).Sub(momentOf(old.Start, time.UTC))
	if first, err := time.Parse(time.DateOnly, start); err == nil {
		if oldStart.Date == "" {
			oldLength = 24 * time.Hour
		}
		return in.days(first, first.Add(oldLength))
	}
	begins, err := parseMoment("start", start, zone)
	if err != nil {
		return nil, nil, err
	}
	if oldStart.DateTime == "" {
		oldLength = time.Hour
	}
	ends := begins.Add(oldLength)
	if _, isDate := startOfDay(strings.TrimSpace(in.End), zone); isDate || in.LastDay != "" {
		return nil, nil, invalid(`An event that starts at a time needs a time in "end", and no "last_day". For an all-day event, give a date in "start".`)
	}
	if in.End != "" {
		if ends, err = parseMoment("end", in.End, zone); err != nil {
			return nil, nil, err
		}
		if ends.Before(begins) {
			return nil, nil, invalid(`"end" must not be before the start, which is %s.`, begins.Format(time.RFC3339))
		}
	}
	// A series goes on repeating in its own zone. The nulls are for a patch, which merges.
	name := cmp.Or(in.TimeZone, oldStart.TimeZone, zone.String())
	at := func(t time.Time) *calendar.EventDateTime {
		return &calendar.EventDateTime{DateTime: t.Format(time.RFC3339), TimeZone: name, NullFields: []string{"Date"}}
	}
	return at(begins), at(ends), nil
}

// days is times for an all-day event, whose end is to Google the day after its last.
func (in EndInput) days(first, end time.Time) (from, to *calendar.EventDateTime, err error) {
	if in.End != "" {
		return nil, nil, invalid(`An all-day event takes "last_day", which is part of it, instead of "end". For one with times, give a time in "start".`)
	}
	if in.LastDay != "" {
		last, err := time.Parse(time.DateOnly, strings.TrimSpace(in.LastDay))
		if err != nil || last.Before(first) {
			return nil, nil, invalid(`"last_day" must be a date such as 2027-01-05, and not before the first, which is %s.`, first.Format(time.DateOnly))
		}
		end = last.AddDate(0, 0, 1)
	}
	on := func(day time.Time) *calendar.EventDateTime {
		return &calendar.EventDateTime{Date: day.Format(time.DateOnly), NullFields: []string{"DateTime", "TimeZone"}}
	}
	return on(first), on(end), nil
}
