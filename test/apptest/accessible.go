package apptest

import (
	"os"

	"github.com/go-rod/rod/lib/proto"

	"github.com/grantd/grantd/test/storetest"
)

// axeScript is where .ci/run installs axe-core, as seen from a test's package.
const axeScript = "../../.tools/node_modules/axe-core/axe.min.js"

// WantAccessible fails the test if axe-core reports anything on the page, or if
// the page is wider than its window. It skips the test if axe-core is not installed.
func (b *Browser) WantAccessible() *Browser {
	b.world.T.Helper()
	script, err := os.ReadFile(axeScript)
	if err != nil {
		storetest.Skip(b.world.T, "axe-core is not installed; run: npm install --prefix .tools --no-save axe-core")
	}
	if b.Eval(`() => "axe" in window`) != "true" {
		_, err = proto.RuntimeEvaluate{Expression: string(script)}.Call(b.Page)
		b.world.Must(err)
	}
	if found := b.Eval(`async () => {
		const { violations } = await axe.run({ resultTypes: ["violations"], preload: false });
		const found = violations.map((v) => v.id + ": " + v.nodes[0].html + " " + v.nodes[0].failureSummary);
		if (document.documentElement.scrollWidth > innerWidth) found.push("it is wider than the window");
		return found.join("\n");
	}`); found != "" {
		b.world.T.Errorf("%s is not accessible:\n%s", b.URL(), found)
	}
	return b
}

// SetDark makes the browser prefer dark colors, or light ones.
func (b *Browser) SetDark(dark bool) *Browser {
	scheme := &proto.EmulationMediaFeature{Name: "prefers-color-scheme", Value: "light"}
	if dark {
		scheme.Value = "dark"
	}
	b.world.Must(proto.EmulationSetEmulatedMedia{Features: []*proto.EmulationMediaFeature{scheme}}.Call(b.Page))
	return b
}

// Search types into the page's search, and waits for the results to be swapped in.
func (b *Browser) Search(text string) *Browser {
	b.world.T.Helper()
	b.Fill("Search", text)
	b.world.Eventually("the results for "+text, func() bool {
		return b.Eval(`() => new URLSearchParams(location.search).get("q") ?? ""`) == text
	})
	return b
}
