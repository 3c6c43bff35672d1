// Package audit counts reads and refusals, and reads the audit trail back.
// Changes are recorded by the transactions that make them, with store.Tx.Audit.
package audit

import (
	"context"
	"hash/maphash"
	"log/slog"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"
	"unique"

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
	batchSize     = 1000
	// Each write can make a row for every count, so more counts wait longer: one
	// interval for each countsPerInterval. None waits past its minute, or past largeTally.
	countsPerInterval = 50
	// A reader of the trail has up to fewCounts written first.
	fewCounts  = 1000
	largeTally = 150_000
	// Past maxTally, as when the database is away, counts lose their credential.
	maxTally = 2 * largeTally
)

// Trail is the audit trail of one process.
type Trail struct {
	store *store.Store
	log   *slog.Logger

	flushing sync.Mutex // held across a flush, so that a reader can wait for it
	unsaved  []store.Count

	refused refusedActors

	// Orgs are spread over the tallies, so that requests seldom wait for each other or for a flush.
	tallies [64]tally
	seed    maphash.Seed
	crowded atomic.Bool // they held maxTally at the last look
}

// tally holds counts until they are written.
type tally struct {
	mu     sync.Mutex
	counts map[tallied]int64
	oldest int64    // the earliest minute in counts
	_      [40]byte // so that no two share a cache line
}

// tallied is small and compares without following a pointer, because there is
// one for every credential read in a minute.
type tallied struct {
	caller     *access.Caller
	credential unique.Handle[string]
	kind       *kind
	minute     int64
}

type kind struct{ event, detail string }

var read, used = &kind{event: Read}, &kind{event: Used}

// New makes a trail whose counts are written while Run runs.
func New(s *store.Store, log *slog.Logger) *Trail {
	return &Trail{store: s, log: log, seed: maphash.MakeSeed()}
}

// Read counts a token handed out.
func (t *Trail) Read(caller *access.Caller, credential unique.Handle[string]) {
	t.count(caller, credential, read)
}

// Used counts an action or a proxied call.
func (t *Trail) Used(caller *access.Caller, credential unique.Handle[string]) {
	t.count(caller, credential, used)
}

func (t *Trail) indexOf(orgID string) uint64 {
	return maphash.String(t.seed, orgID) % uint64(len(t.tallies))
}

func (t *Trail) count(caller *access.Caller, credential unique.Handle[string], k *kind) {
	minute, tally := time.Now().Unix()/60, &t.tallies[t.indexOf(caller.OrgID)]
	tally.mu.Lock()
	defer tally.mu.Unlock()
	if tally.counts == nil {
		tally.counts, tally.oldest = map[tallied]int64{}, minute
	} else if t.crowded.Load() {
		credential = unique.Make("")
	}
	tally.counts[tallied{caller.Origin(), credential, k, minute}]++
}

// Run writes counts in batches until ctx ends, and then the rest.
func (t *Trail) Run(ctx context.Context) {
	ticker := time.NewTicker(flushInterval)
	defer ticker.Stop()
	for lasting, waited := context.WithoutCancel(ctx), 0; ; {
		select {
		case <-ctx.Done():
			t.Flush(lasting)
			return
		case <-ticker.C:
			if waited++; t.due(waited) {
				t.Flush(lasting)
				waited = 0
			}
		}
	}
}

func (t *Trail) due(intervals int) bool {
	total, ended := 0, false
	for i := range t.tallies {
		size, oldest := t.tallies[i].state()
		total, ended = total+size, ended || size > 0 && oldest < time.Now().Unix()/60
	}
	t.crowded.Store(total >= maxTally)
	return total <= intervals*countsPerInterval || total >= largeTally || ended
}

func (t *tally) state() (size int, oldest int64) {
	t.mu.Lock()
	defer t.mu.Unlock()
	return len(t.counts), t.oldest
}

// Flush writes what has been counted. What cannot be written waits for the next.
func (t *Trail) Flush(ctx context.Context) { t.flush(ctx, t.tallies[:]) }

// catchUp lets a reader see their own last read, where that is cheap.
func (t *Trail) catchUp(ctx context.Context, orgID string) {
	i := t.indexOf(orgID)
	if size, _ := t.tallies[i].state(); size <= fewCounts {
		t.flush(ctx, t.tallies[i:i+1])
	}
}

func (t *Trail) flush(ctx context.Context, tallies []tally) {
	t.flushing.Lock()
	defer t.flushing.Unlock()
	err := t.saveUnsaved(ctx)
	for i := 0; i < len(tallies) && err == nil; i++ {
		if t.unsaved = tallies[i].take(t.unsaved); len(t.unsaved) >= batchSize || i == len(tallies)-1 {
			err = t.saveUnsaved(ctx)
			runtime.Gosched() // requests come first
		}
	}
	if err != nil {
		t.log.Warn("read counts are waiting for the database", "error", err)
	}
}

func (t *Trail) saveUnsaved(ctx context.Context) error {
	for len(t.unsaved) > 0 {
		batch := t.unsaved[:min(len(t.unsaved), 20*batchSize)]
		if err := t.store.AddCounts(ctx, batch); err != nil {
			return err
		}
		t.unsaved = t.unsaved[len(batch):]
		t.crowded.Store(false) // the tallies are draining
	}
	t.unsaved = nil
	return nil
}

// take empties the tally onto a list.
func (t *tally) take(list []store.Count) []store.Count {
	t.mu.Lock()
	counts := t.counts
	t.counts = nil
	t.mu.Unlock()
	list = slices.Grow(list, len(counts))
	for k, times := range counts {
		list = append(list, store.Count{
			OrgID: k.caller.OrgID, Type: k.kind.event, Credential: k.credential.Value(),
			Source: store.Source{Actor: k.caller.Actor, Detail: k.kind.detail}, At: k.minute * time.Minute.Milliseconds(), Times: times,
		})
	}
	return list
}
