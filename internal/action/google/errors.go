package google

import (
	"cmp"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"time"

	"github.com/tidwall/gjson"
	"google.golang.org/api/googleapi"

	"github.com/grantd/grantd/internal/problem"
)

// The reasons that go with provider_rejected. They are part of the public interface.
const (
	reasonFileNotFound       = "file_not_found"
	reasonMessageNotFound    = "message_not_found"
	reasonCalendarNotFound   = "calendar_not_found"
	reasonEventNotFound      = "event_not_found"
	reasonLabelNotFound      = "label_not_found"
	reasonAttachmentNotFound = "attachment_not_found"
	reasonAlreadyExists      = "already_exists"
	reasonStorageFull        = "storage_full"
	reasonNotShared          = "not_shared"
	reasonTabNotFound        = "tab_not_found"
	reasonUnsupportedFile    = "unsupported_file"
	reasonFileTooLarge       = "file_too_large"
	reasonAPIDisabled        = "api_disabled"
	reasonTokenRejected      = "token_rejected"
	reasonRefused            = "refused"
)

// quotaWindow is how long Google's quotas take to refill.
const quotaWindow = time.Minute

// failure is a failed call: what to tell the caller, and whether to try again.
type failure struct {
	problem   *problem.Error
	passing   bool
	maybeDone bool          // the request may have been carried out
	wait      time.Duration // as Google asked
}

func rejected(reason, format string, args ...any) *problem.Error {
	p := problem.New(problem.ProviderRejected, format, args...)
	p.Reason = reason
	return p
}

func hasReason(err error, reason string) bool {
	p, ok := errors.AsType[*problem.Error](err)
	return ok && p.Reason == reason
}

func (s session) explain(err error, e effect) failure {
	if reply, ok := errors.AsType[*googleapi.Error](err); ok {
		return s.explainReply(errorReply{reply}, e)
	}
	if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		advice := map[string]string{
			sheetsAPI.set: "Ask for less at a time, such as a smaller range.",
			docsAPI.set:   "Try drive.export, which leaves out the formatting.",
		}[s.set]
		return failure{maybeDone: true, problem: rejected(reasonFileTooLarge,
			"The reply from %s is over %d MiB. %s", s.name, maxReplyBytes>>20, cmp.Or(advice, "Fetch it through the proxy."))}
	}
	// The connection's refusals, such as a dead grant, come before Google acts.
	if p, ok := errors.AsType[*problem.Error](err); ok && p.Code != problem.ProviderError {
		return failure{problem: p}
	}
	p := problem.New(problem.ProviderError, "%s could not be reached, or its reply could not be read. Try again shortly.", s.name)
	p.Cause = private(err)
	network, ok := errors.AsType[*net.OpError](err)
	return failure{problem: p, passing: true, maybeDone: !ok || network.Op != "dial"}
}

// errorReply is an error as Google words it.
type errorReply struct{ *googleapi.Error }

// because looks in all three places where a reason can be, as each API fills in only some.
func (r errorReply) because(anyOf ...string) bool {
	for _, path := range []string{"error.status", "error.errors.#.reason", "error.details.#.reason"} {
		for _, reason := range gjson.Get(r.Body, path).Array() {
			if slices.Contains(anyOf, reason.String()) {
				return true
			}
		}
	}
	return false
}

var retryTime = regexp.MustCompile(`Retry after (\d{4}-[\d-]+T[\d:.]+(?:Z|[+-][\d:]+))`)

// wait is how long Google asks us to wait, in a header, in a detail or, as
// Gmail does, in the message. It is zero if Google does not say.
func (r errorReply) wait(now time.Time) time.Duration {
	header := r.Header.Get("Retry-After")
	wait, _ := time.ParseDuration(header + "s")
	if until, err := http.ParseTime(header); err == nil {
		wait = until.Sub(now)
	}
	if delay, err := time.ParseDuration(gjson.Get(r.Body, "error.details.#(retryDelay).retryDelay").Str); err == nil {
		wait = max(wait, delay)
	}
	if m := retryTime.FindStringSubmatch(r.Message); m != nil {
		if until, err := time.Parse(time.RFC3339, m[1]); err == nil {
			wait = max(wait, until.Sub(now))
		}
	}
	return (min(max(wait, 0), 48*time.Hour) + time.Second - 1).Truncate(time.Second)
}

func (s session) explainReply(reply errorReply, e effect) failure {
	f := failure{wait: reply.wait(time.Now())}
	switch {
	case reply.because("dailyLimitExceeded", "sharingRateLimitExceeded", "quotaExceeded"):
		f.problem = problem.New(problem.RateLimited, "%s says that a limit which lasts for hours is used up, and nothing was changed: %.300s", s.name, reply.Message)
		f.problem.RetryAfter = cmp.Or(f.wait, time.Hour)
	case reply.Code == http.StatusTooManyRequests, reply.because("rateLimitExceeded", "userRateLimitExceeded", "RATE_LIMIT_EXCEEDED"):
		advice := "raise the quota in the Google Cloud console"
		if s.set == gmailAPI.set { // whose limits on one account cannot be raised
			advice = "send or read less mail at a time"
		}
		f.problem = problem.New(problem.RateLimited, "%s is limiting requests, and nothing was changed. Wait and try again; if it keeps happening, %s.", s.name, advice)
		f.problem.RetryAfter, f.passing = cmp.Or(f.wait, quotaWindow), true
	case reply.Code < 400, reply.Code >= 500, reply.Code == http.StatusRequestTimeout:
		f.problem = problem.New(problem.ProviderError, "%s answered with HTTP %d. Try again shortly.", s.name, reply.Code)
		f.passing, f.maybeDone = true, true
	default:
		f.problem = s.refusal(reply, e)
	}
	return f
}

// private trims an error for the log: a request's URL holds what was searched
// for, and a reply's body may hold anything.
func private(err error) error {
	if reply, ok := errors.AsType[*googleapi.Error](err); ok {
		return fmt.Errorf("HTTP %d", reply.Code)
	}
	if request, ok := errors.AsType[*url.Error](err); ok {
		return request.Err
	}
	return err
}
