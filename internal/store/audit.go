package store

import (
	"context"
	"slices"
	"time"

	"github.com/oklog/ulid/v2"

	"github.com/grantd/grantd/internal/access"
)

// AuditEvent is one change, or a count of like reads or refusals in one minute.
type AuditEvent struct {
	OrganizationID string // empty for what concerns the whole installation
	ID             string // a ULID, which also holds the event's time
	Type           string
	Actor, ActorID string
	Credential     string
	Detail         string
	Count          int64
}

// routine reports whether events of a type are too many to keep for ever. They
// are packed into blocks, age out, and have no place in the index that finds the others.
func routine(eventType string) bool {
	return slices.Contains([]string{"credential.read", "credential.used", "grant.refreshed", "grant.list_refreshed"}, eventType)
}

// At is when the event happened or, for a count, when its minute began.
func (e *AuditEvent) At() time.Time {
	id, _ := ulid.Parse(e.ID)
	return id.Timestamp().UTC()
}

// Event is a change to record.
type Event struct {
	OrgID      string
	Type       string // such as "grant.connected"
	Actor      access.Actor
	Credential string
	Detail     string // plain words, never a secret
}

// Audit records a change in the transaction that makes it.
func (tx *Tx) Audit(ctx context.Context, e Event) error {
	event := AuditEvent{e.OrgID, NewID(), e.Type, e.Actor.Name, e.Actor.ID, e.Credential, storable(e.Detail), 1}
	if tx.shared {
		tx.events = append(tx.events, event)
		return nil
	}
	return tx.addEvents(ctx, "", event)
}

// AddCounts adds to the counts of events: all of them, or none.
func (s *Store) AddCounts(ctx context.Context, counts []Count) error {
	var rows []AuditEvent
	many := slices.DeleteFunc(summed(counts), func(c Count) bool {
		if !routine(c.Type) {
			rows = append(rows, c.event(c.id()))
		}
		return !routine(c.Type)
	})
	return s.Tx(ctx, func(tx *Tx) error {
		if err := tx.addBlocks(ctx, many, false); err != nil || len(rows) == 0 {
			return err
		}
		// The rows are in one order on every replica, so two that add to them cannot
		// deadlock. Without a WHERE, SQLite would take the ON for a join's.
		return tx.addEvents(ctx, " WHERE true ON CONFLICT (organization_id, id) DO UPDATE SET count = audit_event.count + excluded.count", rows...)
	})
}

func (r *Reader) addEvents(ctx context.Context, onConflict string, events ...AuditEvent) error {
	rows := make([][9]any, len(events))
	for i, e := range events {
		rows[i] = [9]any{e.OrganizationID, e.ID, e.Type, e.Actor, e.ActorID, e.Credential, e.Detail, e.Count, routine(e.Type)}
	}
	return r.exec(ctx, `INSERT INTO audit_event (organization_id, id, type, actor, actor_id, credential, detail, count, routine)
		SELECT e->>0, e->>1, e->>2, e->>3, e->>4, e->>5, e->>6, CAST(e->>7 AS BIGINT), CAST(e->>8 AS BOOLEAN) FROM `+r.jsonRows()+onConflict, asJSON{rows})
}

// firstIDAt is the lowest id that an event at t can have, or "" for no time.
func firstIDAt(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return idAt(t).String()
}

func idAt(t time.Time) (id ulid.ULID) {
	_ = id.SetTime(min(uint64(max(t.UnixMilli(), 0)), ulid.MaxTime()))
	return id
}
