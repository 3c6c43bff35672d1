package store_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/storetest"
)

func TestMain(m *testing.M) { storetest.Main(m) }

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantRefusal(t *testing.T, o store.Options, words string) {
	t.Helper()
	if _, err := store.Open(t.Context(), o); err == nil || !strings.Contains(err.Error(), words) {
		t.Fatalf("opening gave %v, want a refusal with %q", err, words)
	}
}

func TestProcessesThatStartTogetherAllMigrate(t *testing.T) {
	storetest.Each(t, func(t *testing.T, o store.Options) {
		if o.DatabaseURL == "" {
			o.Keys = nil // they must also agree on one generated key
		}
		var group errgroup.Group
		for range 4 {
			group.Go(func() error {
				s, err := store.Open(t.Context(), o)
				if err != nil {
					return err
				}
				return s.Close()
			})
		}
		must(t, group.Wait())
	})
}

func TestAWrongOrMissingKeyIsRefused(t *testing.T) {
	storetest.Each(t, func(t *testing.T, o store.Options) {
		storetest.Open(t, o)
		right := o.Keys[0]
		o.Keys = [][]byte{storetest.Key()}
		wantRefusal(t, o, "wrong encryption key")
		o.Keys = nil
		wantRefusal(t, o, "GRANTD_ENCRYPTION_KEYS")
		if _, err := os.Stat(filepath.Join(o.DataDir, store.KeyFile)); err == nil {
			t.Error("a new key was made for an existing database")
		}
		o.Keys = [][]byte{storetest.Key(), right}
		storetest.Open(t, o)
	})
}

func TestANewSQLiteDatabaseAndItsKeyArePrivate(t *testing.T) {
	o := store.Options{DataDir: filepath.Join(t.TempDir(), "odd name? 100% #1")}
	storetest.Open(t, o)
	for _, name := range []string{store.DatabaseFile, store.DatabaseFile + "-wal", store.KeyFile} {
		info, err := os.Stat(filepath.Join(o.DataDir, name))
		must(t, err)
		if info.Mode().Perm() != 0o600 {
			t.Errorf("%s has mode %v", name, info.Mode())
		}
	}
}

func TestANewerDatabaseIsRefused(t *testing.T) {
	storetest.Each(t, func(t *testing.T, o store.Options) {
		storetest.Open(t, o)
		_, err := storetest.SQL(t, o).Exec("INSERT INTO schema_version (version_id, is_applied) VALUES (9999, true)")
		must(t, err)
		wantRefusal(t, o, "newer than")
	})
}

// Each reads before it writes, which fails on SQLite unless it locks as it begins.
func TestTransactionsOfSeveralProcessesWaitTheirTurn(t *testing.T) {
	storetest.Each(t, func(t *testing.T, o store.Options) {
		var group errgroup.Group
		for range 3 {
			s := storetest.Open(t, o)
			for range 10 {
				group.Go(func() error {
					return s.Tx(t.Context(), func(tx *store.Tx) error {
						if _, err := tx.Orgs(t.Context(), "", 1); err != nil {
							return err
						}
						return tx.CreateOrg(t.Context(), &store.Organization{ID: store.NewID(), Slug: store.NewID()})
					})
				})
			}
		}
		must(t, group.Wait())
	})
}
