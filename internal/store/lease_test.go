package store_test

import (
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/storetest"
)

func TestLeasesAskedForTogetherHaveOneHolderEach(t *testing.T) {
	storetest.Each(t, func(t *testing.T, o store.Options) {
		ctx, replicas := t.Context(), []*store.Store{storetest.Open(t, o), storetest.Open(t, o)}
		in, err := org.New(replicas[0]).Create(ctx, access.CommandLine, "acme", "")
		must(t, err)
		var holders [40]atomic.Int64
		var grants [len(holders)]store.Grant
		for i := range grants {
			grants[i] = store.Grant{ID: store.NewID(), OrganizationID: in.ID, Provider: "acme", CredentialName: fmt.Sprint("name_", i), Status: store.Connected, Generation: 1}
			if i%4 == 1 {
				grants[i].RetryAt = new(time.Now().Add(time.Hour))
			}
			must(t, replicas[0].Tx(ctx, func(tx *store.Tx) error { return tx.CreateGrant(ctx, &grants[i]) }))
		}
		var asking sync.WaitGroup
		for n := range 4 * len(grants) {
			asking.Go(func() {
				i, version := n/4, grants[n/4].Version()
				if i%4 == 2 {
					version.Generation--
				}
				g, err := replicas[n%2].Lease(ctx, version, time.Minute, false)
				if err == nil && g.ID == version.GrantID && replicas[0].RenewLease(ctx, g, time.Minute) == nil {
					holders[i].Add(1)
				} else if !errors.Is(err, store.ErrNotFound) {
					t.Errorf("grant %d: got %v, %v", i, g, err)
				}
			})
		}
		asking.Wait()
		for i := range holders {
			if want := [4]int64{1, 0, 0, 1}[i%4]; holders[i].Load() != want { // none while it backs off, or for old tokens
				t.Errorf("grant %d has %d holders, want %d", i, holders[i].Load(), want)
			}
		}
	})
}

func TestALeaseThatWaitsForItsRowHoldsUpNoOther(t *testing.T) {
	t.Parallel()
	o := storetest.PostgreSQL(t)
	ctx, s, db := t.Context(), storetest.Open(t, o), storetest.SQL(t, o)
	in, err := org.New(s).Create(ctx, access.CommandLine, "acme", "")
	must(t, err)
	g := store.Grant{ID: store.NewID(), OrganizationID: in.ID, Provider: "acme", CredentialName: "name", Status: store.Connected, Generation: 1}
	must(t, s.Tx(ctx, func(tx *store.Tx) error { return tx.CreateGrant(ctx, &g) }))
	leased := make(chan error, 1)
	must(t, s.Tx(ctx, func(tx *store.Tx) error {
		_, err := tx.SQL().ExecContext(ctx, "SELECT 1 FROM oauth_grant FOR UPDATE")
		go func() { _, err := s.Lease(ctx, g.Version(), time.Minute, false); leased <- err }()
		for waiting := 0; err == nil && waiting == 0 && len(leased) == 0; time.Sleep(10 * time.Millisecond) {
			err = db.QueryRowContext(ctx, "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'").Scan(&waiting)
		}
		if s.LeasesUnderWay() > 0 {
			t.Error("other leases must wait for it")
		}
		return err
	}))
	must(t, <-leased)
}
