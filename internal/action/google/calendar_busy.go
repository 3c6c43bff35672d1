package google

import (
	"context"
	"maps"
	"slices"
	"strings"
	"time"

	"google.golang.org/api/calendar/v3"

	"github.com/grantd/grantd/internal/problem"
)

const maxCalendars = 50

// FreeBusyInput is the input of calendar.free_busy.
type FreeBusyInput struct {
	Calendars []string `json:"calendars,omitempty" jsonschema:"Up to 50 calendars' ids, or the email addresses of people or groups; primary is the account's own, and the default."`
	WindowInput
}

// FreeBusy is the output of calendar.free_busy.
type FreeBusy struct {
	Calendars []BusyCalendar `json:"calendars"`
	Free      []Period       `json:"free" jsonschema:"When none of them is busy, nights and weekends included."`
	TimeZone  string         `json:"time_zone" jsonschema:"The zone in which dates were read."`
}

// BusyCalendar is when one calendar is busy.
type BusyCalendar struct {
	ID   string   `json:"id"`
	Busy []Period `json:"busy"`
}

// Period is a stretch of time, in UTC, without its end.
type Period struct {
	Start time.Time `json:"start"`
	End   time.Time `json:"end"`
}

func findFreeTime(ctx context.Context, c calendarClient, in FreeBusyInput) (out FreeBusy, err error) {
	if len(in.Calendars) == 0 {
		in.Calendars = []string{"primary"}
	}
	if len(in.Calendars) > maxCalendars {
		return out, invalid(`"calendars" may name at most %d.`, maxCalendars)
	}
	if in.TimeZone == "" && !c.granted(eventReadScopes...) {
		return out, invalid(`%s may not read its calendar's time zone. Pass "time_zone".`, c.conn.Name)
	}
	zone, err := calendarZone(ctx, c, "primary", in.TimeZone)
	if err != nil {
		return out, err
	}
	from, to, err := in.window(time.Now().In(zone))
	if err != nil {
		return out, err
	}
	query := &calendar.FreeBusyRequest{TimeMin: from.Format(time.RFC3339), TimeMax: to.Format(time.RFC3339)}
	for _, id := range in.Calendars {
		query.Items = append(query.Items, &calendar.FreeBusyRequestItem{Id: strings.TrimSpace(id)})
	}
	reply, err := send(ctx, c.about("", ""), reads, c.service.Freebusy.Query(query).Context(ctx).Do)
	if err != nil {
		return out, err
	}
	if err := checkAnswered(query, reply); err != nil {
		return out, err
	}
	out = FreeBusy{Calendars: []BusyCalendar{}, TimeZone: zone.String()}
	var all []Period
	for _, id := range slices.Sorted(maps.Keys(reply.Calendars)) {
		busy := []Period{}
		for _, period := range reply.Calendars[id].Busy {
			at := func(text string) time.Time { return momentOf(&calendar.EventDateTime{DateTime: text}, time.UTC) }
			busy = append(busy, Period{at(orZero(period).Start), at(orZero(period).End)})
		}
		out.Calendars, all = append(out.Calendars, BusyCalendar{id, busy}), append(all, busy...)
	}
	out.Free = gaps(Period{from.UTC(), to.UTC()}, all)
	return out, nil
}

// checkAnswered finds the failures that Google reports inside a 200. A calendar
// that could not be read has no busy times, and must not pass for a free one.
func checkAnswered(query *calendar.FreeBusyRequest, reply *calendar.FreeBusyResponse) error {
	ids := slices.Sorted(maps.Keys(reply.Calendars)) // with the members of groups
	for _, item := range query.Items {
		_, isGroup := reply.Groups[item.Id]
		if !isGroup && !slices.ContainsFunc(ids, func(id string) bool { return strings.EqualFold(id, item.Id) }) {
			return rejected(reasonCalendarNotFound, `Google Calendar gave no answer for %.100q. Check it in "calendars".`, item.Id)
		}
	}
	for _, id := range slices.Concat(ids, slices.Sorted(maps.Keys(reply.Groups))) {
		for _, failure := range slices.Concat(reply.Calendars[id].Errors, reply.Groups[id].Errors) {
			switch reason := orZero(failure).Reason; reason {
			case "notFound":
				return rejected(reasonCalendarNotFound, `The connected account cannot see when %.100q is busy. Check the address, have that calendar shared, or leave it out of "calendars".`, id)
			case "groupTooBig", "tooManyCalendarsRequested":
				return rejected(reasonRefused, "With %.100q there are too many calendars for one request. Ask about fewer at a time.", id)
			default:
				return problem.New(problem.ProviderError, "Google Calendar could not say when %.100q is busy (%.40s). Try again shortly.", id, reason)
			}
		}
	}
	return nil
}

// gaps is what the busy periods leave of a window.
func gaps(window Period, busy []Period) []Period {
	slices.SortFunc(busy, func(a, b Period) int { return a.Start.Compare(b.Start) })
	free, from := []Period{}, window.Start
	for _, period := range busy {
		if !period.Start.Before(window.End) {
			break
		}
		if period.Start.After(from) {
			free = append(free, Period{from, period.Start})
		}
		if period.End.After(from) {
			from = period.End
		}
	}
	if from.Before(window.End) {
		free = append(free, Period{from, window.End})
	}
	return free
}
