package google

import (
	"cmp"
	"context"
)

// ListCalendarsInput is the input of calendar.list.
type ListCalendarsInput struct {
	Limit     int    `json:"limit,omitempty" jsonschema:"How many calendars to return: 100 by default, at most 250."`
	PageToken string `json:"page_token,omitempty" jsonschema:"The next_page_token of the same request's previous page."`
}

// Calendars is the output of calendar.list.
type Calendars struct {
	Calendars     []Calendar `json:"calendars"`
	NextPageToken string     `json:"next_page_token" jsonschema:"Empty on the last page."`
}

// Calendar is one that the account owns or follows.
type Calendar struct {
	ID       string `json:"id"`
	Name     string `json:"name"`
	TimeZone string `json:"time_zone"`
	Primary  bool   `json:"primary" jsonschema:"It is the account's own."`
	Access   string `json:"access" jsonschema:"What the account may do, such as owner, writer, reader or free_busy_reader."`
}

func listCalendars(ctx context.Context, c calendarClient, in ListCalendarsInput) (out Calendars, err error) {
	limit, err := pageSize(in.Limit, 100, 250)
	if err != nil {
		return out, err
	}
	out.Calendars, out.NextPageToken, err = fill(limit, in.PageToken, func(size int64, token string) (found []Calendar, next string, err error) {
		page, err := send(ctx, c.about("", ""), reads, c.service.CalendarList.List().MaxResults(size).PageToken(token).Context(ctx).Do)
		for _, item := range orZero(page).Items {
			item = orZero(item)
			found = append(found, Calendar{item.Id, cmp.Or(item.SummaryOverride, item.Summary), item.TimeZone, item.Primary, snakeCase(item.AccessRole)})
		}
		return found, orZero(page).NextPageToken, err
	})
	return out, err
}
