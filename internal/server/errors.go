package server

import (
	"context"
	"errors"
	"net/http"
	"strconv"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/grantd/grantd/internal/problem"
)

// ErrorHeader carries the code of each error that is grantd's own, so that it
// can be told from a provider's reply that came through the proxy.
const ErrorHeader = "Grantd-Error"

// Problem is an error as RFC 9457 spells it.
type Problem struct {
	Type           string       `json:"type"`
	Title          string       `json:"title"`
	Status         int          `json:"status"`
	Code           problem.Code `json:"code"`
	Detail         string       `json:"detail"`
	Reason         string       `json:"reason,omitempty"`
	MissingScopes  []string     `json:"missing_scopes,omitempty"`
	ConnectURL     string       `json:"connect_url,omitempty"`
	OutcomeUnknown bool         `json:"outcome_unknown,omitempty"`
}

// writeError is the one place where an error becomes a reply.
func (s *Server) writeError(c *fiber.Ctx, err error) error {
	p, status := problem.From(err), 0
	if refusal, ok := errors.AsType[*fiber.Error](err); ok {
		p, status = fromFiber(refusal.Code)
	} else if status = p.Status(); p.Code == problem.Unavailable && p.Cause != nil && !errors.Is(p.Cause, context.Canceled) {
		s.o.Log.Error("request failed", "route", c.Route().Path, "error", p.Cause)
	}
	if p.RetryAfter > 0 || status == http.StatusServiceUnavailable {
		c.Set(fiber.HeaderRetryAfter, strconv.Itoa(max(1, int((p.RetryAfter+time.Second-1)/time.Second))))
	}
	if status == http.StatusUnauthorized {
		c.Set(fiber.HeaderWWWAuthenticate, "Bearer")
	}
	c.Set(ErrorHeader, string(p.Code))
	c.Set(fiber.HeaderCacheControl, "no-store")
	c.Set(fiber.HeaderXContentTypeOptions, "nosniff")
	return c.Status(status).JSON(Problem{
		Type: "about:blank", Title: http.StatusText(status), Status: status, Code: p.Code, Detail: p.Detail,
		Reason: p.Reason, MissingScopes: p.Scopes, ConnectURL: p.ConnectURL, OutcomeUnknown: p.OutcomeUnknown,
	}, "application/problem+json")
}

// fromFiber words the refusals that Fiber makes itself, whose text may quote the request.
func fromFiber(status int) (*problem.Error, int) {
	switch status {
	case http.StatusNotFound:
		return problem.New(problem.NotFound, "There is no such route. /openapi.json lists them."), status
	case http.StatusMethodNotAllowed:
		return problem.New(problem.InvalidRequest, "This route does not take that method. /openapi.json lists those it takes."), status
	case http.StatusRequestHeaderFieldsTooLarge:
		return problem.New(problem.TooLarge, "The URL and headers are over %d KiB together. Send less, or clear this site's cookies.", maxHeaderBytes>>10), status
	case http.StatusRequestTimeout:
		return problem.New(problem.InvalidRequest, "The request did not arrive within %v. Send it again.", readTimeout), status
	}
	return problem.New(problem.InvalidRequest, "The request is not valid HTTP."), http.StatusBadRequest
}
