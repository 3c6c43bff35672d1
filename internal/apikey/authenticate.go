package apikey

import (
	"context"
	"crypto/sha256"
	"errors"
	"maps"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/audit"
	"github.com/grantd/grantd/internal/cache"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

const (
	cachedCallers = 50_000
	touchInterval = 60 // seconds between updates of a key's last use
)

// Authenticator turns API keys into callers.
type Authenticator struct {
	store   *store.Store
	trail   *audit.Trail
	callers *cache.Cache[cacheKey, *cachedKey]

	mu   sync.Mutex
	used map[string]bool // ids of keys whose last use is not saved yet
}

type cacheKey struct {
	hash [sha256.Size]byte
	org  string
}

type cachedKey struct {
	caller    access.Caller
	expiresAt *time.Time
	touchedAt atomic.Int64
}

// NewAuthenticator makes one that follows the store's feed.
func NewAuthenticator(s *store.Store, trail *audit.Trail) *Authenticator {
	a := &Authenticator{
		store: s, trail: trail, used: map[string]bool{},
		callers: cache.New(cachedCallers, func(cacheKey, *cachedKey) uint32 { return 1 }, s.Feed.Current),
	}
	s.Feed.Follow(a)
	return a
}

// Forget drops every key when one is revoked, which is rare.
func (a *Authenticator) Forget(change store.Change) {
	if change.Name == "" {
		a.ForgetAll()
	}
}

// ForgetAll drops every key.
func (a *Authenticator) ForgetAll() { a.callers.DropAll() }

// Authenticate returns who holds a key, acting in the org that the request
// names, if any. The caller is shared between requests and must not be changed.
func (a *Authenticator) Authenticate(ctx context.Context, secret []byte, orgSlug string) (*access.Caller, error) {
	asked := cacheKey{sha256.Sum256(secret), orgSlug}
	key, ok := a.callers.Get(asked)
	if !ok {
		var err error
		if key, err = a.load(ctx, asked); err != nil {
			return nil, err
		}
	}
	now := time.Now()
	if key.expiresAt != nil && now.After(*key.expiresAt) {
		return nil, a.trail.Refuse(&key.caller, "", problem.New(problem.Unauthorized, "This API key has expired. Ask an admin for a new one."))
	}
	if last := key.touchedAt.Load(); now.Unix()-last >= touchInterval && key.touchedAt.CompareAndSwap(last, now.Unix()) {
		a.mu.Lock()
		a.used[key.caller.ID] = true
		a.mu.Unlock()
	}
	return &key.caller, nil
}

func (a *Authenticator) load(ctx context.Context, asked cacheKey) (*cachedKey, error) {
	return a.callers.Fill(asked, func() (*cachedKey, error) {
		row, err := a.store.KeyByHash(ctx, asked.hash[:])
		if errors.Is(err, store.ErrNotFound) {
			return nil, problem.New(problem.Unauthorized, "This is not a grantd API key. Send `Authorization: Bearer KEY` with a key from the API keys page or `grantd key create`.")
		} else if err != nil {
			return nil, err
		}
		key := &cachedKey{expiresAt: row.ExpiresAt, caller: access.Caller{
			Actor: access.Actor{ID: row.ID, Name: row.Name}, Service: row.OrganizationID == nil, Can: row.Permissions, Allow: row.Patterns,
		}}
		err = a.setOrg(ctx, &key.caller, row, asked.org)
		if row.RevokedAt != nil {
			err = problem.New(problem.Unauthorized, "This API key was revoked. Ask an admin for a new one.")
		}
		return key, a.trail.Refuse(&key.caller, "", err)
	})
}

// setOrg puts a caller in its key's org or, for a service key, in the org it names.
func (a *Authenticator) setOrg(ctx context.Context, caller *access.Caller, row *Key, slug string) (err error) {
	var in *org.Org
	switch {
	case row.OrganizationID != nil:
		in, err = a.store.OrgByID(ctx, *row.OrganizationID)
	case slug != "":
		in, err = org.New(a.store).BySlug(ctx, slug)
	default:
		return nil
	}
	if err != nil {
		return err
	}
	caller.OrgID, caller.OrgSlug = in.ID, in.Slug
	if slug != "" && slug != in.Slug {
		return problem.New(problem.Forbidden, "This key belongs to the org %q. Leave out the Grantd-Org header, or use a service key.", in.Slug)
	}
	return nil
}

// SaveUses saves which keys were used since the last call.
func (a *Authenticator) SaveUses(ctx context.Context) error {
	a.mu.Lock()
	ids := slices.Sorted(maps.Keys(a.used))
	clear(a.used)
	a.mu.Unlock()
	return a.store.TouchKeys(ctx, ids)
}
