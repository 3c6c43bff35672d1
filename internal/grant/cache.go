package grant

import (
	"net/url"
	"strings"
	"time"
	"unique"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/cache"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/store"
)

// Form is what a grant is cached for.
type Form uint8

// A fetch needs the reply to send, and a call to the provider needs an Authorization.
const (
	ForFetch Form = iota
	ForCalls
)

// What the cache spends on an entry besides its reply, and on an Authorization besides its tokens.
const (
	entryOverhead         = 288
	authorizationOverhead = 2048
)

// Authorization is one generation of a credential, ready to attach to a request.
// Requests share it, so nothing in it may be changed.
type Authorization struct {
	Grant
	Token   string
	API     manifest.Access
	BaseURL *url.URL // API.BaseURL, parsed
}

// Cached is a live grant in one Form. For a fetch it holds few pointers, because
// the garbage collector walks every one in the cache.
type Cached struct {
	Reply         string
	Authorization *Authorization
	StoredName    unique.Handle[string]

	validity Validity
	catalog  *manifest.Catalog // it is stale once the manifests change
	provider *manifest.Provider
	scopes   unique.Handle[string] // joined by spaces
}

// NewCached returns an entry for g, which still lacks its Reply or Authorization.
func NewCached(g Grant) Cached {
	return Cached{
		StoredName: unique.Make(g.CredentialName), validity: ValidityOf(g.Grant),
		catalog: g.Catalog, provider: g.Manifest, scopes: unique.Make(strings.Join(g.Scopes, " ")),
	}
}

// Covers reports whether the grant has all of some scopes.
func (c *Cached) Covers(scopes []string) bool {
	return len(scopes) == 0 || len(c.provider.MissingScopes(scopes, strings.Fields(c.scopes.Value()))) == 0
}

func (c *Cached) weight() int {
	if a := c.Authorization; a != nil { // the token is held plain, sealed and in a header
		return entryOverhead + authorizationOverhead + 3*len(a.Token) + len(a.RefreshToken) + 2*len(a.SecretValues) + len(a.Settings)
	}
	return entryOverhead + len(c.Reply)
}

// Cache keeps grants that are in use, and forgets each within a second of a change to it.
type Cache struct {
	entries   *cache.Cache[cacheKey, Cached]
	manifests *manifest.Registry
}

type cacheKey struct {
	orgID, name, user string
	form              Form
}

// NewCache makes one that holds up to capacity bytes.
func NewCache(r *Records, capacity int64) *Cache {
	c := &Cache{cache.New(capacity, func(_ cacheKey, c Cached) uint32 { return uint32(c.weight()) }, r.Store.Feed.Current), r.Manifests}
	r.Store.Feed.Follow(c)
	return c
}

// Get returns a grant that is cached, if its token is fresh enough. It checks no access.
func (c *Cache) Get(caller *access.Caller, name string, form Form, minTTL time.Duration) (Cached, bool) {
	entry, ok := c.entries.Get(cacheKey{caller.OrgID, name, caller.User, form})
	return entry, ok && entry.catalog == c.manifests.Catalog() && entry.validity.Fresh(minTTL)
}

// Fill returns what load reads, and keeps it unless the grant changed meanwhile.
func (c *Cache) Fill(caller *access.Caller, name string, form Form, load func() (Cached, error)) (Cached, error) {
	// Orgs share a name's bytes, which keeps them in the processor's cache.
	return c.entries.Fill(cacheKey{caller.OrgID, unique.Make(name).Value(), caller.User, form}, load)
}

// Forget is for the feed.
func (c *Cache) Forget(change store.Change) {
	name, user := access.SplitName(change.Name)
	c.entries.Drop(cacheKey{change.OrgID, name, user, ForFetch})
	c.entries.Drop(cacheKey{change.OrgID, name, user, ForCalls})
}

// ForgetAll is for the feed.
func (c *Cache) ForgetAll() { c.entries.DropAll() }
