package e2e

import (
	"net/http"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
)

func wantEqual[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Fatalf("%s (-want +got):\n%s", what, diff)
	}
}

// together runs n calls at once and returns their replies.
func together(n int, call func(i int) *apptest.Reply) []*apptest.Reply {
	replies := make([]*apptest.Reply, n)
	var group sync.WaitGroup
	for i := range n {
		group.Go(func() { replies[i] = call(i) })
	}
	group.Wait()
	return replies
}

// meanwhile starts a call, and returns a function that waits for its reply.
func meanwhile(call func() *apptest.Reply) func() *apptest.Reply {
	done := make(chan *apptest.Reply, 1)
	go func() { done <- call() }()
	return func() *apptest.Reply { return <-done }
}

func setLifetime(w *apptest.World, d time.Duration) {
	w.Acme.Set(func(b *acme.Behaviour) { b.Lifetime = d })
}

// ageToken ages an hour-long token until only `left` remains, without waking the
// background. It goes behind the cache's back, so use it before the first fetch.
func ageToken(w *apptest.World, name string, left time.Duration) {
	expiry := time.Now().UTC().Add(left)
	w.Exec("UPDATE oauth_grant SET issued_at = $1, access_token_expires_at = $2 WHERE credential_name = $3", expiry.Add(-time.Hour), expiry, name)
}

// endBackoff lets the next refresh go ahead at once.
func endBackoff(w *apptest.World) { w.Exec("UPDATE oauth_grant SET retry_at = NULL") }

// awaitJobs waits until every job of a kind has been done.
func awaitJobs(w *apptest.World, kind string) {
	w.T.Helper()
	w.Eventually("the "+kind+" jobs are done", func() bool { return w.Count("river_job WHERE kind = $1 AND state <> 'completed'", kind) == 0 })
}

func wantAccepted(t *testing.T, w *apptest.World, token string) {
	t.Helper()
	if _, ok := w.Acme.Accepts(token); !ok {
		t.Fatalf("the provider does not accept %q", token)
	}
}

// eventsOf returns one field of the org's audit events of a type, newest first.
func eventsOf(w *apptest.World, eventType, field string) (values []string) {
	for _, value := range w.API(http.MethodGet, "/v1/audit?type="+eventType, nil).Want(http.StatusOK).Get("events.#." + field).Array() {
		values = append(values, value.String())
	}
	return values
}
