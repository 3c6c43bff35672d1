package audit

import (
	"context"
	"log/slog"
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
