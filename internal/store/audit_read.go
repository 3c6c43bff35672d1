package store

import (
	"bytes"
	"cmp"
	"context"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/oklog/ulid/v2"

	"github.com/grantd/grantd/internal/access"
)

// AuditFilter narrows a list of events. Zero fields match everything.
type AuditFilter struct {
	Type, Actor, Credential string
	Since, Until            time.Time
	Patterns                []string // globs, one of which the credential matches; a [class] may count as any character
	Suffix                  string   // what the credential's stored name ends in
	Everyone                bool     // include every person's own credentials, which only an admin's page may ask for
	Notable                 bool     // leave out routine events
	Before                  string   // the last id of the page before
	Limit                   int
}

func (f *AuditFilter) onlyNotable() bool { return f.Notable || f.Type != "" && !routine(f.Type) }

// admits is the part of the filter that SQL cannot apply to a block.
func (f *AuditFilter) admits(c *Count) bool {
	return (f.Actor == "" || c.Actor.Name == f.Actor) && (f.Credential == "" || c.Credential == f.Credential) &&
		strings.HasSuffix(c.Credential, f.Suffix) && (f.Suffix != "" || f.Everyone || !strings.Contains(c.Credential, "@")) &&
		(len(f.Patterns) == 0 || (&access.Caller{Allow: f.Patterns}).Allows(c.Credential))
}

// AuditEvents lists an org's events, newest first.
func (s *Store) AuditEvents(ctx context.Context, orgID string, f AuditFilter) (events []AuditEvent, err error) {
	if f.onlyNotable() {
		return s.eventRows(ctx, orgID, f)
	}
	f.Actor, f.Credential = storable(f.Actor), storable(f.Credential)
	page := newest{limit: f.Limit, events: map[ulid.ULID]AuditEvent{}, floor: idAt(f.Since)}
	ceiling := idAt(cmp.Or(f.Until, time.UnixMilli(int64(ulid.MaxTime()))))
	if before, err := ulid.Parse(f.Before); err == nil && before.Compare(ceiling) < 0 {
		ceiling = before
	}
	err = s.snapshot(ctx, func(r *Reader) error {
		rows, err := r.eventRows(ctx, orgID, f)
		if err != nil {
			return err
		}
		for _, e := range rows {
			c := e.asCount()
			page.add(c.id(), &c)
		}
		scan := blockScan{orgID: orgID, credential: f.Credential, until: int64(ceiling.Time()), since: page.earliest}
		if f.Type != "" {
			scan.types = []string{f.Type}
		}
		return r.scanBlocks(ctx, scan, func(c *Count) {
			if c.At >= int64(page.floor.Time()) && c.At <= scan.until && f.admits(c) {
				if id := c.id(); id.Compare(ceiling) < 0 {
					page.add(id, c)
				}
			}
		})
	})
	for _, id := range page.trim() {
		events = append(events, page.events[id])
	}
	return events, err
}

// newest keeps the latest of the events that it is given, and adds up those with one id.
type newest struct {
	limit  int
	events map[ulid.ULID]AuditEvent
	floor  ulid.ULID // nothing below it can be among them
}

func (n *newest) add(id ulid.ULID, c *Count) {
	if id.Compare(n.floor) < 0 {
		return
	}
	e := c.event(id)
	e.Count += n.events[id].Count
	if n.events[id] = e; len(n.events) > 2*n.limit {
		n.trim()
	}
}

// trim drops all but the latest, and returns their ids, newest first.
func (n *newest) trim() []ulid.ULID {
	ids := slices.SortedFunc(maps.Keys(n.events), func(a, b ulid.ULID) int { return bytes.Compare(b[:], a[:]) })
	if len(ids) < n.limit || n.limit == 0 {
		return ids[:min(len(ids), n.limit)]
	}
	for _, id := range ids[n.limit:] {
		delete(n.events, id)
	}
	n.floor = ids[n.limit-1]
	return ids[:n.limit]
}

func (n *newest) earliest() int64 {
	n.trim()
	return int64(n.floor.Time())
}

var (
	globToLike = strings.NewReplacer("*", "%", "?", "_", "_", "!_")
	escapeLike = strings.NewReplacer("!", "!!", "%", "!%", "_", "!_")
	globClass  = regexp.MustCompile(`\[[^\]]*\]`)
)

// eventRows is AuditEvents for those that are in no block.
func (r *Reader) eventRows(ctx context.Context, orgID string, f AuditFilter) ([]AuditEvent, error) {
	from, where, args := "audit_event", "organization_id = ?", []any{orgID}
	if f.onlyNotable() {
		from, where = r.eventsBy("audit_event_notable"), where+" AND NOT routine"
	} else if f.Credential != "" {
		from = r.eventsBy("audit_event_credential")
	}
	for _, c := range [][2]string{
		{"type = ?", f.Type}, {"actor = ?", f.Actor}, {"credential = ?", f.Credential},
		{"id < ?", f.Before}, {"id >= ?", firstIDAt(f.Since)}, {"id < ?", firstIDAt(f.Until)},
	} {
		if c[1] != "" {
			where, args = where+" AND "+c[0], append(args, storable(c[1]))
		}
	}
	if f.Suffix != "" {
		where, args = where+" AND credential LIKE ? ESCAPE '!'", append(args, "%"+escapeLike.Replace(f.Suffix))
	} else if !f.Everyone {
		where += " AND credential NOT LIKE ?"
		args = append(args, "%@%")
	}
	if len(f.Patterns) > 0 {
		where += " AND (FALSE" + strings.Repeat(` OR credential LIKE ? ESCAPE '!'`, len(f.Patterns)) + ")"
		for _, glob := range f.Patterns {
			args = append(args, globClass.ReplaceAllString(globToLike.Replace(glob), "_"))
		}
	}
	return all[AuditEvent](ctx, r, "SELECT * FROM "+from+" WHERE "+where+" ORDER BY id DESC LIMIT ?", append(args, f.Limit)...)
}

// eventsBy names the index to read events through. Left to itself, SQLite
// prefers the primary key, and walks all of an org's events.
func (r *Reader) eventsBy(index string) string {
	return r.dialect("audit_event", "audit_event INDEXED BY "+index)
}

// CredentialCounts lists a credential's events of some types since a time, in no
// order. One minute may have several counts.
func (s *Store) CredentialCounts(ctx context.Context, orgID, credential string, types []string, since time.Time) (counts []Count, err error) {
	err = s.snapshot(ctx, func(r *Reader) error {
		rows, err := all[AuditEvent](ctx, r, "SELECT * FROM "+r.eventsBy("audit_event_credential")+`
			WHERE organization_id = ? AND credential = ? AND id >= ? AND type IN ?`, orgID, credential, firstIDAt(since), types)
		if err != nil {
			return err
		}
		for _, e := range rows {
			counts = append(counts, e.asCount())
		}
		scan := blockScan{orgID: orgID, types: types, credential: credential, until: endOfTime, since: since.UnixMilli}
		return r.scanBlocks(ctx, scan, func(c *Count) {
			if c.Credential == credential && c.At >= since.UnixMilli() {
				counts = append(counts, *c)
			}
		})
	})
	return counts, err
}

const endOfTime = math.MaxInt64 / 2

// blockScan says which blocks to read.
type blockScan struct {
	orgID      string
	types      []string // empty for all
	credential string   // empty for all
	unpacked   bool     // only those
	until      int64
	since      func() int64 // asked again as the scan goes on
}

// scanBlocks passes on every event of the blocks that may hold what a scan wants, the latest block first.
func (r *Reader) scanBlocks(ctx context.Context, scan blockScan, yield func(*Count)) error {
	after := block{LastAt: (scan.until/hourMS + 1) * hourMS}
	for limit := 8; ; limit = min(2*limit, 256) {
		where, args := "organization_id = ? AND (last_at, id) < (?, ?) AND last_at >= ?", []any{scan.orgID, after.LastAt, after.ID, scan.since()}
		if len(scan.types) > 0 {
			where, args = where+" AND type IN ?", append(args, scan.types)
		}
		if scan.credential != "" {
			where, args = where+" AND ? BETWEEN first_credential AND last_credential", append(args, scan.credential)
		}
		if scan.unpacked {
			where += " AND NOT packed"
		}
		blocks, err := all[block](ctx, r, "SELECT organization_id, last_at, id, type, events FROM audit_block WHERE "+where+" ORDER BY last_at DESC, id DESC LIMIT ?", append(args, limit)...)
		for i := 0; err == nil && i < len(blocks); i++ {
			after, err = blocks[i], blocks[i].each(yield)
		}
		if err != nil || len(blocks) < limit {
			return err
		}
	}
}
