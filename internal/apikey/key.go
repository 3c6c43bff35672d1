// Package apikey makes API keys and turns them into callers.
package apikey

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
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

// Keys makes, edits and revokes API keys. An empty org id means the service keys.
type Keys struct{ store *store.Store }

// New returns the keys of a store.
func New(s *store.Store) *Keys { return &Keys{s} }

// Create makes a key and returns its secret, which cannot be had again. A key
// that trusts an issuer has none.
func (k *Keys) Create(ctx context.Context, by access.Actor, spec Spec) (string, error) {
	spec.normalize()
	if err := spec.check(); err != nil {
		return "", err
	}
	if spec.ExpiresAt != nil && spec.ExpiresAt.Before(time.Now()) {
		return "", problem.New(problem.InvalidRequest, "The key's expiry is in the past. Choose a later one, or none.")
	}
	secret := keyPrefix + strings.ToLower(rand.Text()+rand.Text()[:14])
	key := &Key{
		ID: store.NewID(), Name: spec.Name, Hash: store.Hash(secret), Hint: secret[len(secret)-4:], Trust: spec.Trust,
		CreatedBy: by.Name, CreatedAt: time.Now(), ExpiresAt: spec.ExpiresAt,
	}
	spec.applyTo(key)
	if spec.OrgID != "" {
		key.OrganizationID = &spec.OrgID
	}
	if spec.Trust.Issuer != "" {
		secret, key.Hint = "", ""
	}
	err := k.store.Tx(ctx, func(tx *store.Tx) error {
		if err := checkTrustIsNew(ctx, tx, spec); err != nil {
			return err
		}
		if err := tx.CreateKey(ctx, key); err != nil {
			return err
		}
		return tx.Audit(ctx, store.Event{OrgID: spec.OrgID, Type: "key.created", Actor: by, Detail: spec.String()})
	})
	if errors.Is(err, store.ErrDuplicate) {
		return "", problem.New(problem.NameTaken, "There is already a key named %q. Choose another name, or revoke that key first.", spec.Name)
	}
	return secret, err
}

// checkTrustIsNew refuses a second key for the same JWTs, which would stop both from working.
func checkTrustIsNew(ctx context.Context, tx *store.Tx, spec Spec) error {
	if spec.Trust.Issuer == "" {
		return nil
	}
	keys, err := tx.Keys(ctx, spec.OrgID)
	if i := slices.IndexFunc(keys, func(k Key) bool { return k.Trust == spec.Trust }); i >= 0 {
		return problem.New(problem.NameTaken, "The key %q already trusts those JWTs. Edit it, or give this one another audience.", keys[i].Name)
	}
	return err
}

// Edit changes a key's permissions, patterns, rules and rate, and returns what it now is.
func (k *Keys) Edit(ctx context.Context, by access.Actor, orgID, name string, change func(*Spec)) (spec Spec, err error) {
	err = k.update(ctx, name, func(tx *store.Tx) error {
		key, err := tx.LockKey(ctx, orgID, name)
		if err != nil {
			return err
		}
		spec = SpecOf(key)
		before := spec.String()
		change(&spec)
		spec.normalize()
		if err := spec.check(); err != nil || spec.String() == before {
			return err
		}
		spec.applyTo(key)
		if err := tx.UpdateKey(ctx, key); err != nil {
			return err
		}
		return tx.Audit(ctx, store.Event{OrgID: orgID, Type: "key.changed", Actor: by, Detail: fmt.Sprintf("%s (was %s)", spec, before)})
	})
	return spec, err
}

// List returns the keys that have not been revoked.
func (k *Keys) List(ctx context.Context, orgID string) ([]Key, error) {
	return k.store.Keys(ctx, orgID)
}

// Revoke ends a key.
func (k *Keys) Revoke(ctx context.Context, by access.Actor, orgID, name string) error {
	return k.update(ctx, name, func(tx *store.Tx) error {
		if err := tx.RevokeKey(ctx, orgID, name); err != nil {
			return err
		}
		return tx.Audit(ctx, store.Event{OrgID: orgID, Type: "key.revoked", Actor: by, Detail: name})
	})
}

// update runs a transaction about one key, and explains its absence.
func (k *Keys) update(ctx context.Context, name string, change func(*store.Tx) error) error {
	err := store.ErrNotFound
	if text.IsLabel(name) {
		err = k.store.Tx(ctx, change)
	}
	if errors.Is(err, store.ErrNotFound) {
		return problem.New(problem.NotFound, "There is no key named %.100q. It may have been revoked already.", name)
	}
	return err
}
