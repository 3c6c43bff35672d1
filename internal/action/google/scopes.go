package google

import (
	"cmp"
	"slices"
)

// fullMail is the one scope that is not under /auth/.
const fullMail = "https://mail.google.com/"

// scopes spells out the scopes that suffice for an action, the one to ask for
// first. A test holds each list to Google's discovery documents.
func scopes(names ...string) []string {
	urls := slices.Clone(names)
	for i, name := range names {
		if name != fullMail {
			urls[i] = "https://www.googleapis.com/auth/" + name
		}
	}
	return urls
}

// granted reports whether the connection has one of the scopes.
func (s session) granted(anyOf ...string) bool {
	return len(s.conn.Provider.MissingScopes(anyOf, s.conn.Grant.Scopes)) < len(anyOf)
}

// scopeToAskFor is the action's own if that covers the request, so that one consent is enough.
func (s session) scopeToAskFor() string {
	if scope := cmp.Or(s.offered(s.actionScopes...), s.actionScopes[0]); slices.Contains(s.scopes, scope) {
		return scope
	}
	return cmp.Or(s.offered(s.scopes...), s.scopes[0])
}

// offered is the first of the scopes that a member can grant, or "".
func (s session) offered(anyOf ...string) string {
	p := s.conn.Provider
	for _, scope := range anyOf {
		if len(p.MissingScopes([]string{scope}, slices.Concat(p.Scopes, p.OptionalScopes))) == 0 {
			return scope
		}
	}
	return ""
}
