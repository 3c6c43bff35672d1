package e2e

import (
	"fmt"
	"net/url"
	"os"
	"strings"
	"testing"

	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
	"github.com/grantd/grantd/test/storetest"
)

// wantWorking takes a grant through its life on two replicas, background jobs included.
func wantWorking(t *testing.T, w *apptest.World) {
	t.Helper()
	replicas := []*apptest.Replica{w.Replica, w.Start()}
	w.Import("acme", "working")
	for _, reply := range together(6, func(i int) *apptest.Reply { return replicas[i%2].Refresh("working") }) {
		reply.Want(200)
	}
	wantAccepted(t, w, replicas[1].Token("working"))
	w.API("GET", "/v1/audit", nil).Want(200).WantText("grant.connected")
	w.API("GET", "/readyz", nil).Want(200)
	w.Disconnect("working")
	w.Eventually("the other replica forgets it", func() bool { return replicas[1].Fetch("working").Status == 404 })
	w.Eventually("the provider is told", func() bool { return w.Acme.Calls(acme.Revoke) > 0 })
	wantEqual(t, "spent tokens sent", w.Acme.Reused(), 0)
	wantEqual(t, "errors logged", strings.Count(w.Log.String(), "level=ERROR"), 0)
}

func TestBehindPgBouncerInTransactionMode(t *testing.T) {
	t.Parallel()
	db := storetest.BehindPgBouncer(t)
	together(4, func(int) *apptest.Reply { // more starting servers than the pool has connections
		if s, err := store.Open(t.Context(), db); err != nil || s.Close() != nil {
			t.Errorf("starting together: %v", err)
		}
		return nil
	})
	wantWorking(t, apptest.New(t, db))
}

func TestInASchemaBesideAnotherInstallation(t *testing.T) {
	t.Parallel()
	db := storetest.PostgreSQL(t)
	storetest.Open(t, db)
	neighbour := storetest.SQL(t, db)
	u, _ := url.Parse(db.DatabaseURL)
	query := u.Query()
	schema := `"Vault-` + query.Get("search_path") + `"`
	if _, err := neighbour.ExecContext(t.Context(), "CREATE SCHEMA "+schema); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = neighbour.Exec("DROP SCHEMA " + schema + " CASCADE") })
	query.Set("search_path", schema+","+query.Get("search_path"))
	u.RawQuery = query.Encode()
	wantWorking(t, apptest.New(t, store.Options{DatabaseURL: u.String(), Keys: [][]byte{storetest.Key()}}))

	var strays int
	err := neighbour.QueryRowContext(t.Context(), "SELECT (SELECT count(*) FROM river_job) + (SELECT count(*) FROM river_leader) + (SELECT count(*) FROM audit_event)").Scan(&strays)
	wantEqual(t, "rows in the neighbour's tables", fmt.Sprint(strays, err), "0 <nil>")
}

func TestAReplicaSurvivesColumnsThatANewerOneAdds(t *testing.T) {
	apptest.Each(t, func(_ *testing.T, w *apptest.World) {
		for round := range 2 {
			name := fmt.Sprint("round_", round)
			w.Import("acme", name)
			w.Refresh(name).Want(200)
			w.API("GET", "/v1/audit", nil).Want(200)
			w.Member().Open("/orgs/north/integrations").Want(200)
			w.Disconnect(name)
			for _, table := range []string{"oauth_grant", "api_key", "organization", "audit_event", "user_account", "membership"} {
				w.Exec("ALTER TABLE " + table + " ADD COLUMN " + name + " TEXT")
			}
		}
	})
}

func TestASilentTransactionIsEnded(t *testing.T) {
	t.Parallel()
	for _, db := range []store.Options{storetest.PostgreSQL(t), storetest.BehindPgBouncer(t)} {
		var after string
		err := storetest.Open(t, db).Tx(t.Context(), func(tx *store.Tx) error {
			return tx.SQL().QueryRowContext(t.Context(), "SHOW idle_in_transaction_session_timeout").Scan(&after)
		})
		wantEqual(t, "when PostgreSQL ends it", fmt.Sprint(after, " ", err), "20s <nil>")
	}
}

func TestReadinessNeedsADatabaseThatTakesWrites(t *testing.T) {
	apptest.Each(t, func(_ *testing.T, w *apptest.World) {
		becomes := func(status int) {
			w.Eventually(fmt.Sprint("/readyz answers ", status), func() bool { return w.API("GET", "/readyz", nil).Status == status })
			w.API("GET", "/healthz", nil).Want(200)
		}
		becomes(200)
		if dir := w.Database.DataDir; dir != "" { // open files go on working, and no new one can be made
			w.Must(os.Rename(dir, dir+".away"))
			becomes(503)
			w.Must(os.Rename(dir+".away", dir))
		} else {
			w.Exec("ALTER TABLE replica ADD CONSTRAINT no_room CHECK (FALSE) NOT VALID")
			becomes(503)
			w.Exec("ALTER TABLE replica DROP CONSTRAINT no_room")
		}
		becomes(200)
	})
}
