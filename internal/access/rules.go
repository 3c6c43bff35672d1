package access

import (
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/grantd/grantd/internal/problem"
)

// Rules limit what a caller with Use may do. The zero value limits nothing.
// Once Actions or Routes has an entry, whatever neither names is refused.
type Rules struct {
	ReadOnly bool     `json:"read_only,omitempty"` // only actions so marked, and GET and HEAD
	Actions  []string `json:"actions,omitempty"`   // globs over action ids
	Routes   []string `json:"routes,omitempty"`    // "METHOD /path/GLOB"
}

// Request is a proxied call, as its caller spelled it.
type Request struct {
	Method string
	Path   string // what follows /proxy, still escaped
	Query  string // still escaped
	Header http.Header
	Body   []byte
}

const maxRules = 100

var actionGlob = regexp.MustCompile(`^[\w.*/-]{1,200}$`)

// IsZero reports whether there are no rules.
func (r Rules) IsZero() bool { return !r.ReadOnly && !r.namesAny() }

func (r Rules) namesAny() bool { return len(r.Actions)+len(r.Routes) > 0 }

// Validate refuses rules that are misspelt or that contradict each other.
func (r Rules) Validate() error {
	if len(r.Actions)+len(r.Routes) > maxRules {
		return problem.New(problem.InvalidRequest, "A key can name up to %d actions and routes. Cover several with one *.", maxRules)
	}
	for _, glob := range r.Actions {
		if !actionGlob.MatchString(glob) {
			return problem.New(problem.InvalidRequest, "%.64q can match no action. Give an id or a pattern, such as sheets.read or calendar.*.", glob)
		}
	}
	for _, text := range r.Routes {
		parsed, err := parseRoute(text)
		if err != nil {
			return problem.New(problem.InvalidRequest, "The route %.100q %v. Write it like GET /repos/*/issues/**.", text, err)
		}
		if r.ReadOnly && parsed.method != "*" && !isRead(parsed.method) {
			return problem.New(problem.InvalidRequest, "A read-only key sends only GET and HEAD, so it could not use the route %q. Remove one of the two rules.", text)
		}
	}
	return nil
}

// String describes the rules, or is empty if there are none.
func (r Rules) String() string {
	var parts []string
	if r.ReadOnly {
		parts = append(parts, "read-only")
	}
	return strings.Join(slices.Concat(parts, r.Actions, r.Routes), ", ")
}

// AllowsAction reports whether the rules allow an action.
func (r Rules) AllowsAction(id string, readOnly bool) bool {
	named := !r.namesAny() || slices.ContainsFunc(r.Actions, func(glob string) bool { return Match(glob, id) })
	return named && (readOnly || !r.ReadOnly)
}

// AllowsSomeRequests reports whether the rules allow some proxied calls, but not all.
func (r Rules) AllowsSomeRequests() bool { return len(r.Routes) > 0 || r.ReadOnly && !r.namesAny() }

// CheckAction refuses an action that the caller's rules do not allow.
func (c *Caller) CheckAction(id string, readOnly bool) error {
	if c.Rules.AllowsAction(id, readOnly) {
		return nil
	}
	return c.outsideRules("run " + id)
}

// CheckRequest refuses a proxied call that the caller's rules do not allow on
// any host. CheckHost finishes the check, once the call's host is known.
func (c *Caller) CheckRequest(req Request) error {
	if c.Rules.IsZero() {
		return nil
	}
	if c.Rules.ReadOnly && !isRead(req.Method) {
		return c.outsideRules("send " + req.Method)
	}
	if c.Rules.namesAny() {
		if err := c.checkRoutes(req, "", func(route) bool { return true }); err != nil {
			return err
		}
	}
	if found := methodOverride(req); found != "" {
		return problem.New(problem.Forbidden, "The key %q has rules, and %s could make the provider read the request as another method. Send it without that.", c.Name, found)
	}
	return nil
}

// CheckHost refuses a proxied call whose route is for another host. A route
// that names no host is for the provider's default one.
func (c *Caller) CheckHost(req Request, target *url.URL, isDefault bool) error {
	if !c.Rules.namesAny() {
		return nil
	}
	return c.checkRoutes(req, target.Host, func(r route) bool { return r.host == "" && isDefault || strings.EqualFold(r.host, target.Host) })
}

func (c *Caller) checkRoutes(req Request, host string, onHost func(route) bool) error {
	segments, err := splitPath(req.Path)
	if err != nil && len(c.Rules.Routes) > 0 {
		return problem.New(problem.Forbidden, "The key %q is limited to some routes, and servers differ in how they read a path that %v. Send it without that.", c.Name, err)
	}
	for _, text := range c.Rules.Routes {
		if r, err := parseRoute(text); err == nil && onHost(r) && r.matches(req.Method, segments) {
			return nil
		}
	}
	return c.outsideRules("send " + req.Method + " " + host + req.Path)
}

func (c *Caller) outsideRules(what string) error {
	return problem.New(problem.Forbidden, "The key %q may not %.200s. Its rules are: %.1000s. Ask an admin to change them.", c.Name, what, c.Rules.String())
}

func isRead(method string) bool { return method == http.MethodGet || method == http.MethodHead }
