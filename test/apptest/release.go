package apptest

import (
	"encoding/base64"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/storetest"
)

// Released is a copy of a database that the first release wrote. Its secrets are made up.
//
// Both kinds have Org, MemberEmail, a stored OAuth app for acme, the connected
// acme_token and the revoked gone. PostgreSQL's also has dead, which needs
// reconnecting, and pending, whose revocation waits in its provider's job queue.
//
// Never regenerate them: a release with a new format adds folders beside them.
type Released struct {
	Database store.Options
	Key      string // may do everything in Org
}

// EachRelease runs a test on a copy of each released database.
func EachRelease(t *testing.T, test func(*testing.T, Released)) {
	t.Parallel()
	t.Run("sqlite", func(t *testing.T) { t.Parallel(); test(t, ReleasedSQLite(t)) })
	t.Run("postgres", func(t *testing.T) { t.Parallel(); test(t, ReleasedPostgreSQL(t)) })
}

// ReleasedSQLite copies the released data folder, whose key is the generated one.
func ReleasedSQLite(t *testing.T) Released {
	t.Helper()
	data := t.TempDir()
	if err := os.CopyFS(data, os.DirFS(fixturePath("release-1"))); err != nil {
		t.Fatal(err)
	}
	return Released{store.Options{DataDir: data}, readFixture(t, "release-1/api-key")}
}

// notForASchema is what ties pg_dump's output to psql, and to the schema that it was made in.
var notForASchema = regexp.MustCompile(`(?m)^\\.*$|^SELECT pg_catalog\.set_config\('search_path'.*$|\bpublic\.`)

// ReleasedPostgreSQL loads the released dump into a new schema.
func ReleasedPostgreSQL(t *testing.T) Released {
	t.Helper()
	db := storetest.PostgreSQL(t)
	key, err := base64.StdEncoding.DecodeString(readFixture(t, "release-1-postgres/grantd.key"))
	if err == nil {
		// The pending work is made recent, or it would be given up as too old.
		_, err = storetest.SQL(t, db).ExecContext(t.Context(), notForASchema.ReplaceAllString(readFixture(t, "release-1-postgres/grantd.sql"), "")+
			"\nUPDATE oauth_revocation SET created_at = now(); UPDATE river_job SET created_at = now(), scheduled_at = now()")
	}
	if err != nil {
		t.Fatal(err)
	}
	db.Keys = [][]byte{key}
	return Released{db, readFixture(t, "release-1-postgres/api-key")}
}

// Start starts a World on the database, with the manifest that it was written under.
func (r Released) Start(t *testing.T, options ...Option) *World {
	t.Helper()
	return New(t, r.Database, append([]Option{
		Manifest("acme", "capture: {signing: {from: callback.signing, secret: true}, realm: {from: callback.realm}}"),
		Setting("ACME_CLIENT_ID", ""), Setting("ACME_CLIENT_SECRET", ""),
		func(w *World) { w.Empty, w.Key = true, r.Key },
	}, options...)...)
}

func fixturePath(name string) string {
	_, here, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(here), "..", "e2e", "testdata", name)
}

func readFixture(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(fixturePath(name))
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(string(text))
}
