package api

import (
	"maps"
	"slices"

	"github.com/gofiber/fiber/v2"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauthapp"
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
	Methods        []method `json:"methods"`
}

// method is one way to connect a provider. The first is the default.
type method struct {
	ID         string   `json:"id"`
	Label      string   `json:"label"`
	Flow       string   `json:"flow"`
	Configured bool     `json:"configured"` // it has an OAuth app, or needs none
	Inputs     []string `json:"inputs"`
	Fields     []field  `json:"fields"` // the inputs, for a host that draws its own form
}

type field struct {
	Name     string   `json:"name"`
	Label    string   `json:"label"`
	Help     string   `json:"help"`
	Type     string   `json:"type"`
	Options  []string `json:"options"`
	Default  string   `json:"default"`
	Secret   bool     `json:"secret"`
	Required bool     `json:"required"`
}

func methodsOf(p *manifest.Provider, appOf func(client string) oauthapp.Info) (methods []method) {
	for _, m := range p.AllMethods() {
		fields := []field{}
		for _, key := range m.InputOrder {
			in := m.Inputs[key]
			fields = append(fields, field{key, in.Label, in.Help, in.Type, append([]string{}, in.Options...), in.Default, in.Secret, !in.Optional && in.Default == ""})
		}
		methods = append(methods, method{
			m.MethodID(), m.Label, m.Flow, !m.NeedsApp || appOf(m.Client).Configured(), append([]string{}, slices.Sorted(maps.Keys(m.Inputs))...), fields,
		})
	}
	return methods
}

type providerList struct {
	Providers     []provider `json:"providers"`
	NextPageToken string     `json:"next_page_token"`
}

func (a *API) listProviders(c *fiber.Ctx, caller *access.Caller) error {
	if err := caller.Check("", access.List...); err != nil {
		return a.Trail.Refuse(caller, "", err)
	}
	// Programs that were written when one page held them all do not ask for a second.
	all := a.Manifests.Catalog().All()
	page, next, err := pageOfSize(c, len(all), all, func(p *manifest.Provider) string { return p.ID })
	if err != nil {
		return err
	}
	appOf, err := a.Apps.InUse(c.UserContext(), caller.OrgID)
	if err != nil {
		return err
	}
	list := providerList{Providers: make([]provider, len(page)), NextPageToken: next}
	for i, p := range page {
		methods := methodsOf(p, appOf)
		list.Providers[i] = provider{
			ID: p.ID, Name: p.Name, Description: p.Description, Category: p.Category, Credential: p.Credential,
			Configured: methods[0].Configured, RedirectURI: a.Grants.RedirectURI(p.ID),
			Scopes: append([]string{}, p.Scopes...), OptionalScopes: append([]string{}, p.OptionalScopes...),
			Inputs: methods[0].Inputs, Actions: append([]string{}, p.Actions...), Methods: methods,
		}
	}
	return c.JSON(list)
}
