// Package access says who is asking and what they may do.
package access

import (
	"path"
	"slices"
	"strings"

	"github.com/grantd/grantd/internal/problem"
)

// Permission is one thing that a caller may do.
type Permission string

// The permissions of an API key.
const (
	Read    Permission = "read"    // fetch and refresh tokens
	Use     Permission = "use"     // run actions and proxy calls
	Manage  Permission = "manage"  // import, disconnect, configure, audit
	Metrics Permission = "metrics" // read /metrics; service keys only
	// Personal lets the others reach a person's own connections, named by Grantd-User.
	Personal Permission = "personal"
)

// List is what it takes to see credentials without their tokens: any one of these.
var List = []Permission{Read, Use, Manage}

// Join spells out a list of permissions.
func Join(permissions []Permission, separator string) string {
	names := make([]string, len(permissions))
	for i, p := range permissions {
		names[i] = string(p)
	}
	return strings.Join(names, separator)
}

// Actor is who did something, as the audit trail names them.
type Actor struct {
	ID   string // a user's or a key's; empty for grantd and the command line
	Name string // an email address or a key's name
}

// The actors that are neither a person nor a key.
var (
	System      = Actor{Name: "grantd"}
	CommandLine = Actor{Name: "command line"}
)

// Caller is an authenticated key or member, acting in one org. It is passed by
// pointer, and not changed once made.
type Caller struct {
	Actor
	OrgID   string // empty only for a service key that named no org
	OrgSlug string
	User    string // whose personal connections it addresses; empty for the shared ones
	Service bool   // a key that may act in any org
	Can     []Permission
	Allow   []string // globs over credential names
	Rules   Rules

	origin *Caller
}

// Member is a signed-in member of an org, who may do anything with its
// connections except see a token.
func Member(actor Actor, orgID, orgSlug string) *Caller {
	return &Caller{Actor: actor, OrgID: orgID, OrgSlug: orgSlug, Can: []Permission{Use, Manage}, Allow: []string{"*"}}
}

// Has reports whether the caller holds at least one of the permissions.
func (c *Caller) Has(anyOf ...Permission) bool {
	for _, p := range anyOf {
		if slices.Contains(c.Can, p) {
			return true
		}
	}
	return false
}

// Allows reports whether a credential name is within the caller's patterns.
func (c *Caller) Allows(name string) bool {
	for _, pattern := range c.Allow {
		if pattern == "*" {
			return true
		}
		if matched, _ := path.Match(pattern, name); matched {
			return true
		}
	}
	return false
}

// Check refuses a caller who holds none of the permissions, or who may not
// touch the named credential. An empty name checks the permissions alone.
func (c *Caller) Check(name string, anyOf ...Permission) error {
	if !c.Has(anyOf...) {
		return problem.New(problem.Forbidden, "The key %q lacks the %s permission. Ask an admin for a key that has it.",
			c.Name, Join(anyOf, " or "))
	}
	if name != "" && !c.Allows(name) {
		return problem.New(problem.Forbidden, "The key %q may only reach credentials named %s. Ask an admin for a key that allows %s.",
			c.Name, strings.Join(c.Allow, ", "), name)
	}
	return nil
}
