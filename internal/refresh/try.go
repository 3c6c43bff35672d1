package refresh

import (
	"context"
	"strconv"
	"sync"
	"time"

	"golang.org/x/time/rate"

	"github.com/grantd/grantd/internal/grant"
)

// Any key may ask for a try, and each may rotate the token that other steps
// hold. So a grant gets triesAtOnce of them, and then one every tryInterval.
const (
	triesAtOnce = 5
	tryInterval = 5 * time.Second
)

// TryNow asks the provider about a grant at once, even if it is dead or backing
// off. It reports false, having asked nothing, while the provider's Retry-After
// lasts or the grant has been tried too often.
func (s *Service) TryNow(ctx context.Context, g grant.Grant) (tried bool, err error) {
	bucket := g.ID
	if g.LastError != nil { // so that checks from before a failure do not delay its mending
		bucket += strconv.FormatInt(g.Generation, 10)
	}
	if g.LastError != nil && time.Now().Before(g.LastError.NotBefore) || !s.tries.allow(bucket) {
		return false, nil
	}
	if err := s.Grants.Store.MakeDue(ctx, g.Version()); err != nil {
		return true, err
	}
	g.RetryAt = nil
	return true, s.refreshWithin(ctx, maxWait, g.Grant)
}

// tries holds a token bucket for each grant that this replica tried lately.
type tries struct {
	mu      sync.Mutex
	buckets map[string]*rate.Limiter
}

func (t *tries) allow(bucket string) bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.buckets == nil || len(t.buckets) >= maxCounted {
		t.buckets = map[string]*rate.Limiter{}
	}
	if t.buckets[bucket] == nil {
		t.buckets[bucket] = rate.NewLimiter(rate.Every(tryInterval), triesAtOnce)
	}
	return t.buckets[bucket].Allow()
}
