package store_test

import (
	"context"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/storetest"
)

type follower chan string

func (f follower) Forget(c store.Change) { f <- c.Name }
func (f follower) ForgetAll()            { f <- "all" }

func TestTheFeedSeesTransactionsThatCommitOutOfOrder(t *testing.T) {
	t.Parallel()
	o := storetest.PostgreSQL(t)
	s, db, heard := storetest.Open(t, o), storetest.SQL(t, o), make(follower, 10)
	s.Feed.Follow(heard)
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	go s.Feed.Run(ctx)
	hear := func(want string) {
		t.Helper()
		select {
		case got := <-heard:
			if got != want {
				t.Fatalf("heard %q, want %q", got, want)
			}
		case <-time.After(30 * time.Second):
			t.Fatalf("never heard %q", want)
		}
	}
	hear("all")

	const insert = "INSERT INTO cache_change (organization_id, credential_name, created_at) VALUES ('org', $1, now())"
	slow, err := db.Begin()
	must(t, err)
	_, err = slow.Exec(insert, "began first")
	must(t, err)
	_, err = db.Exec(insert, "began second")
	must(t, err)
	hear("began second")
	must(t, slow.Commit())
	hear("began first")
}
