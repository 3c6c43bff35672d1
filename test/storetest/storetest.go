// Package storetest gives tests real, empty databases of both kinds.
package storetest

import (
	"context"
	"crypto/rand"
	"database/sql"
	"fmt"
	"net/url"
	"os"
	"strings"
	"sync"
	"testing"

	_ "github.com/jackc/pgx/v5/stdlib" // the "pgx" driver

	"github.com/grantd/grantd/internal/seal"
	"github.com/grantd/grantd/internal/store"
)

var (
	cluster *Postgres
	skipped sync.Map // what was missing, for Main to say
)

// Main is the TestMain of a package that uses databases.
func Main(m *testing.M) {
	code := m.Run()
	if cluster != nil {
		cluster.Close()
	}
	skipped.Range(func(why, _ any) bool {
		fmt.Fprintf(os.Stderr, "\n*** TESTS WERE SKIPPED: %s ***\n\n", why)
		return true
	})
	os.Exit(code)
}

// Skip skips a test that needs something this machine lacks, loudly. In CI it fails.
func Skip(t testing.TB, why string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("no test may be skipped in CI: %s", why)
	}
	skipped.Store(why, true)
	t.Skip(why)
}

// Slow leaves a test out of `make test-quick`.
func Slow(t testing.TB) {
	t.Helper()
	if testing.Short() {
		t.Skip("slow")
	}
}

// Each runs a test on SQLite and on PostgreSQL, in parallel with other tests.
func Each(t *testing.T, test func(*testing.T, store.Options)) {
	t.Parallel()
	t.Run("sqlite", func(t *testing.T) { t.Parallel(); test(t, SQLite(t)) })
	t.Run("postgres", func(t *testing.T) { t.Parallel(); test(t, PostgreSQL(t)) })
}

// Open opens a store until the test ends.
func Open(t testing.TB, o store.Options) *store.Store {
	t.Helper()
	s, err := store.Open(t.Context(), o)
	check(t, err)
	t.Cleanup(func() { _ = s.Close() })
	return s
}

// Key returns a new encryption key.
func Key() []byte {
	key := make([]byte, seal.KeySize)
	rand.Read(key)
	return key
}

// SQLite describes a new SQLite database.
func SQLite(t testing.TB) store.Options {
	return store.Options{DataDir: t.TempDir(), Keys: [][]byte{Key()}}
}

var serverURL = sync.OnceValues(func() (string, error) {
	if given := os.Getenv("GRANTD_TEST_DATABASE_URL"); given != "" {
		return given, nil
	}
	var err error
	if cluster, err = StartPostgres("fsync=off"); err != nil {
		return "", err
	}
	return cluster.URL, nil
})

// PostgreSQL describes a new schema in GRANTD_TEST_DATABASE_URL, or in a throwaway server.
func PostgreSQL(t testing.TB) store.Options {
	t.Helper()
	Slow(t)
	server, err := serverURL()
	if err != nil {
		Skip(t, "no PostgreSQL; install it or set GRANTD_TEST_DATABASE_URL ("+err.Error()+")")
	}
	admin, err := sql.Open("pgx", server)
	check(t, err)
	admin.SetMaxIdleConns(0)
	schema := "test_" + strings.ToLower(rand.Text())
	_, err = admin.ExecContext(t.Context(), "CREATE SCHEMA "+schema)
	check(t, err)
	t.Cleanup(func() {
		if cluster == nil { // a throwaway server goes whole
			_, _ = admin.ExecContext(context.Background(), "DROP SCHEMA "+schema+" CASCADE")
		}
		_ = admin.Close()
	})
	u, err := url.Parse(server)
	check(t, err)
	query := u.Query()
	query.Set("search_path", schema)
	u.RawQuery = query.Encode()
	return store.Options{DatabaseURL: u.String(), Keys: [][]byte{Key()}}
}

// SQL opens the database directly, for a test to inspect it or to age its rows.
// Both kinds take $1 placeholders; give SQLite times in UTC.
func SQL(t testing.TB, o store.Options) *sql.DB {
	t.Helper()
	driver, source := "pgx", o.DatabaseURL
	if source == "" {
		driver, source = "sqlite", o.DataDir+"/"+store.DatabaseFile+"?_time_format=sqlite&_pragma=busy_timeout(10000)"
	}
	db, err := sql.Open(driver, source)
	check(t, err)
	t.Cleanup(func() { _ = db.Close() })
	return db
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
