package pages

import (
	"net/url"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/problem"
)

// ownSuffix ends the address of the reader's own personal connection. No address
// names another person's page, so there is none to guard.
const ownSuffix = "me"

// self is the reader as the owner of personal connections.
func (v *visit) self() string { return access.UserID(v.session.User.Email) }

// connectionPath is the page of a shared connection, or of the reader's own.
func (v *visit) connectionPath(name string, own bool) string {
	if own {
		name = access.StoredName(name, ownSuffix)
	}
	return v.orgPath("/integrations/" + name)
}

// here is the page of the connection that the visit is about.
func (v *visit) here() string { return v.connectionPath(v.name, v.caller.User != "") }

// connection admits a member to a shared connection, or to their own.
func connection(v *visit) error {
	if err := member(v); err != nil {
		return err
	}
	address, err := url.PathUnescape(v.c.Params("name"))
	name, suffix := access.SplitName(address)
	if err != nil || address != name && suffix != ownSuffix {
		return problem.New(problem.NotFound, "There is no connection at this address. Find it on the integrations page.")
	}
	if v.name = name; suffix == ownSuffix {
		v.caller = v.caller.For(v.self())
	}
	return nil
}

// connectionToEnd also admits an admin to the personal connection of whomever ?user= names.
func connectionToEnd(v *visit) error {
	if err := connection(v); err != nil || !v.form.Has("user") {
		return err
	}
	user := access.UserID(v.form.Get("user"))
	switch {
	case user != v.self() && !v.isAdmin():
		return v.refuse(v.member.OrganizationID, "Only an admin of this org can disconnect another person's connection.")
	case user == "":
		return problem.New(problem.InvalidRequest, "This address does not say whose connection to disconnect. Start from the integrations page.")
	}
	v.caller = v.caller.For(user)
	return nil
}
