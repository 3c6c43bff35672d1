package api

import (
	"slices"

	"github.com/gofiber/fiber/v2"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/problem"
)

// clientMetadata is for authorization servers, which have no key. It holds nothing but grantd's address.
func (a *API) clientMetadata(c *fiber.Ctx) error {
	p, ok := a.Manifests.Catalog().Get(c.Params("provider"))
	if !ok || !slices.ContainsFunc(p.AllMethods(), (*manifest.Provider).Discovers) {
		return problem.New(problem.NotFound, "Only a remote MCP server's provider has a client metadata document.")
	}
	return c.JSON(a.Apps.Remote.Metadata(p))
}
