package api

import (
	"maps"
	"slices"

	"github.com/gofiber/fiber/v2"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/manifest"
)

type provider struct {
	ID             string   `json:"id"`
	Name           string   `json:"name"`
	Description    string   `json:"description"`
	Category       string   `json:"category"`
	Credential     string   `json:"credential"`
	Configured     bool     `json:"configured"`
	RedirectURI    string   `json:"redirect_uri"`
	Scopes         []string `json:"scopes"`
	OptionalScopes []string `json:"optional_scopes"`
	Inputs         []string `json:"inputs"`
	Actions        []string `json:"actions"`
}

type providerList struct {
	Providers     []provider `json:"providers"`
	NextPageToken string     `json:"next_page_token"`
}

func (a *API) listProviders(c *fiber.Ctx, caller *access.Caller) error {
	if err := caller.Check("", access.List...); err != nil {
		return a.Trail.Refuse(caller, "", err)
	}
	page, next, err := pageOf(c, a.Manifests.Catalog().All(), func(p *manifest.Provider) string { return p.ID })
	if err != nil {
		return err
	}
	appOf, err := a.Apps.InUse(c.UserContext(), caller.OrgID)
	if err != nil {
		return err
	}
	list := providerList{Providers: make([]provider, len(page)), NextPageToken: next}
	for i, p := range page {
		list.Providers[i] = provider{
			ID: p.ID, Name: p.Name, Description: p.Description, Category: p.Category, Credential: p.Credential,
			Configured: appOf(p.Client).Configured(), RedirectURI: a.Grants.RedirectURI(p.ID),
			Scopes: append([]string{}, p.Scopes...), OptionalScopes: append([]string{}, p.OptionalScopes...),
			Inputs: append([]string{}, slices.Sorted(maps.Keys(p.Inputs))...), Actions: append([]string{}, p.Actions...),
		}
	}
	return c.JSON(list)
}
