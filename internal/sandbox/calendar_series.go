package sandbox

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"time"

	"google.golang.org/api/calendar/v3"
)

// recurrenceRule is the only kind that the sandbox knows.
var recurrenceRule = regexp.MustCompile(`^RRULE:FREQ=(DAILY|WEEKLY)(?:;COUNT=(\d{1,3}))?$`)

// moment is zero for a time that is not valid.
func moment(at *calendar.EventDateTime) time.Time {
	zone, err := calendarZone, error(nil)
	if at.TimeZone != "" && at.TimeZone != CalendarZone {
		zone, err = time.LoadLocation(at.TimeZone)
	}
	if err != nil {
		return time.Time{}
	}
	t, _ := time.Parse(time.RFC3339, at.DateTime)
	if at.Date != "" {
		t, _ = time.ParseInLocation(time.DateOnly, at.Date, zone)
	}
	return t.In(zone)
}

func byStart(a, b *calendar.Event) int { return moment(a.Start).Compare(moment(b.Start)) }

// between is the single events and instances that overlap a window, and were not deleted.
func between(events []*calendar.Event, from, to time.Time) []*calendar.Event {
	return slices.DeleteFunc(expand(events), func(e *calendar.Event) bool {
		return e.Status == "cancelled" || !moment(e.End).After(from) || !moment(e.Start).Before(to)
	})
}

// expand puts its instances in the place of each series. One that was changed is stored as an event of its own.
func expand(events []*calendar.Event) (all []*calendar.Event) {
	for _, e := range events {
		if len(e.Recurrence) == 0 {
			all = append(all, e)
			continue
		}
		rule := recurrenceRule.FindStringSubmatch(e.Recurrence[0])
		count, _ := strconv.Atoi(cmp.Or(rule[2], "730"))
		start, end, step := moment(e.Start), moment(e.End), map[string]int{"DAILY": 1, "WEEKLY": 7}[rule[1]]
		for i := range count {
			instance := *e
			instance.Start, instance.End = later(*e.Start, start, i*step), later(*e.End, end, i*step)
			instance.Id = e.Id + start.AddDate(0, 0, i*step).UTC().Format("_20060102T150405Z")
			instance.RecurringEventId, instance.Recurrence = e.Id, nil
			if !slices.ContainsFunc(events, func(stored *calendar.Event) bool { return stored.Id == instance.Id }) {
				all = append(all, &instance)
			}
		}
	}
	return all
}

// later keeps the time of day in the series' zone, across clock changes.
func later(at calendar.EventDateTime, t time.Time, days int) *calendar.EventDateTime {
	if t = t.AddDate(0, 0, days); at.Date != "" {
		at.Date = t.Format(time.DateOnly)
	} else {
		at.DateTime = t.Format(time.RFC3339)
	}
	return &at
}
