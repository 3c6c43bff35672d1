package pages

import (
	"log/slog"
	"testing"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/providers"
)

func TestExactlyTheIconsInUseAreLinked(t *testing.T) {
	used := map[string]bool{}
	for _, p := range manifest.NewRegistry(providers.FS, t.TempDir(), slog.New(slog.DiscardHandler)).Catalog().All() {
		if used[p.Logo] = true; p.Logo != "" && !hasLogo(p) {
			t.Errorf("%s names the icon %q; add it to logo_icons.go", p.ID, p.Logo)
		}
	}
	for name := range icons {
		if !used[name] {
			t.Errorf("no built-in provider uses the icon %q; remove it", name)
		}
	}
}
