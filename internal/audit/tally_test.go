package audit

import (
	"context"
	"log/slog"
	"strconv"
	"sync"
	"testing"
	"time"
	"unique"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/storetest"
)

func TestAStopDuringAFlushLosesNoCount(t *testing.T) {
	s := storetest.Open(t, storetest.SQLite(t))
	trail, caller := New(s, slog.New(slog.DiscardHandler)), &access.Caller{OrgID: "org"}
	taken := func() bool {
		size, _ := trail.tallies[trail.indexOf("org")].state()
		return size == 0
	}
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	var running sync.WaitGroup
	err := s.Tx(t.Context(), func(*store.Tx) error { // holds the only writer, so the flush waits
		trail.Read(caller, unique.Make("before"))
		running.Go(func() { trail.Run(ctx) })
		for !taken() {
			time.Sleep(10 * time.Millisecond)
		}
		trail.Read(caller, unique.Make("during"))
		stop()
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	running.Wait()
	if events, err := s.AuditEvents(t.Context(), "org", store.AuditFilter{Limit: 10}); err != nil || len(events) != 2 {
		t.Errorf("got %v, %v; want both reads", events, err)
	}
}

func TestManyCountsWaitLongerAndKeepTheirNamesOnceWritten(t *testing.T) {
	s := storetest.Open(t, storetest.SQLite(t))
	trail, caller := New(s, slog.New(slog.DiscardHandler)), &access.Caller{OrgID: "org"}
	for i := range 3 * countsPerInterval {
		trail.Read(caller, unique.Make(strconv.Itoa(i)))
	}
	trail.tallies[trail.indexOf("org")].oldest += 2 // so that the minute cannot end meanwhile
	if trail.due(2) || !trail.due(3) {
		t.Errorf("%d counts are not due after just three intervals", 3*countsPerInterval)
	}
	trail.crowded.Store(true)
	trail.Flush(t.Context())
	trail.Read(caller, unique.Make("first"))
	trail.Read(caller, unique.Make("second"))
	trail.Flush(t.Context())
	if events, err := s.AuditEvents(t.Context(), "org", store.AuditFilter{Credential: "second", Limit: 10}); err != nil || len(events) != 1 {
		t.Errorf("got %v, %v; want the read under its name", events, err)
	}
}
