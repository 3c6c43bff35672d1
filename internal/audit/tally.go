// Package audit counts reads and refusals, and reads the audit trail back.
// Changes are recorded by the transactions that make them, with store.Tx.Audit.
package audit

import (
	"cmp"
	"context"
	"crypto/sha256"
	"log/slog"
	"slices"
	"strings"
	"sync"
	"time"
	"unique"

	"github.com/oklog/ulid/v2"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/store"
)

// The types of counted events.
const (
	Read    = "credential.read"
	Used    = "credential.used"
	Refused = "access.refused"
)

const (
	flushInterval = 2 * time.Second
	batchSize     = 200
	// A tally larger than smallTally waits for its minute to end, so that each
	// row is written once; one that reaches largeTally is written regardless.
	smallTally = 1000
	largeTally = 150_000
	// Past maxTally, as when the database is away, counts lose their credential.
	maxTally = 2 * largeTally
)

// Trail is the audit trail of one process.
type Trail struct {
	store *store.Store
	log   *slog.Logger

	flushing sync.Mutex // held across a flush, so that a reader can wait for it
	unsaved  []row

	refused refusedActors

	mu     sync.Mutex
	counts map[tallied]int64
	oldest int64 // the earliest minute in counts
}

// tallied is small and compares without following a pointer, because there is
// one for every credential read in a minute.
type tallied struct {
	caller     *access.Caller
	credential unique.Handle[string]
	kind       *kind
	minute     int64
}

// row is a count on its way to the database.
type row struct {
	tallied
	id    ulid.ULID
	count int64
}

type kind struct{ event, detail string }

var read, used = &kind{event: Read}, &kind{event: Used}

// New makes a trail whose counts are written while Run runs.
func New(s *store.Store, log *slog.Logger) *Trail {
	return &Trail{store: s, log: log, counts: map[tallied]int64{}}
}

// Read counts a token handed out.
func (t *Trail) Read(caller *access.Caller, credential unique.Handle[string]) {
	t.count(caller, credential, read)
}

// Used counts an action or a proxied call.
func (t *Trail) Used(caller *access.Caller, credential string) {
	t.count(caller, unique.Make(credential), used)
}

func (t *Trail) count(caller *access.Caller, credential unique.Handle[string], k *kind) {
	minute := time.Now().Unix() / 60
	t.mu.Lock()
	defer t.mu.Unlock()
	if len(t.counts) == 0 {
		t.oldest = minute
	} else if len(t.counts) >= maxTally {
		credential = unique.Make("")
	}
	t.counts[tallied{caller.Origin(), credential, k, minute}]++
}

// Run writes counts in batches until ctx ends, and then the rest.
func (t *Trail) Run(ctx context.Context) {
	ticker := time.NewTicker(flushInterval)
	defer ticker.Stop()
	for lasting := context.WithoutCancel(ctx); ; {
		select {
		case <-ctx.Done():
			t.Flush(lasting)
			return
		case <-ticker.C:
			if t.due() {
				t.Flush(lasting)
			}
		}
	}
}

func (t *Trail) due() bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	return len(t.counts) <= smallTally || len(t.counts) >= largeTally || t.oldest < time.Now().Unix()/60
}

// Flush writes what has been counted. What cannot be written waits for the next.
func (t *Trail) Flush(ctx context.Context) {
	t.flushing.Lock()
	defer t.flushing.Unlock()
	err := t.saveUnsaved(ctx)
	if err == nil {
		t.unsaved = t.take()
		err = t.saveUnsaved(ctx)
	}
	if err != nil {
		t.log.Warn("read counts are waiting for the database", "error", err)
	}
}

func (t *Trail) saveUnsaved(ctx context.Context) error {
	var events []store.AuditEvent
	for len(t.unsaved) > 0 {
		events = events[:0]
		for _, r := range t.unsaved[:min(batchSize, len(t.unsaved))] {
			events = append(events, store.AuditEvent{
				OrganizationID: r.caller.OrgID, ID: r.id.String(), Type: r.kind.event, Actor: r.caller.Name, ActorID: r.caller.ID,
				Credential: r.credential.Value(), Detail: r.kind.detail, Count: r.count,
			})
		}
		if err := t.store.AddCounts(ctx, events); err != nil {
			return err
		}
		t.unsaved = t.unsaved[len(events):]
	}
	t.unsaved = nil
	return nil
}

// take empties the tally into rows, in key order so that replicas which add to
// the same rows cannot deadlock.
func (t *Trail) take() []row {
	t.mu.Lock()
	counts := t.counts
	t.counts = map[tallied]int64{}
	t.mu.Unlock()

	rows := make([]row, 0, len(counts))
	for k, count := range counts {
		rows = append(rows, row{k, k.eventID(), count})
	}
	order := func(a, b row) int { return cmp.Or(strings.Compare(a.caller.OrgID, b.caller.OrgID), a.id.Compare(b.id)) }
	slices.SortFunc(rows, order)
	merged := rows[:0]
	for _, r := range rows {
		if last := len(merged) - 1; last >= 0 && order(merged[last], r) == 0 {
			merged[last].count += r.count
		} else {
			merged = append(merged, r)
		}
	}
	return merged
}

// eventID is the same on every replica, so that their counts add up in one row.
func (k tallied) eventID() (id ulid.ULID) {
	sum := sha256.Sum256([]byte(k.kind.event + "\x00" + k.kind.detail + "\x00" + k.caller.ID + "\x00" + k.caller.Name + "\x00" + k.credential.Value()))
	_ = id.SetTime(uint64(k.minute) * 60_000)
	copy(id[6:], sum[:])
	return id
}
