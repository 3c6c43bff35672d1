package refresh

import (
	"sync"
	"sync/atomic"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/store"
)

const (
	maxRejections    = 3
	rejectionsWindow = time.Minute
	maxCounted       = 10_000
)

// rejections counts how many of a grant's tokens in a row one caller has had
// refused at one endpoint. Some endpoints answer 401 to any token, and every
// needless rotation may end the token that other steps hold.
type rejections struct {
	mu     sync.Mutex
	since  time.Time
	some   atomic.Bool // whether there are counts, which spares most calls the lock
	counts map[rejectionKey]rejectionCount
}

type rejectionKey struct{ grantID, callerID, endpoint string }

type rejectionCount struct {
	tokens     int
	generation int64 // the last one counted, so that parallel calls count once
}

// add counts g's present token as refused, and returns the count.
func (r *rejections) add(caller *access.Caller, g *store.Grant, endpoint string) int {
	r.mu.Lock()
	defer r.mu.Unlock()
	if time.Since(r.since) > rejectionsWindow || len(r.counts) >= maxCounted {
		r.since, r.counts = time.Now(), map[rejectionKey]rejectionCount{}
	}
	key := rejectionKey{g.ID, caller.ID, endpoint}
	count := r.counts[key]
	if count.generation != g.Generation {
		count = rejectionCount{count.tokens + 1, g.Generation}
		r.counts[key] = count
		r.some.Store(true)
	}
	return count.tokens
}

func (r *rejections) forget(caller *access.Caller, g *store.Grant, endpoint func() string) {
	if !r.some.Load() {
		return
	}
	key := rejectionKey{g.ID, caller.ID, endpoint()}
	r.mu.Lock()
	defer r.mu.Unlock()
	delete(r.counts, key)
	r.some.Store(len(r.counts) > 0 && time.Since(r.since) <= rejectionsWindow)
}
