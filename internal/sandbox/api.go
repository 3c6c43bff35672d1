package sandbox

import (
	"encoding/base64"
	"encoding/json"
	"net/http"
	"net/url"
	"strconv"
	"strings"
)

// call is an API request that passed the token, API and scope checks.
type call struct {
	*http.Request
	*token
	query url.Values
}

// method is one of Google's API methods, with the scopes that suffice for it.
type method struct {
	op     string
	scopes []string
	run    func(*call) reply
}

func (s *Sandbox) route(pattern string, m method) {
	s.scopes[m.op] = m.scopes
	s.mux.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) { s.invoke(m, r).write(w) })
}

// routeVerbs serves Google's custom methods, whose path ends in {last}:verb.
func (s *Sandbox) routeVerbs(pattern, last string, verbs map[string]method) {
	for _, m := range verbs {
		s.scopes[m.op] = m.scopes
	}
	s.mux.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
		for verb, m := range verbs {
			if value, found := strings.CutSuffix(r.PathValue(last), ":"+verb); found {
				r.SetPathValue(last, value)
				s.invoke(m, r).write(w)
				return
			}
		}
		http.NotFound(w, r)
	})
}

func (s *Sandbox) invoke(m method, r *http.Request) reply {
	api, _, _ := strings.Cut(m.op, ".")
	reason := func(newer, older string) string {
		if api == "sheets" || api == "docs" {
			return newer
		}
		return older
	}
	return s.perform(m.op, injectedAPIError, func() reply {
		t := s.bearer(r)
		switch {
		case t == nil:
			return unauthenticated()
		case s.disabled[api]:
			return apiError(http.StatusForbidden, reason("SERVICE_DISABLED", "accessNotConfigured"),
				"The %s API has not been used in project 1234567890 before or it is disabled.", api)
		case !t.has(m.scopes...):
			return apiError(http.StatusForbidden, reason("ACCESS_TOKEN_SCOPE_INSUFFICIENT", "insufficientPermissions"),
				"Request had insufficient authentication scopes.")
		case t.account.Email == Robot && api == "gmail":
			return apiError(http.StatusBadRequest, "failedPrecondition", "Precondition check failed.")
		case t.account.Email == Robot && (m.op == "sheets.create" || m.op == "docs.create"): // it has no storage
			return apiError(http.StatusForbidden, "", "The caller does not have permission")
		}
		c := &call{r, t, r.URL.Query()}
		return m.run(c).masked(c.query.Get("fields"))
	})
}

func badRequest(format string, args ...any) reply {
	return apiError(http.StatusBadRequest, "", format, args...)
}

// decode reads a JSON body, and like Google refuses fields it does not know.
func (c *call) decode(into any) (refusal *reply) {
	decoder := json.NewDecoder(c.Body)
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(into); err != nil {
		return new(badRequest("Invalid JSON payload received. %v", err))
	}
	return nil
}

// paging is how one list method pages.
type paging struct {
	param             string
	standard, largest int
	short             int // the most that a page really holds, whatever was asked for
}

// page cuts out the page that a call asks for. As at Google, a page may be
// short while more follow, and a token is good only for the query it came from.
func page[T any](c *call, p paging, all []T) (items []T, next string, ok bool) {
	size, start := p.standard, 0
	var err error
	if c.query.Has(p.param) {
		if size, err = strconv.Atoi(c.query.Get(p.param)); err != nil || size < 1 || size > p.largest {
			return nil, "", false
		}
	}
	prefix := base64.RawURLEncoding.EncodeToString([]byte(c.query.Get("q")+c.query.Get("timeMin"))) + "~"
	if token := c.query.Get("pageToken"); token != "" {
		offset, found := strings.CutPrefix(token, prefix)
		if start, err = strconv.Atoi(offset); !found || err != nil || start < 0 || start > len(all) {
			return nil, "", false
		}
	}
	end := min(start+min(size, p.short), len(all))
	if end < len(all) {
		next = prefix + strconv.Itoa(end)
	}
	return all[start:end], next, true
}

func badPage() reply {
	return apiError(http.StatusBadRequest, "invalid", "Invalid page size or page token.")
}
