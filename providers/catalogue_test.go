package providers_test

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
	"text/template"

	"github.com/grantd/grantd/internal/manifest"
)

var update = flag.Bool("update", false, "rewrite docs/providers.md")

type catalogueRow struct{ Name, ID, Methods, Scopes, Revokes, Sources, Notes string }

type catalogueSection struct {
	Name string
	Rows []catalogueRow
}

func TestTheCatalogueIsCurrent(t *testing.T) {
	const path = "../docs/providers.md"
	want := renderCatalogue(t)
	if *update {
		must(t, os.WriteFile(path, []byte(want), 0o644))
	}
	got, err := os.ReadFile(path)
	must(t, err)
	same(t, "docs/providers.md, which go test ./providers -update rewrites", want, string(got))
}

func renderCatalogue(t *testing.T) string {
	all := builtIn(t).All()
	rows := map[string][]catalogueRow{}
	var withoutVendor []string
	for _, p := range all {
		e := readEvidence(t, p.ID)
		rows[p.Category] = append(rows[p.Category], rowOf(p, e))
		if len(e.Sources.Vendor) == 0 && len(e.Sources.Others) > 0 {
			withoutVendor = append(withoutVendor, p.Name)
		}
	}
	var sections []catalogueSection
	for _, name := range categories {
		sections = append(sections, catalogueSection{name, rows[name]})
	}
	page, err := template.ParseFiles("evidence/catalogue.tmpl")
	must(t, err)
	var text strings.Builder
	must(t, page.Execute(&text, map[string]any{"Count": len(all), "Categories": sections, "WithoutVendor": strings.Join(withoutVendor, ", ")}))
	return text.String()
}

func rowOf(p *manifest.Provider, e evidence) catalogueRow {
	var methods, scopes, sources, notes []string
	row := catalogueRow{Name: p.Name, ID: p.ID}
	for _, m := range p.AllMethods() {
		methods = append(methods, describeMethod(m))
		if row.Revokes == "" {
			row.Revokes = whenRevoked(m)
		}
	}
	for _, scope := range p.Scopes {
		scopes = append(scopes, "`"+strings.TrimPrefix(scope, "https://www.googleapis.com/auth/")+"`")
	}
	if n := len(e.Sources.Vendor); n > 0 {
		sources = append(sources, fmt.Sprintf("vendor %d", n))
	}
	if n := len(e.Sources.Others); n > 0 {
		sources = append(sources, fmt.Sprintf("others %d", n))
	}
	if p.NeedsApp && p.Client != p.ID && p.Category != "Google" {
		notes = append(notes, "Uses the app in `"+manifest.EnvPrefix(p.Client)+"_CLIENT_ID`.")
	}
	notes = append(notes, e.Notes)
	if e.Unsettled != "" {
		notes = append(notes, "*Unsettled:* "+e.Unsettled)
	}
	row.Methods, row.Scopes, row.Sources = strings.Join(methods, "; "), strings.Join(scopes, ", "), strings.Join(sources, ", ")
	row.Notes = strings.ReplaceAll(strings.Join(strings.Fields(strings.Join(notes, " ")), " "), "|", `\|`)
	return row
}

func describeMethod(p *manifest.Provider) string {
	kind := map[string]string{
		manifest.FlowAuthorizationCode: "OAuth", manifest.FlowAPIKey: "key",
		manifest.FlowClientCredentials: "client credentials", manifest.FlowJWTBearer: "private key",
	}[p.Flow]
	switch {
	case p.UsesBrowser() && !p.Authorize.PKCE:
		kind += " without PKCE"
	case !p.UsesBrowser() && p.Token.URL == "" && !p.LooksUpAccount():
		kind += ", not verified"
	}
	if p.Method == "" {
		return kind
	}
	return "`" + p.Method + "`: " + kind
}

func whenRevoked(p *manifest.Provider) string {
	switch {
	case p.Discovers():
		return "if offered"
	case !p.CanRevoke():
		return ""
	case p.RevokeEndsAccount():
		return "last"
	}
	return "always"
}
