// Package rig runs the real binary for the soak and the benchmark, on loopback
// and on a throwaway database.
package rig

import (
	"context"
	"encoding/base64"
	"os"
	"path/filepath"

	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/storetest"
)

// Site is one installation: a database, and the settings that its servers share.
type Site struct {
	Dir      string // holds the servers' logs
	Store    *store.Store
	Database store.Options
	Env      []string

	binary string
}

// NewSite makes an installation in a new folder under dir. Without a database
// URL it uses SQLite.
func NewSite(ctx context.Context, binary, dir, databaseURL string) (*Site, error) {
	binary, err := filepath.Abs(binary)
	if err != nil {
		return nil, err
	}
	if dir, err = os.MkdirTemp(dir, "site-"); err != nil {
		return nil, err
	}
	key := storetest.Key()
	s := &Site{Dir: dir, binary: binary, Database: store.Options{DatabaseURL: databaseURL, DataDir: dir, Keys: [][]byte{key}}}
	s.Env = []string{
		"GRANTD_DATABASE_URL=" + databaseURL, "GRANTD_DATA_DIR=" + dir, "GRANTD_ENCRYPTION_KEYS=" + base64.StdEncoding.EncodeToString(key),
	}
	s.Store, err = store.Open(ctx, s.Database)
	return s, err
}

// Serve starts `grantd serve` with manifests of its own, by provider id, and
// waits until it is ready.
func (s *Site) Serve(ctx context.Context, name string, manifests map[string]string) (*Process, error) {
	providers, err := os.MkdirTemp(s.Dir, "providers-")
	if err != nil {
		return nil, err
	}
	for id, yaml := range manifests {
		if err := os.WriteFile(filepath.Join(providers, id+".yaml"), []byte(yaml), 0o600); err != nil {
			return nil, err
		}
	}
	return Start(ctx, s.Dir, name, append([]string{"GRANTD_PROVIDERS_DIR=" + providers}, s.Env...), s.binary, "serve")
}
