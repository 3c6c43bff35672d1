package audit

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/oklog/ulid/v2"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

// Event is one line of the trail.
type Event struct {
	ID         string    `json:"id"`
	At         time.Time `json:"at"`
	Type       string    `json:"type"`
	Actor      string    `json:"actor"`
	Credential string    `json:"credential"`
	User       string    `json:"user"` // whose personal credential it is
	Detail     string    `json:"detail"`
	Count      int64     `json:"count"`
}

// Filter narrows the trail. Its Before is a page token.
type Filter = store.AuditFilter

// List returns a page of the caller's org's events, newest first, and the next
// page's token. A key that is limited to some names gets only the events about
// those. A caller for a user gets only that user's, and others get none of them.
func (t *Trail) List(ctx context.Context, caller *access.Caller, f Filter) (events []Event, next string, err error) {
	if err := caller.Check(f.Credential, access.Manage); err != nil {
		return nil, "", t.Refuse(caller, "", err)
	}
	if _, err := ulid.ParseStrict(f.Before); f.Before != "" && err != nil {
		return nil, "", problem.New(problem.InvalidRequest, "page_token is not one that this list gave out. Start again without it.")
	}
	t.catchUp(ctx, caller.OrgID)
	if f.Limit++; f.Credential != "" {
		f.Credential = caller.Stored(f.Credential)
	}
	rows, err := t.visible(ctx, caller, f)
	if err != nil {
		return nil, "", err
	}
	if len(rows) == f.Limit {
		rows = rows[:len(rows)-1]
		next = rows[len(rows)-1].ID
	}
	events = make([]Event, 0, len(rows))
	for _, e := range rows {
		name, user := access.SplitName(e.Credential)
		events = append(events, Event{e.ID, e.At(), e.Type, e.Actor, name, user, e.Detail, e.Count})
	}
	return events, next, nil
}

// visible fills a page with what the caller may see, so that neither a short
// page nor its token tells of anything else.
func (t *Trail) visible(ctx context.Context, caller *access.Caller, f Filter) (page []store.AuditEvent, err error) {
	narrow := !slices.Contains(caller.Allow, "*")
	if caller.User != "" {
		f.Suffix = "@" + caller.User
	} else if narrow {
		f.Patterns = caller.Allow
	}
	for {
		rows, err := t.store.AuditEvents(ctx, caller.OrgID, f)
		if err != nil {
			return nil, err
		}
		for _, e := range rows {
			name, user := access.SplitName(e.Credential)
			if (f.Everyone || user == caller.User) && (!narrow || name != "" && caller.Allows(name)) {
				if page = append(page, e); len(page) == f.Limit {
					return page, nil
				}
			}
			f.Before = e.ID
		}
		if len(rows) < f.Limit {
			return page, nil
		}
	}
}

// Usage is how a credential was read and used lately.
type Usage struct {
	Hours []Hour // the last 24, oldest first
	Users []User // of the last 7 days, latest first
}

// Hour is one bar of a chart.
type Hour struct {
	Start time.Time
	Count int64
}

// User is a key or a member that reached a credential.
type User struct {
	access.Actor
	LastAt time.Time
	Count  int64
}

// Usage sums up a credential's counts.
func (t *Trail) Usage(ctx context.Context, orgID, credential string) (Usage, error) {
	t.catchUp(ctx, orgID)
	now := time.Now().UTC()
	counts, err := t.store.CredentialCounts(ctx, orgID, credential, []string{Read, Used}, now.AddDate(0, 0, -7))
	if err != nil {
		return Usage{}, err
	}
	usage := Usage{Hours: make([]Hour, 24)}
	start := now.Truncate(time.Hour).Add(-23 * time.Hour)
	for i := range usage.Hours {
		usage.Hours[i].Start = start.Add(time.Duration(i) * time.Hour)
	}
	slices.SortFunc(counts, func(a, b store.Count) int {
		return cmp.Or(cmp.Compare(b.At, a.At), cmp.Compare(a.Actor.Name, b.Actor.Name))
	})
	for _, e := range counts {
		at := time.UnixMilli(e.At).UTC()
		if hour := int(at.Sub(start) / time.Hour); !at.Before(start) && hour < len(usage.Hours) {
			usage.Hours[hour].Count += e.Times
		}
		i := slices.IndexFunc(usage.Users, func(u User) bool { return u.ID == e.Actor.ID })
		if i < 0 {
			i = len(usage.Users)
			usage.Users = append(usage.Users, User{Actor: e.Actor, LastAt: at})
		}
		usage.Users[i].Count += e.Times
	}
	return usage, nil
}

// LastUses returns when each credential was last read or used, or the zero
// time if that is longer ago than the trail keeps.
func (t *Trail) LastUses(ctx context.Context, orgID string, credentials []string) ([]time.Time, error) {
	t.catchUp(ctx, orgID)
	last, err := t.store.LastUses(ctx, orgID, credentials)
	times := make([]time.Time, len(credentials))
	for i, credential := range credentials {
		if at := last[credential]; at != 0 {
			times[i] = time.UnixMilli(at).UTC()
		}
	}
	return times, err
}
