package e2e

import (
	"fmt"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
	"github.com/grantd/grantd/test/storetest"
)

func TestOneOrgs429sSlowNoOther(t *testing.T) {
	storetest.Slow(t)
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		var refused atomic.Int32
		w.Acme.Set(func(b *acme.Behaviour) {
			b.Before = func(_ string, reply http.ResponseWriter, r *http.Request) bool {
				limited := strings.HasPrefix(r.FormValue("refresh_token"), "limited")
				if limited {
					refused.Add(1)
					reply.Header().Set("Retry-After", "600")
					acme.Fail(reply, http.StatusTooManyRequests, "slow_down")
				}
				return limited
			}
		})
		south := w.AddOrg("south")
		const crowd = 150 // more than one claim takes
		for i := range crowd {
			w.As(south, "PUT", fmt.Sprint("/v1/credentials/n", i), map[string]any{
				"provider": "acme", "access_token": w.Acme.Issue(fmt.Sprint(i)).AccessToken, "refresh_token": fmt.Sprint("limited", i), "expires_at": time.Now().Add(time.Hour),
			}).Want(200)
		}
		w.Import("acme", "acme_token")
		awaitJobs(w, "account_lookup")
		w.Exec("UPDATE oauth_grant SET refresh_at = $1 WHERE credential_name <> 'acme_token'", time.Now().UTC().Add(-time.Minute))
		w.Eventually("south is refused", func() bool { return refused.Load() >= 32 })
		w.Exec("UPDATE oauth_grant SET refresh_at = $1 WHERE credential_name = 'acme_token'", time.Now().UTC())
		w.Eventually("north is refreshed", func() bool { return w.Count("oauth_grant WHERE refreshed_at IS NOT NULL") == 1 })
		if n := refused.Load(); n > crowd/2 {
			t.Errorf("north waited for %d of south's refusals, or south was not slowed", n)
		}
		if due := metric(w.Replica, metricsKey(w), `grantd_queue_jobs{queue="refresh"}`); due < crowd/3 {
			t.Errorf("the metrics show %v grants due", due)
		}
		w.Stop()
		wantEqual(t, "claims that a stopped replica keeps", w.Count("oauth_grant WHERE queued_until > $1", time.Now().UTC()), 0)
	})
}

// River adds a row for a queue whenever it is opened.
func TestAProvidersQueueIsOpenOnlyWhileItHasWork(t *testing.T) {
	apptest.Each(t, func(_ *testing.T, w *apptest.World) {
		const queue = "river_queue WHERE name LIKE '%provider_acme'"
		w.Import("acme", "first")
		awaitJobs(w, "account_lookup")
		w.Exec("DELETE FROM " + queue)
		i := 0
		w.Eventually("the queue is opened anew", func() bool {
			time.Sleep(time.Second)
			i++
			w.Import("acme", fmt.Sprint("later_", i))
			awaitJobs(w, "account_lookup")
			return w.Count(queue) == 1
		})
	})
}
