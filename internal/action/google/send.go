package google

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"time"

	"google.golang.org/api/googleapi"

	"github.com/grantd/grantd/internal/problem"
)

// effect says whether a request may be sent again when its outcome is unknown.
type effect int

const (
	reads      effect = iota
	overwrites        // a second try leaves the same result
	adds              // a second try could add a second row, file or email
)

const (
	maxRetries  = 3
	firstPause  = 400 * time.Millisecond
	longestWait = 5 * time.Second // a longer Retry-After is passed to the caller
)

// send makes one call, since Google's clients never retry. It backs off on a
// rate limit, which means that nothing was done, and on a passing failure
// where repeating is safe. Its error is always a problem.
func send[T any](ctx context.Context, s session, e effect, do func(...googleapi.CallOption) (T, error)) (T, error) {
	maybeDone := false
	for attempt := 0; ; attempt++ {
		result, err := do()
		if value := reflect.ValueOf(result); err == nil && value.Kind() == reflect.Pointer && value.IsNil() {
			err = errors.New("the reply is null") // which the clients pass on as a nil result
		}
		if err == nil {
			return result, nil
		}
		f := s.explain(err, e)
		maybeDone = maybeDone || f.maybeDone && e != reads
		pause := firstPause << attempt
		pause = max(pause/2+rand.N(pause/2), f.wait)
		if f.passing && (e != adds || !maybeDone) && attempt < maxRetries && pause <= longestWait && sleep(ctx, pause) {
			continue
		}
		if maybeDone {
			return result, s.outcomeUnknown(e, err)
		}
		return result, f.problem
	}
}

func (s session) outcomeUnknown(e effect, cause error) *problem.Error {
	advice := "Sending the same request again is safe."
	if e == adds {
		advice = "Check before you send it again, or it may happen twice."
	}
	p := problem.New(problem.ProviderError, "%s failed without saying whether the change was made. %s", s.name, advice)
	p.OutcomeUnknown, p.Cause = true, private(cause)
	return p
}

func sleep(ctx context.Context, d time.Duration) (woke bool) {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}
