package access

import (
	"cmp"
	"strings"
)

// StoredName is the name under which a credential is stored, cached and audited.
// A personal one is NAME@USER. No credential name has an @, so neither kind can
// ever be found in the other's place.
func StoredName(name, user string) string {
	if user == "" {
		return name
	}
	return name + "@" + user
}

// SplitName is the reverse of StoredName.
func SplitName(stored string) (name, user string) {
	name, user, _ = strings.Cut(stored, "@")
	return name, user
}

// UserID is how a person is stored: an email in lower case, or a host
// application's id as it is, since there capitals may tell two users apart.
func UserID(typed string) string {
	if typed = strings.TrimSpace(typed); strings.Contains(typed, "@") {
		return strings.ToLower(typed)
	}
	return typed
}

// For returns the caller addressing one person's connections or, given "", the shared ones.
func (c *Caller) For(user string) *Caller {
	if user = UserID(user); user == c.User {
		return c
	}
	other := *c
	other.User, other.origin = user, c.Origin()
	return &other
}

// Origin is the caller that For was first called on. Unlike For's result, it
// is the same pointer for each of a key's requests.
func (c *Caller) Origin() *Caller { return cmp.Or(c.origin, c) }

// Stored is the StoredName of a credential as the caller addresses it.
func (c *Caller) Stored(name string) string { return StoredName(name, c.User) }
