package e2e

import (
	"bytes"
	"context"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
	"github.com/grantd/grantd/test/storetest"
)

func moveTo(t *testing.T, from, to store.Options) error {
	_, err := store.Move(t.Context(), from, to.DatabaseURL, func(string, int64, int64) {})
	return err
}

func wantMoveRefused(t *testing.T, from, to store.Options, why string) {
	t.Helper()
	if err := moveTo(t, from, to); err == nil || !strings.Contains(err.Error(), why) {
		t.Fatalf("want a refusal that says %q, got %v", why, err)
	}
}

// moveWorld stops a World on SQLite, and starts it again on the target.
func moveWorld(w *apptest.World, to store.Options) {
	w.T.Helper()
	w.Stop()
	w.Must(moveTo(w.T, w.Database, to))
	w.Env["GRANTD_DATABASE_URL"], w.Database = to.DatabaseURL, store.Options{DatabaseURL: to.DatabaseURL, Keys: w.Database.Keys}
	w.Restart()
}

func TestTheFirstReleasesSQLiteMovesToPostgreSQL(t *testing.T) {
	t.Parallel()
	released, target := apptest.ReleasedSQLite(t), storetest.BehindPgBouncer(t)
	read := func(name string) []byte {
		content, err := os.ReadFile(filepath.Join(released.Database.DataDir, name))
		if err != nil {
			t.Fatal(err)
		}
		return content
	}
	before := read(store.DatabaseFile)

	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	_, err := store.Move(ctx, released.Database, target.DatabaseURL, func(table string, _, _ int64) {
		if table == "oauth_grant" {
			interrupt()
		}
	})
	wantEqual(t, "the interrupted move failed", err != nil, true)
	rows, err := store.Move(t.Context(), released.Database, target.DatabaseURL, func(string, int64, int64) {})
	if err != nil || rows == 0 {
		t.Fatalf("moved %d rows: %v", rows, err)
	}
	wantEqual(t, "the source is untouched", bytes.Equal(before, read(store.DatabaseFile)), true)
	wantMoveRefused(t, released.Database, target, "is not empty")

	key := strings.TrimSpace(string(read(store.KeyFile)))
	released.Database.DataDir, released.Database.DatabaseURL = "", target.DatabaseURL+"&default_query_exec_mode=exec" // for the test's own queries
	wantReleaseWorks(t, released, apptest.Setting("GRANTD_ENCRYPTION_KEYS", key))
}

func TestAMoveTakesWorkUnderWayAlong(t *testing.T) {
	t.Parallel()
	target := storetest.PostgreSQL(t)
	var hookUp, hooked atomic.Bool
	hook := httptest.NewServer(http.HandlerFunc(func(reply http.ResponseWriter, _ *http.Request) {
		if hooked.Store(hookUp.Load()); !hooked.Load() {
			reply.WriteHeader(http.StatusServiceUnavailable)
		}
	}))
	defer hook.Close()
	w := apptest.New(t, storetest.SQLite(t), apptest.Setting("GRANTD_WEBHOOK_URL", hook.URL), apptest.Setting("GRANTD_WEBHOOK_SECRET", "a-secret"))
	w.Import("acme", "kept")
	w.Import("acme", "gone")
	w.Acme.Break(acme.Revoke, 503, "temporarily_unavailable")
	w.Disconnect("gone")
	token := w.Token("kept")
	w.Member().Open("/orgs/north/integrations").Want(200)
	wantMoveRefused(t, w.Database, target, "stop the running server")

	// A target on which a server was only started is empty, once that server has stopped.
	tried := apptest.New(t, target, func(w *apptest.World) { w.Empty = true })
	tried.Eventually("it has announced itself", func() bool { return tried.Count("replica") > 0 })
	w.Stop()
	wantMoveRefused(t, w.Database, target, "in use by a running server")
	tried.Stop()

	w.Acme.Mend()
	hookUp.Store(true)
	revocations := w.Acme.Calls(acme.Revoke)
	moveWorld(w, target)
	wantEqual(t, "the token", w.Token("kept"), token)
	wantAccepted(t, w, w.Refresh("kept").Want(200).Get("access_token").Str)
	w.Eventually("the pending jobs run", func() bool { return w.Acme.Calls(acme.Revoke) > revocations && hooked.Load() })
	wantEqual(t, "the audit trail", eventsOf(w, "grant.connected", "credential"), []string{"gone", "kept"})
	w.Member().Open("/orgs/north/integrations").Want(200)
	w.Disconnect("kept") // a new job, whose id must be free
}

// TestEveryColumnMoves fills the tables by their schema, so it covers those that later migrations add.
func TestEveryColumnMoves(t *testing.T) {
	t.Parallel()
	source, target := storetest.SQLite(t), storetest.PostgreSQL(t)
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	must(storetest.Open(t, source).Close())
	db := storetest.SQL(t, source)
	rows, err := db.QueryContext(t.Context(), `SELECT t.name, group_concat('"' || c.name || '"'), group_concat(upper(c.type))
		FROM sqlite_schema t, pragma_table_info(t.name) c WHERE t.type = 'table' AND t.name NOT GLOB 'river_*' AND t.name NOT GLOB 'sqlite_*'
		AND t.name NOT IN ('schema_version', 'replica', 'cache_change') GROUP BY t.name`)
	must(err)
	defer rows.Close()
	tables := map[string][2]string{}
	for rows.Next() {
		var table, names, types string
		must(rows.Scan(&table, &names, &types))
		tables[table] = [2]string{names, types}
	}
	must(rows.Err())
	var sealed []byte
	must(db.QueryRowContext(t.Context(), "SELECT secret FROM installation").Scan(&sealed))
	samples := map[string]any{"TEXT": `Zoë's "\x41" 北`, "BLOB": sealed, "INTEGER": 1, "BIGINT": 1<<62 + 1, "BOOLEAN": true}
	for table, columns := range tables {
		var values []any
		for kind := range strings.SplitSeq(columns[1], ",") {
			if values = append(values, samples[kind]); samples[kind] == nil {
				values[len(values)-1] = time.Date(2027, 1, 5, 10, 0, 0, 999_999_999, time.UTC)
			}
		}
		_, err := db.ExecContext(t.Context(), "INSERT INTO "+table+" ("+columns[0]+") VALUES (?"+strings.Repeat(", ?", len(values)-1)+")", values...)
		must(err)
	}
	must(db.Close())

	must(moveTo(t, source, target))
	moved := storetest.SQL(t, target)
	for table := range tables {
		var n int
		if must(moved.QueryRowContext(t.Context(), "SELECT count(*) FROM "+table).Scan(&n)); n == 0 {
			t.Errorf("%s is empty", table)
		}
	}
	var name, at string
	must(moved.QueryRowContext(t.Context(), "SELECT name, (created_at AT TIME ZONE 'UTC')::text FROM organization").Scan(&name, &at))
	wantEqual(t, "a row", []any{name, at}, []any{samples["TEXT"], "2027-01-05 10:00:00.999999"})
}
