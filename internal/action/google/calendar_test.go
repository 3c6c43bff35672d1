package google

import (
	"fmt"
	"testing"
	"time"
)

func TestADayIsACalendarDayWhenTheClocksChange(t *testing.T) {
	for _, c := range []struct{ zone, day, from, to string }{
		{"Europe/Madrid", "2027-03-28", "2027-03-27T23:00:00Z", "2027-03-28T22:00:00Z"},
		{"Europe/Madrid", "2027-10-31", "2027-10-30T22:00:00Z", "2027-10-31T23:00:00Z"},
		// This day had no midnight, and the one before it no end at midnight.
		{"America/Santiago", "2023-09-03", "2023-09-03T04:00:00Z", "2023-09-04T03:00:00Z"},
		{"America/Santiago", "2023-09-02", "2023-09-02T04:00:00Z", "2023-09-03T04:00:00Z"},
	} {
		zone, _ := time.LoadLocation(c.zone)
		from, to, err := WindowInput{From: c.day}.window(time.Now().In(zone))
		if err != nil || from.UTC().Format(time.RFC3339) != c.from || to.UTC().Format(time.RFC3339) != c.to {
			t.Errorf("%s in %s: %v to %v, %v", c.day, c.zone, from.UTC(), to.UTC(), err)
		}
	}
}

func TestGapsBetweenOverlappingPeriods(t *testing.T) {
	hours := func(from, to int64) Period { return Period{time.Unix(from*3600, 0), time.Unix(to*3600, 0)} }
	got := gaps(hours(8, 18), []Period{hours(12, 13), hours(7, 9), hours(10, 15), hours(15, 16), hours(20, 21)})
	if want := []Period{hours(9, 10), hours(16, 18)}; fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("got %v", got)
	}
}
