package e2e

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/grantd/grantd/test/apptest"
)

func TestTheWholeCatalogueAndItsLogos(t *testing.T) {
	const svg = `<svg xmlns="http://www.w3.org/2000/svg"><script>document.title = "ran"</script></svg>`
	files := func(w *apptest.World) {
		for name, content := range map[string]string{"own.SVG": svg, "huge.png": strings.Repeat("x", 1<<20+1)} {
			w.Must(os.WriteFile(filepath.Join(w.ProvidersDir, name), []byte(content), 0o600))
		}
	}
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		list := w.API("GET", "/v1/providers", nil).Want(http.StatusOK)
		wantEqual(t, "providers on the first page", int(list.Get("providers.#").Int()), len(w.App.Manifests.Catalog().All()))
		wantEqual(t, "next page", list.Get("next_page_token").String(), "")
		wantEqual(t, "providers with a limit", w.API("GET", "/v1/providers?limit=7", nil).Get("providers.#").Int(), 7)

		for id, text := range map[string]string{"github": `fill="#fff"`, "mailchimp": `fill="#111"`, "own": svg} {
			logo := w.Stranger().Open("/static/logos/" + id).Want(http.StatusOK)
			wantEqual(t, id+"'s picture", strings.Contains(logo.Body, text), true)
			wantEqual(t, id+"'s type", logo.Header.Get("Content-Type"), "image/svg+xml")
			wantEqual(t, id+" is sandboxed", strings.HasPrefix(logo.Header.Get("Content-Security-Policy"), "sandbox; default-src 'none'"), true)
		}
		page := w.Member().Open("/orgs/" + apptest.Org + "/integrations").Body
		wantEqual(t, "the page shows a logo", strings.Contains(page, `/static/logos/own"`), true)
		for _, id := range []string{"slack", "huge", "absent", "unknown", "nobody"} {
			w.Stranger().Open("/static/logos/" + id).Want(http.StatusNotFound)
			wantEqual(t, "the page asks for the logo of "+id, strings.Contains(page, "/static/logos/"+id+`"`), false)
		}
	}, apptest.WholeCatalogue, files,
		apptest.Manifest("own", "logo: own.SVG"), apptest.Manifest("huge", "logo: huge.png"),
		apptest.Manifest("absent", "logo: absent.svg"), apptest.Manifest("unknown", "logo: no-such-icon"))
}
