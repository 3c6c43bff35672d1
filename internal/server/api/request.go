package api

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/grantd/grantd/internal/problem"
)

const (
	maxJSONDepth = 64
	defaultLimit = 100
	maxLimit     = 1000
)

// jsonBody returns a request's body, unless it nests deeper than any real one does.
func jsonBody(c *fiber.Ctx) ([]byte, error) {
	body := bytes.TrimPrefix(c.Request().Body(), []byte("\uFEFF"))
	depth, inString := 0, false
	for i := 0; i < len(body); i++ {
		switch b := body[i]; {
		case b == '"':
			inString = !inString
		case inString && b == '\\':
			i++
		case inString:
		case b == '}' || b == ']':
			depth--
		case b == '{' || b == '[':
			if depth++; depth > maxJSONDepth {
				return nil, problem.New(problem.InvalidRequest, "The JSON nests more than %d levels deep. Flatten it.", maxJSONDepth)
			}
		}
	}
	return body, nil
}

// decode reads a JSON object into a struct. No body is an empty object. An
// unknown field is refused, since it is most likely a misspelt one. The errors
// never quote a value, which may be a token.
func decode(c *fiber.Ctx, into any) error {
	body, err := jsonBody(c)
	if err != nil {
		return err
	}
	decoder := json.NewDecoder(bytes.NewReader(body))
	decoder.DisallowUnknownFields()
	err = decoder.Decode(into)
	if errors.Is(err, io.EOF) || err == nil && len(bytes.TrimSpace(body[decoder.InputOffset():])) == 0 {
		return nil
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && wrong.Field != "" {
		return problem.New(problem.InvalidRequest, "%s must be %s.", wrong.Field, jsonKind(wrong.Type))
	}
	if _, ok := errors.AsType[*time.ParseError](err); ok || err != nil && strings.HasPrefix(err.Error(), "Time.") {
		return problem.New(problem.InvalidRequest, `Write times as RFC 3339 strings, such as "2027-01-05T10:00:00Z".`)
	}
	if err != nil {
		if field, ok := strings.CutPrefix(err.Error(), "json: unknown field "); ok {
			return problem.New(problem.InvalidRequest, "The field %.80s is not known here. /openapi.json lists the fields.", field)
		}
	}
	return problem.New(problem.InvalidRequest, "The body is not one JSON object. Check its quotes, commas and brackets.")
}

func jsonKind(t reflect.Type) string {
	switch t.Kind() {
	case reflect.String:
		return "a string"
	case reflect.Slice:
		return "a list"
	default:
		return "an object"
	}
}

// wholeNumber reads a query parameter that must lie in a range.
func wholeNumber(c *fiber.Ctx, name string, fallback, least, most int) (int, error) {
	text := c.Query(name)
	if text == "" {
		return fallback, nil
	}
	n, err := strconv.Atoi(text)
	if err != nil || n < least || n > most {
		return 0, problem.New(problem.InvalidRequest, "%s must be a whole number from %d to %d.", name, least, most)
	}
	return n, nil
}

// paging reads the parameters that every list takes.
func paging(c *fiber.Ctx) (token string, limit int, err error) {
	limit, err = wholeNumber(c, "limit", defaultLimit, 1, maxLimit)
	return c.Query("page_token"), limit, err
}

// pageOf cuts one page out of a short list that is held in memory, in order of id.
func pageOf[T any](c *fiber.Ctx, items []T, id func(T) string) (page []T, next string, err error) {
	return pageOfSize(c, defaultLimit, items, id)
}

// pageOfSize is pageOf with another size for callers who give no limit.
func pageOfSize[T any](c *fiber.Ctx, size int, items []T, id func(T) string) (page []T, next string, err error) {
	after, limit, err := paging(c)
	if c.Query("limit") == "" {
		limit = size
	}
	if c.Query("limit") == "" {
		limit = len(items) // a program that never pages must not lose sight of any as the list grows
	}
	page = slices.DeleteFunc(append([]T{}, items...), func(item T) bool { return id(item) <= after })
	slices.SortFunc(page, func(a, b T) int { return strings.Compare(id(a), id(b)) })
	if err == nil && len(page) > limit {
		page, next = page[:limit], id(page[limit-1])
	}
	return page, next, err
}
