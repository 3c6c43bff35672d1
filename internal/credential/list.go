package credential

import (
	"context"
	"encoding/base64"
	"strings"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/internal/text"
)

// Describe returns one live credential.
func (s *Service) Describe(ctx context.Context, caller *access.Caller, name string) (Credential, error) {
	if err := s.grants.CheckAccess(caller, name, access.List...); err != nil {
		return Credential{}, err
	}
	g, err := s.grants.Find(ctx, caller, name)
	if err != nil {
		return Credential{}, err
	}
	return s.Of(caller, g), nil
}

// Page selects part of a list of credentials. The zero Page is all live ones.
type Page struct {
	Revoked  bool // include history
	Everyone bool // include every person's own, which only an admin's pages may ask for
	Token    string
	Limit    int
}

// List returns the credentials that a caller may see, by name, and the next page's token.
func (s *Service) List(ctx context.Context, caller *access.Caller, page Page) (list []Credential, next string, err error) {
	if err := caller.Check("", access.List...); err != nil {
		return nil, "", s.grants.Trail.Refuse(caller, "", err)
	}
	rows := store.GrantPage{Owner: caller.User, Everyone: page.Everyone, Revoked: page.Revoked, Limit: 500}
	if page.Token != "" {
		position, err := base64.RawURLEncoding.DecodeString(page.Token)
		name, id, ok := strings.Cut(string(position), " ")
		if rows.AfterName, rows.AfterID = caller.Stored(name), id; err != nil || !ok || !text.IsLine(string(position), 128) {
			return nil, "", problem.New(problem.InvalidRequest, "page_token is not one that this list gave out. Start again without it.")
		}
	}
	for list = []Credential{}; ; {
		grants, err := s.grants.Store.Grants(ctx, caller.OrgID, rows)
		if err != nil {
			return nil, "", err
		}
		for i := range grants {
			g := &grants[i]
			if rows.AfterName, rows.AfterID = g.CredentialName, g.ID; !caller.Allows(g.Name()) {
				continue
			}
			if n := len(list); n > 0 && n == page.Limit {
				return list, base64.RawURLEncoding.EncodeToString([]byte(list[n-1].Name + " " + list[n-1].ID)), nil
			}
			list = append(list, s.Of(caller, g))
		}
		if len(grants) < rows.Limit {
			return list, "", nil
		}
	}
}
