package server

import (
	"bytes"
	"errors"
	"io"
	"net"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"
	"golang.org/x/sync/semaphore"

	"github.com/grantd/grantd/internal/problem"
)

const (
	// MaxBody is the limit on a request's body, unless its route has a larger one.
	MaxBody = 64 << 10
	// largeBodies bounds the memory of all larger bodies together.
	largeBodies      = 96 << 20
	largeBodyTimeout = 2 * time.Minute

	chunked = -1 // as a content length
)

type bodyBudget = semaphore.Weighted

func newBodyBudget() *bodyBudget { return semaphore.NewWeighted(largeBodies) }

// readBody reads a request's body if it is within its limits, and returns how
// much of the budget it took.
func (s *Server) readBody(c *fiber.Ctx, length int) (reserved int64, err error) {
	path := strings.TrimPrefix(c.Path(), s.prefix)
	// Fiber would inflate a body without limit.
	if encoding := c.Get(fiber.HeaderContentEncoding); encoding != "" && encoding != "identity" && !s.o.RelaysBody(path) {
		return 0, problem.New(problem.InvalidRequest, "Only the proxy takes compressed requests. Send the body without Content-Encoding.")
	}
	limit := MaxBody
	if length > MaxBody || length == chunked {
		if limit, err = s.o.LargeBody(c, path); err != nil {
			return 0, err
		}
	}
	if length > limit {
		return 0, tooLarge(limit)
	}
	stream := c.Context().RequestBodyStream()
	if stream == nil {
		return 0, nil
	}
	if limit > MaxBody {
		_ = c.Context().Conn().SetReadDeadline(time.Now().Add(largeBodyTimeout))
	}
	// Memory is reserved before it is filled: at once for a known length, else as the body grows.
	var body bytes.Buffer
	for step := max(length, 0) + MaxBody/16; ; step = min(body.Len(), limit+1-body.Len()) {
		if need := int64(body.Len() + step); need > 2*MaxBody {
			if !s.bodies.TryAcquire(need - reserved) {
				return reserved, &problem.Error{Code: problem.RateLimited, RetryAfter: time.Second,
					Detail: "Too many large requests are under way. Try again shortly."}
			}
			reserved = need
		}
		body.Grow(step + bytes.MinRead)
		_, err := io.CopyN(&body, stream, int64(step))
		switch {
		case body.Len() > limit:
			return reserved, tooLarge(limit)
		case errors.Is(err, io.EOF) && body.Len() >= length:
			c.Request().SetBodyRaw(body.Bytes())
			return reserved, nil
		case err != nil:
			return reserved, problem.New(problem.InvalidRequest, "The request's body was cut off or came too slowly. Send it again.")
		}
	}
}

func tooLarge(limit int) error {
	if limit < 1<<20 {
		return problem.New(problem.TooLarge, "The request's body is over this route's limit of %d KiB. Send less.", limit>>10)
	}
	return problem.New(problem.TooLarge, "The request's body is over this route's limit of %d MiB. Send it in parts.", limit>>20)
}

// refuseBody answers a request whose body is left unread, and ends its
// connection. What the client is still sending is discarded for a moment first,
// or a reset would reach it before the answer does.
func (s *Server) refuseBody(c *fiber.Ctx, refusal error) error {
	if err := s.writeError(c, refusal); err != nil {
		return err
	}
	c.Response().SetConnectionClose()
	answer := c.Response().String()
	c.Response().Header.ResetConnectionClose()
	c.Context().HijackSetNoResponse(true)
	c.Context().Hijack(func(conn net.Conn) {
		_ = conn.SetDeadline(time.Now().Add(2 * time.Second))
		_, _ = io.WriteString(conn, answer)
		_, _ = io.Copy(io.Discard, conn)
	})
	return nil
}
