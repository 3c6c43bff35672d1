// Package apptest runs the real app for a test: on a real database of each
// kind, behind a real listener, with the sandbox and the acme provider beside it.
package apptest

import (
	"cmp"
	"database/sql"
	"encoding/base64"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/login"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/sandbox"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/apptest/acme"
	"github.com/grantd/grantd/test/storetest"
)

// What every World begins with.
const (
	Org         = "north"
	MemberEmail = "member@north.example"
	Password    = "plum-anchor-violet-72"
)

// World is one installation. Its first replica is embedded.
type World struct {
	*Replica
	T *testing.T

	Env          map[string]string // the settings of replicas started from now on
	Database     store.Options
	ProvidersDir string
	LeaseTerm    time.Duration
	Log          *Log // of all replicas, at debug level

	Acme   *acme.Provider   // as provider `acme`
	Google *sandbox.Sandbox // as every Google provider

	// Key may do everything in Org, where MemberEmail is a plain member.
	Key string
	// Empty leaves the database without them.
	Empty bool

	builtIn fs.FS
	member  *Visitor
	sql     *sql.DB
}

// Option changes a World before its first replica starts.
type Option func(*World)

// Each runs a test in a new World on SQLite, and in another on PostgreSQL.
func Each(t *testing.T, test func(*testing.T, *World), options ...Option) {
	storetest.Each(t, func(t *testing.T, db store.Options) { test(t, New(t, db, options...)) })
}

// New starts a World on one database, until the test ends.
func New(t *testing.T, db store.Options, options ...Option) *World {
	t.Helper()
	w := &World{T: t, Database: db, ProvidersDir: t.TempDir(), Log: &Log{}, Acme: acme.Start(), builtIn: fewProviders()}
	t.Cleanup(func() {
		w.Acme.Close()
		if t.Failed() {
			t.Log("the server's log ends:\n" + w.Log.tail(30))
		}
	})
	var err error
	w.Google, err = sandbox.Start(sandbox.Options{})
	w.Must(err)
	t.Cleanup(func() { _ = w.Google.Close() })
	w.Must(w.Google.WriteManifest(w.ProvidersDir))
	w.Drop("_acme", w.Acme.Manifest())
	w.Drop("acme", "extends: _acme")
	w.Env = map[string]string{
		"GRANTD_DATABASE_URL": db.DatabaseURL, "GRANTD_DATA_DIR": cmp.Or(db.DataDir, t.TempDir()), "GRANTD_PROVIDERS_DIR": w.ProvidersDir,
		"GRANTD_ENCRYPTION_KEYS": EncodeKeys(db.Keys...), "GRANTD_LOG_LEVEL": "debug",
		"ACME_CLIENT_ID": acme.ClientID, "ACME_CLIENT_SECRET": acme.ClientSecret,
		"GOOGLE_CLIENT_ID": w.Google.ClientID, "GOOGLE_CLIENT_SECRET": w.Google.ClientSecret,
	}
	for _, option := range options {
		option(w)
	}
	w.skipMigrating()
	w.Replica = w.Start()
	if !w.Empty {
		w.Key = w.AddOrg(Org)
		w.AddUser(Org, MemberEmail, org.Member)
	}
	return w
}

// EncodeKeys spells keys as GRANTD_ENCRYPTION_KEYS takes them.
func EncodeKeys(keys ...[]byte) string {
	encoded := make([]string, len(keys))
	for i, key := range keys {
		encoded[i] = base64.StdEncoding.EncodeToString(key)
	}
	return strings.Join(encoded, ",")
}

// Setting is an Option that sets a variable.
func Setting(name, value string) Option { return func(w *World) { w.Env[name] = value } }

// Manifest is an Option that drops a provider which extends acme with more YAML.
// In it, ACME stands for the provider's origin.
func Manifest(id, yaml string) Option {
	return func(w *World) { w.Drop(id, "extends: _acme\n"+strings.ReplaceAll(yaml, "ACME", w.Acme.URL)) }
}

// Drop writes a manifest.
func (w *World) Drop(id, yaml string) {
	w.T.Helper()
	w.Must(os.WriteFile(filepath.Join(w.ProvidersDir, id+".yaml"), []byte(yaml), 0o600))
}

// Must fails the test on an error.
func (w *World) Must(err error) {
	w.T.Helper()
	if err != nil {
		w.T.Fatal(err)
	}
}

// OrgID returns an org's id.
func (w *World) OrgID(slug string) string {
	w.T.Helper()
	org, err := w.App.Store.OrgBySlug(w.T.Context(), slug)
	w.Must(err)
	return org.ID
}

// AddOrg creates an org, and returns a key named `steps` that may do everything in it.
func (w *World) AddOrg(slug string) string {
	w.T.Helper()
	org, err := org.New(w.App.Store).Create(w.T.Context(), access.CommandLine, slug, "")
	w.Must(err)
	return w.AddKey(apikey.Spec{OrgID: org.ID, Name: "steps", Can: access.List})
}

// AddKey makes a key.
func (w *World) AddKey(spec apikey.Spec) string {
	w.T.Helper()
	key, err := apikey.New(w.App.Store).Create(w.T.Context(), access.CommandLine, spec)
	w.Must(err)
	return key
}

// AddUser adds someone to an org, with Password.
func (w *World) AddUser(org, email string, role org.Role) {
	w.T.Helper()
	w.Must(w.App.Accounts.Add(w.T.Context(), access.CommandLine,
		login.NewMember{OrgID: w.OrgID(org), Email: email, Password: Password, Role: role}))
}

// SQL is the database itself, to inspect or to age rows. Placeholders are $1, and times must be UTC.
func (w *World) SQL() *sql.DB {
	if w.sql == nil {
		w.sql = storetest.SQL(w.T, w.Database)
	}
	return w.sql
}

// Exec runs a statement on the database.
func (w *World) Exec(query string, args ...any) {
	w.T.Helper()
	_, err := w.SQL().ExecContext(w.T.Context(), query, args...)
	w.Must(err)
}

// Count counts the rows of a table, or of `table WHERE …`.
func (w *World) Count(from string, args ...any) (n int) {
	w.T.Helper()
	w.Must(w.SQL().QueryRowContext(w.T.Context(), "SELECT count(*) FROM "+from, args...).Scan(&n))
	return n
}

// Eventually waits for something to become true.
func (w *World) Eventually(what string, holds func() bool) {
	w.T.Helper()
	for deadline := time.Now().Add(45 * time.Second); !holds(); time.Sleep(25 * time.Millisecond) {
		if time.Now().After(deadline) {
			w.T.Fatalf("still waiting for this: %s", what)
		}
	}
}
