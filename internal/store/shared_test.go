package store_test

import (
	"errors"
	"fmt"
	"sync"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/storetest"
)

func TestSharedWorkCommitsOnceAndFailsAlone(t *testing.T) {
	storetest.Each(t, func(t *testing.T, o store.Options) {
		const workers = 40
		s, ctx, fault := storetest.Open(t, o), t.Context(), errors.New("a fault")
		for org, fails := range map[string]func(int) bool{
			"calm":   func(int) bool { return false },
			"faulty": func(i int) bool { return i%5 == 0 },
		} {
			var (
				running      sync.WaitGroup
				mu           sync.Mutex
				transactions = map[*store.Tx]int{}
				runs         int
			)
			for i := range workers {
				running.Go(func() {
					err := s.SharedTx(ctx, fmt.Sprint(i), func(tx *store.Tx) error {
						mu.Lock()
						transactions[tx]++
						runs++
						mu.Unlock()
						time.Sleep(5 * time.Millisecond) // for the others to queue up
						if err := tx.Audit(ctx, store.Event{OrgID: org, Type: "test", Detail: fmt.Sprint(i)}); err != nil || !fails(i) {
							return err
						}
						return fault
					})
					if (err != nil) != fails(i) || err != nil && !errors.Is(err, fault) {
						t.Errorf("%s: work %d gave %v", org, i, err)
					}
				})
			}
			running.Wait()
			if org == "calm" && len(transactions) == runs {
				t.Error("no transaction was shared")
			}

			events, err := s.AuditEvents(ctx, org, store.AuditFilter{Limit: 2 * workers})
			must(t, err)
			stored := map[string]int{}
			for _, e := range events {
				stored[e.Detail]++
			}
			for i := range workers {
				if n := stored[fmt.Sprint(i)]; n > 1 || (n == 0) != fails(i) {
					t.Errorf("%s: work %d was stored %d times", org, i, n)
				}
			}
		}
	})
}
