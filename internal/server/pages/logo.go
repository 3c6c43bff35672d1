package pages

import (
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/a-h/templ"
	"github.com/gofiber/fiber/v2"

	"github.com/grantd/grantd/internal/manifest"
)

const maxLogoSize = 1 << 20

// logoPolicy keeps an SVG that is opened by itself from running as one of our pages.
const logoPolicy = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'"

func tileOf(p *manifest.Provider) tile {
	t := newTile(p.Name, p.Color)
	if hasLogo(p) {
		t.LogoOf = p.ID
	}
	return t
}

// hasLogo is false for an unknown icon, and for a file that is missing or too large.
func hasLogo(p *manifest.Provider) bool {
	if p.LogoFile == "" {
		return icons[p.Logo] != nil
	}
	info, err := os.Stat(p.LogoFile)
	return err == nil && info.Mode().IsRegular() && info.Size() <= maxLogoSize
}

func (p *Pages) logoURL(provider string) string { return p.prefix + "/static/logos/" + provider }

// serveLogo needs no session, since a connect link's pages have none.
func (p *Pages) serveLogo(c *fiber.Ctx) error {
	provider, ok := p.Manifests.Catalog().Get(c.Params("provider"))
	if !ok || !hasLogo(provider) {
		return fiber.ErrNotFound
	}
	c.Set(fiber.HeaderContentSecurityPolicy, logoPolicy)
	c.Set(fiber.HeaderXContentTypeOptions, "nosniff")
	c.Set(fiber.HeaderCacheControl, "public, max-age=3600")
	if provider.LogoFile == "" {
		ink := templ.Attributes{"fill": newTile(provider.Name, provider.Color).Ink}
		return icons[provider.Logo](ink).Render(c.UserContext(), c.Type("svg"))
	}
	file, err := os.Open(provider.LogoFile)
	if err != nil {
		return fiber.ErrNotFound
	}
	defer file.Close()
	_, err = io.Copy(c.Type(strings.ToLower(filepath.Ext(provider.LogoFile))), io.LimitReader(file, maxLogoSize))
	return err
}
