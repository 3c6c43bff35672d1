package login

import (
	"context"
	"strings"

	"github.com/grantd/grantd/internal/org"
)

// Person is a user and the orgs they belong to.
type Person struct {
	User
	Orgs []org.Membership
}

// People returns up to limit users whose emails hold a text, after a page token, and the next token.
func (a *Accounts) People(ctx context.Context, holding, after string, limit int) (people []Person, next string, err error) {
	users, err := a.store.Users(ctx, strings.ToLower(strings.TrimSpace(holding)), after, limit+1)
	if err != nil || len(users) == 0 {
		return nil, "", err
	}
	if len(users) > limit {
		users, next = users[:limit], users[limit-1].Email
	}
	ids := make([]string, len(users))
	for i, user := range users {
		ids[i] = user.ID
	}
	memberships, err := a.store.MembershipsOf(ctx, ids)
	orgsOf := map[string][]org.Membership{}
	for _, m := range memberships {
		orgsOf[m.UserID] = append(orgsOf[m.UserID], m)
	}
	for _, user := range users {
		people = append(people, Person{user, orgsOf[user.ID]})
	}
	return people, next, err
}
