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
