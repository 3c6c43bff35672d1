package apikey

import (
	"bytes"
	"context"
	"errors"
	"hash/maphash"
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
	cachedCallers  = 50_000
	cachedJWTBytes = 16 << 20
	touchInterval  = 60 // seconds between updates of a key's last use
)

var errNotAKey = problem.New(problem.Unauthorized,
	"This is not a grantd API key. Send `Authorization: Bearer KEY` with a key from the API keys page or `grantd key create`.")

// Authenticator turns API keys, and the JWTs that keys trust, into callers.
type Authenticator struct {
	store     *store.Store
	trail     *audit.Trail
	callers   *cache.Cache[cacheKey, *cachedKey]
	jwts      *cache.Cache[cacheKey, *cachedKey] // apart, since there is no end to them
	verifiers sync.Map                           // from the URL of an issuer that a key names to its *issuer.Verifier
	limiters  limiters
	seed      maphash.Seed

	mu   sync.Mutex
	used map[string]bool // ids of keys whose last use is not saved yet
}

// cacheKey finds a secret that was checked before. SHA-256 would cost more than the rest of a fetch.
type cacheKey struct {
	hash uint64
	org  string
}

type cachedKey struct {
	secret    string
	caller    access.Caller
	expiresAt *time.Time
	staleAt   time.Time // when a JWT must be verified again; zero for a secret
	limiter   *limiter  // nil without a rate
	touchedAt atomic.Int64
}

// NewAuthenticator makes one that follows the store's feed.
func NewAuthenticator(s *store.Store, trail *audit.Trail) *Authenticator {
	one := func(cacheKey, *cachedKey) uint32 { return 1 }
	size := func(_ cacheKey, key *cachedKey) uint32 { return uint32(len(key.secret) + 512) }
	a := &Authenticator{
		store: s, trail: trail, seed: maphash.MakeSeed(), used: map[string]bool{}, limiters: limiters{byKey: map[string]*limiter{}},
		callers: cache.New(cachedCallers, one, s.Feed.Current), jwts: cache.New(cachedJWTBytes, size, s.Feed.Current),
	}
	s.Feed.Follow(a)
	return a
}

// Forget drops every key when one is revoked or edited, which is rare.
func (a *Authenticator) Forget(change store.Change) {
	if change.Name == "" {
		a.ForgetAll()
	}
}

// ForgetAll drops every key.
func (a *Authenticator) ForgetAll() {
	a.callers.DropAll()
	a.jwts.DropAll()
}

// Authenticate returns who holds a key, acting in the org that the request
// names, if any, and counts the request against the key's rate. The caller is
// shared between requests and must not be changed.
func (a *Authenticator) Authenticate(ctx context.Context, secret []byte, orgSlug string) (*access.Caller, error) {
	now := time.Now()
	key, err := a.find(ctx, secret, orgSlug, now)
	if err != nil {
		return nil, err
	}
	if key.limiter != nil {
		if err := key.limiter.take(key.caller.Name, now); err != nil {
			a.trail.Throttled(&key.caller)
			return nil, err
		}
	}
	if last := key.touchedAt.Load(); now.Unix()-last >= touchInterval && key.touchedAt.CompareAndSwap(last, now.Unix()) {
		a.mu.Lock()
		a.used[key.caller.ID] = true
		a.mu.Unlock()
	}
	return &key.caller, nil
}

// Identify is Authenticate without the counting, for a check that comes before the request's own.
func (a *Authenticator) Identify(ctx context.Context, secret []byte, orgSlug string) (*access.Caller, error) {
	key, err := a.find(ctx, secret, orgSlug, time.Now())
	if err != nil {
		return nil, err
	}
	return &key.caller, nil
}

func (a *Authenticator) find(ctx context.Context, secret []byte, orgSlug string, now time.Time) (*cachedKey, error) {
	asked, known, isJWT := cacheKey{maphash.Bytes(a.seed, secret), orgSlug}, a.callers, bytes.IndexByte(secret, '.') >= 0
	if isJWT {
		known = a.jwts
	}
	key, ok := known.Get(asked)
	// The comparison is reached only by a match of 64 bits under a secret seed, so its timing tells nothing.
	if !ok || key.secret != string(secret) || isJWT && now.After(key.staleAt) {
		load := a.load
		if isJWT {
			load = a.loadWorkload
		}
		var err error
		if key, err = known.Fill(asked, func() (*cachedKey, error) {
			secret := string(secret)
			key, err := load(ctx, secret, orgSlug)
			if err == nil {
				key.secret = secret
			}
			return key, err
		}); err != nil {
			return nil, err
		}
	}
	if key.expiresAt != nil && now.After(*key.expiresAt) {
		return nil, a.trail.Refuse(&key.caller, "", problem.New(problem.Unauthorized, "This API key has expired. Ask an admin for a new one."))
	}
	return key, nil
}

func (a *Authenticator) load(ctx context.Context, secret, orgSlug string) (*cachedKey, error) {
	row, err := a.store.KeyByHash(ctx, store.Hash(secret))
	if errors.Is(err, store.ErrNotFound) {
		return nil, errNotAKey
	} else if err != nil {
		return nil, err
	}
	return a.newCachedKey(ctx, row, row.Name, orgSlug)
}

// newCachedKey makes the caller for a key, whom the audit trail knows by name.
func (a *Authenticator) newCachedKey(ctx context.Context, row *Key, name, orgSlug string) (*cachedKey, error) {
	key := &cachedKey{expiresAt: row.ExpiresAt, limiter: a.limiters.of(row), caller: access.Caller{
		Actor: access.Actor{ID: row.ID, Name: name}, Service: row.OrganizationID == nil, Can: row.Permissions, Allow: row.Patterns, Rules: row.Rules,
	}}
	err := a.setOrg(ctx, &key.caller, row, orgSlug)
	if row.RevokedAt != nil {
		err = problem.New(problem.Unauthorized, "This API key was revoked. Ask an admin for a new one.")
	}
	return key, a.trail.Refuse(&key.caller, "", err)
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
