package apikey

import (
	"strconv"
	"strings"
	"sync"
	"time"

	"golang.org/x/time/rate"

	"github.com/grantd/grantd/internal/problem"
)

var periods = map[string]time.Duration{"s": time.Second, "m": time.Minute, "h": time.Hour}

// parseRate reads N/s, N/m or N/h.
func parseRate(text string) (count int, period time.Duration, ok bool) {
	number, unit, _ := strings.Cut(text, "/")
	n, err := strconv.ParseInt(number, 10, 32)
	period, ok = periods[unit]
	return int(n), period, ok && err == nil && n > 0
}

// limiter is one key's token bucket in this replica. It holds one period's requests.
type limiter struct {
	rate   string
	bucket *rate.Limiter
}

// limiters outlive the cache of keys, so that emptying it refills no bucket.
type limiters struct {
	mu    sync.Mutex
	byKey map[string]*limiter
}

// of returns a key's limiter, or nil if it has no rate.
func (l *limiters) of(key *Key) *limiter {
	count, period, limited := parseRate(key.Rate)
	l.mu.Lock()
	defer l.mu.Unlock()
	if !limited || key.RevokedAt != nil {
		delete(l.byKey, key.ID)
	} else if known := l.byKey[key.ID]; known == nil || known.rate != key.Rate {
		l.byKey[key.ID] = &limiter{key.Rate, rate.NewLimiter(rate.Limit(float64(count)/period.Seconds()), count)}
	}
	return l.byKey[key.ID]
}

// take counts one request, or refuses it and counts nothing.
func (l *limiter) take(name string, now time.Time) error {
	if l.bucket.AllowN(now, 1) {
		return nil
	}
	refusal := problem.New(problem.RateLimited, "The key %q is limited to %s. Wait as Retry-After says, or ask an admin to raise its rate.", name, l.rate)
	refusal.RetryAfter = max(time.Duration((1-l.bucket.TokensAt(now))/float64(l.bucket.Limit())*float64(time.Second)), time.Millisecond)
	return refusal
}
