package manifest

import (
	"log/slog"
	"testing"
	"testing/fstest"
)

func TestANewBuiltInProviderTakesNoName(t *testing.T) {
	const other = "authorize: {url: https://other.example/a}\ntoken: {url: https://other.example/t}\n"
	builtin := fstest.MapFS{"new-one.yaml": {Data: []byte(minimal)}}
	for _, c := range []struct{ file, source, credential, client string }{
		{"mine.yaml", other, "new_one_token", "new-one"},
		{"mine.yaml", other + "credential: new_one_token", "builtin_new_one_token", "new-one"},
		{"mine.yaml", other + "credential: new_one_token\nscopse: broken", "builtin_new_one_token", "new-one"},
		{"mine.yaml", other + "client: new-one", "new_one_token", "builtin-new-one"},
		{"new_one.yaml", other, "builtin_new_one_token", "builtin-new-one"},
		{"mine.yaml", "extends: new-one\nclient: new-one", "new_one_token", "new-one"},
	} {
		dir, log := t.TempDir(), slog.New(slog.DiscardHandler)
		running := NewRegistry(builtin, dir, log)
		write(t, dir, c.file, c.source)
		for _, catalog := range []*Catalog{settle(running), NewRegistry(builtin, dir, log).Catalog()} {
			p := get(t, catalog, "new-one")
			same(t, []string{c.credential, c.client}, []string{p.Credential, p.Client})
			same(t, 2, len(catalog.All())+len(catalog.Problems()))
		}
	}
}

func TestAWiderScopeStandsForTheNarrower(t *testing.T) {
	p := mustLoad(t, minimal+"scope_implies: {admin: write, write: [read, admin], all: [one]}\nscope_aliases: {all: x/all}")
	same(t, []string{}, p.MissingScopes(Words("read write one"), Words("admin x/all")))
	same(t, Words("write"), p.MissingScopes(Words("read write"), Words("read")))
}

func TestDefaultHeadersYieldToFixedOnes(t *testing.T) {
	a, err := mustLoad(t, minimal+"api: {headers: {X-A: fixed}, default_headers: {x-a: loose, X-B: 1.10}}").Access("t", "", "", nil)
	must(t, err)
	same(t, map[string]string{"X-B": "1.10"}, a.DefaultHeaders)
	same(t, map[string]string{"Authorization": "Bearer t", "X-A": "fixed", "X-B": "1.10"}, a.AllHeaders())
}
