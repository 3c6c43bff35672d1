package store

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/oklog/ulid/v2"
	"gorm.io/gorm"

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
// age out, and have no place in the index that finds the others.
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

// AddCounts adds to the counts of events, whose ids must differ.
func (s *Store) AddCounts(ctx context.Context, events []AuditEvent) error {
	// Without a WHERE, SQLite would take the ON for a join's.
	return s.autocommit().addEvents(ctx, " WHERE true ON CONFLICT (organization_id, id) DO UPDATE SET count = audit_event.count + excluded.count", events...)
}

func (r *Reader) addEvents(ctx context.Context, onConflict string, events ...AuditEvent) error {
	rows := make([][9]any, len(events))
	for i, e := range events {
		rows[i] = [9]any{e.OrganizationID, e.ID, e.Type, e.Actor, e.ActorID, e.Credential, e.Detail, e.Count, routine(e.Type)}
	}
	return r.exec(ctx, `INSERT INTO audit_event (organization_id, id, type, actor, actor_id, credential, detail, count, routine)
		SELECT e->>0, e->>1, e->>2, e->>3, e->>4, e->>5, e->>6, CAST(e->>7 AS BIGINT), CAST(e->>8 AS BOOLEAN) FROM `+r.jsonRows()+onConflict, asJSON{rows})
}

// AuditFilter narrows a list of events. Zero fields match everything.
type AuditFilter struct {
	Type, Actor, Credential string
	Since, Until            time.Time
	Patterns                []string // globs, one of which the credential matches; a [class] counts as any character
	Suffix                  string   // what the credential's stored name ends in
	Everyone                bool     // include every person's own credentials, which only an admin's page may ask for
	Notable                 bool     // leave out routine events
	Before                  string   // the last id of the page before
	Limit                   int
}

var (
	globToLike = strings.NewReplacer("*", "%", "?", "_", "_", "!_")
	escapeLike = strings.NewReplacer("!", "!!", "%", "!%", "_", "!_")
	globClass  = regexp.MustCompile(`\[[^\]]*\]`)
)

// AuditEvents lists an org's events, newest first.
func (r *Reader) AuditEvents(ctx context.Context, orgID string, f AuditFilter) ([]AuditEvent, error) {
	from, where, args := "audit_event", "organization_id = ?", []any{orgID}
	if f.Notable || f.Type != "" && !routine(f.Type) {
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

// CredentialEvents lists a credential's events of some types since a time, oldest first.
func (r *Reader) CredentialEvents(ctx context.Context, orgID, credential string, types []string, since time.Time) ([]AuditEvent, error) {
	return all[AuditEvent](ctx, r, "SELECT id, actor, actor_id, count FROM "+r.eventsBy("audit_event_credential")+`
		WHERE organization_id = ? AND credential = ? AND id >= ? AND type IN ? ORDER BY id`, orgID, credential, firstIDAt(since), types)
}

// LastCredentialEvent returns a credential's latest event of some types.
func (r *Reader) LastCredentialEvent(ctx context.Context, orgID, credential string, types []string) (*AuditEvent, error) {
	return first[AuditEvent](ctx, r, "SELECT id FROM "+r.eventsBy("audit_event_credential")+`
		WHERE organization_id = ? AND credential = ? AND type IN ? ORDER BY id DESC LIMIT 1`, orgID, credential, types)
}

// PruneRoutine drops an org's routine events and counted refusals from before a time, a batch at a
// time so that no writer waits long.
func (s *Store) PruneRoutine(ctx context.Context, orgID string, before time.Time) error {
	const batch = 5000
	for deleted := int64(batch); deleted == batch; {
		err := s.autocommit().run(ctx, func(db *gorm.DB) *gorm.DB {
			db = db.Exec(`DELETE FROM audit_event WHERE organization_id = ? AND id IN (
				SELECT id FROM audit_event WHERE organization_id = ? AND id < ? AND (routine OR type = 'access.refused') LIMIT ?)`, orgID, orgID, firstIDAt(before), batch)
			deleted = db.RowsAffected
			return db
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// firstIDAt is the lowest id that an event at t can have, or "" for no time.
func firstIDAt(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	var id ulid.ULID
	_ = id.SetTime(min(uint64(max(t.UnixMilli(), 0)), ulid.MaxTime()))
	return id.String()
}
