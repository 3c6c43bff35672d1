package login

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"runtime/debug"
	"time"
	"unicode/utf8"

	"github.com/matthewhartstonge/argon2"
	"golang.org/x/text/unicode/norm"

	"github.com/grantd/grantd/internal/problem"
)

// MinPassword is the fewest characters that a new password may have.
const MinPassword = 10

const (
	maxPassword = 256
	maxWaiting  = 64 // hashes that may queue before the rest are refused
)

// Cost is the work of one argon2id hash. Each hash records its own, so it can change.
type Cost struct{ KiB, Passes uint32 }

// defaultCost is the one of OWASP's equally strong settings that needs least memory.
var defaultCost = Cost{KiB: 7 * 1024, Passes: 5}

// releaseMemory hands back what hashing took, once it has stopped. An idle
// server collects no garbage for minutes, and would keep those megabytes.
var releaseMemory = time.AfterFunc(math.MaxInt64, debug.FreeOSMemory)

// hasher bounds the memory and processors that passwords can take from fetches.
type hasher struct {
	cost            Cost
	queued, running chan struct{}
}

func newHasher() hasher {
	workers := min(max(runtime.GOMAXPROCS(0)/2, 1), 4)
	return hasher{cost: defaultCost, queued: make(chan struct{}, workers+maxWaiting), running: make(chan struct{}, workers)}
}

// hash checks a new password and returns it as a PHC string.
func (h *hasher) hash(ctx context.Context, password string) (string, error) {
	if n := utf8.RuneCountInString(password); n < MinPassword || n > maxPassword {
		return "", problem.New(problem.InvalidRequest, "Choose a password of %d to %d characters. A few unrelated words work well.", MinPassword, maxPassword)
	}
	config := h.config()
	var encoded []byte
	err := h.run(ctx, config, func() (err error) {
		encoded, err = config.HashEncoded(normalize(password))
		return err
	})
	return string(encoded), err
}

// matches reports whether a password has the given hash. With no hash it does
// the same work, so that timing does not tell which accounts exist.
func (h *hasher) matches(ctx context.Context, password, hash string) (matched bool, err error) {
	stored := argon2.Raw{Config: h.config()}
	if hash != "" {
		if stored, err = argon2.Decode([]byte(hash)); err != nil {
			return false, fmt.Errorf("a stored password hash is damaged: %w", err)
		}
	}
	err = h.run(ctx, stored.Config, func() (err error) {
		matched, err = stored.Verify(normalize(password))
		return err
	})
	return matched, err
}

func (h *hasher) config() argon2.Config {
	return argon2.Config{
		Mode: argon2.ModeArgon2id, Version: argon2.Version13, SaltLength: 16, HashLength: 32,
		MemoryCost: h.cost.KiB, TimeCost: h.cost.Passes, Parallelism: 1,
	}
}

// normalize is needed because keyboards differ in how they spell an accented letter.
func normalize(password string) []byte { return []byte(norm.NFKC.String(password)) }

// run does one hash when a worker is free.
func (h *hasher) run(ctx context.Context, config argon2.Config, hash func() error) error {
	select {
	case h.queued <- struct{}{}:
		defer func() { <-h.queued }()
	default:
		busy := problem.New(problem.RateLimited, "Too many people are signing in at once. Try again in a few seconds.")
		busy.RetryAfter = 2 * time.Second
		return busy
	}
	select {
	case h.running <- struct{}{}:
		defer func() { <-h.running }()
	case <-ctx.Done():
		return ctx.Err()
	}
	if config.MemoryCost >= defaultCost.KiB {
		defer releaseMemory.Reset(2 * time.Second)
	}
	return hash()
}
