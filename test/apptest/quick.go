package apptest

import (
	"context"
	"database/sql"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"testing/fstest"

	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/providers"
	"github.com/grantd/grantd/test/storetest"
)

// What is here keeps a World quick to start, since every test starts two.

// WholeCatalogue is an Option that builds in every provider, instead of Google's and a few more.
func WholeCatalogue(w *World) { w.builtIn = providers.FS }

var fewProviders = sync.OnceValue(func() fs.FS {
	few := fstest.MapFS{}
	for _, pattern := range []string{
		"_*", "gmail", "google-sheets", "google-drive", "google-docs", "google-calendar", "google-workspace", "google-files",
		"_generic", "generic-*", "github", "slack",
	} {
		names, _ := fs.Glob(providers.FS, pattern+".yaml")
		for _, name := range names {
			data, _ := fs.ReadFile(providers.FS, name) // it was just listed
			few[name] = &fstest.MapFile{Data: data}
		}
	}
	return few
})

// skipMigrating gives a new SQLite database its tables from a copy.
func (w *World) skipMigrating() {
	path := filepath.Join(w.Database.DataDir, store.DatabaseFile)
	if _, err := os.Stat(path); err == nil || w.Database.DatabaseURL != "" || w.Env["GRANTD_ENCRYPTION_KEYS"] == "" {
		return
	}
	content, err := migratedSQLite()
	w.Must(err)
	w.Must(os.WriteFile(path, content, 0o600))
}

var migratedSQLite = sync.OnceValues(func() ([]byte, error) {
	dir, err := os.MkdirTemp("", "grantd-template-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	s, err := store.Open(context.Background(), store.Options{DataDir: dir, Keys: [][]byte{storetest.Key()}})
	if err != nil {
		return nil, err
	}
	path := filepath.Join(dir, store.DatabaseFile)
	db, err := sql.Open("sqlite", path)
	if err = errors.Join(err, s.Close()); err != nil {
		return nil, err
	}
	_, err = db.Exec("DELETE FROM installation") // which would tie it to this key
	if err = errors.Join(err, db.Close()); err != nil {
		return nil, err
	}
	return os.ReadFile(path)
})
