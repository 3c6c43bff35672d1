// Package apikey makes API keys and turns them into callers.
package apikey

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/internal/text"
)

// keyPrefix lets a secret scanner, and a person, recognise a key.
const keyPrefix = "grantd_"

// Key is an API key without its secret.
type Key = store.APIKey

// Keys makes and revokes API keys. An empty org id means the service keys.
type Keys struct{ store *store.Store }

// New returns the keys of a store.
func New(s *store.Store) *Keys { return &Keys{s} }

// Spec describes a key to make.
type Spec struct {
	OrgID     string
	Name      string
	Can       []access.Permission // read and use if empty
	Allow     []string            // every name if empty
	ExpiresAt *time.Time
}

// Create makes a key and returns its secret, which cannot be had again.
func (k *Keys) Create(ctx context.Context, by access.Actor, spec Spec) (string, error) {
	spec.Name = strings.TrimSpace(spec.Name)
	if len(spec.Can) == 0 {
		spec.Can = []access.Permission{access.Read, access.Use}
	}
	if len(spec.Allow) == 0 {
		spec.Allow = []string{"*"}
	}
	if err := spec.check(); err != nil {
		return "", err
	}
	secret := keyPrefix + strings.ToLower(rand.Text()+rand.Text()[:14])
	key := &Key{
		ID: store.NewID(), Name: spec.Name, Hash: store.Hash(secret), Hint: secret[len(secret)-4:],
		Permissions: spec.Can, Patterns: spec.Allow, CreatedBy: by.Name, CreatedAt: time.Now(), ExpiresAt: spec.ExpiresAt,
	}
	if spec.OrgID != "" {
		key.OrganizationID = &spec.OrgID
	}
	err := k.store.Tx(ctx, func(tx *store.Tx) error {
		if err := tx.CreateKey(ctx, key); err != nil {
			return err
		}
		detail := fmt.Sprintf("%s: %s on %s", spec.Name, access.Join(spec.Can, ", "), strings.Join(spec.Allow, ", "))
		return tx.Audit(ctx, store.Event{OrgID: spec.OrgID, Type: "key.created", Actor: by, Detail: detail})
	})
	if errors.Is(err, store.ErrDuplicate) {
		return "", problem.New(problem.NameTaken, "There is already a key named %q. Choose another name, or revoke that key first.", spec.Name)
	}
	return secret, err
}

var globPattern = regexp.MustCompile(`^[a-z0-9_*?\[\]^-]{1,128}$`)

func (spec Spec) check() error {
	if !text.IsLabel(spec.Name) {
		return problem.New(problem.InvalidRequest, "Give the key a name of up to %d characters, such as nightly-report.", text.MaxLabel)
	}
	for _, p := range spec.Can {
		if p == access.Metrics && spec.OrgID != "" {
			return problem.New(problem.InvalidRequest, "Metrics cover every org, so only a service key can have that permission.")
		}
		if p != access.Metrics && !slices.Contains(access.List, p) {
			return problem.New(problem.InvalidRequest, "%.64q is not a permission. Choose from read, use, manage and metrics.", p)
		}
	}
	for _, pattern := range spec.Allow {
		if _, err := path.Match(pattern, ""); err != nil || !globPattern.MatchString(pattern) {
			return problem.New(problem.InvalidRequest,
				"The pattern %.64q can match no credential name. Use lower-case letters, digits, _, - and *, such as google_*.", pattern)
		}
	}
	if spec.ExpiresAt != nil && spec.ExpiresAt.Before(time.Now()) {
		return problem.New(problem.InvalidRequest, "The key's expiry is in the past. Choose a later one, or none.")
	}
	return nil
}

// List returns the keys that have not been revoked.
func (k *Keys) List(ctx context.Context, orgID string) ([]Key, error) {
	return k.store.Keys(ctx, orgID)
}

// Revoke ends a key.
func (k *Keys) Revoke(ctx context.Context, by access.Actor, orgID, name string) error {
	err := store.ErrNotFound
	if text.IsLabel(name) {
		err = k.store.Tx(ctx, func(tx *store.Tx) error {
			if err := tx.RevokeKey(ctx, orgID, name); err != nil {
				return err
			}
			return tx.Audit(ctx, store.Event{OrgID: orgID, Type: "key.revoked", Actor: by, Detail: name})
		})
	}
	if errors.Is(err, store.ErrNotFound) {
		return problem.New(problem.NotFound, "There is no key named %.100q. It may have been revoked already.", name)
	}
	return err
}
