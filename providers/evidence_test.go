package providers_test

import (
	"io/fs"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/grantd/grantd/providers"
)

// evidence is one file in evidence/, which README.md there describes.
type evidence struct {
	Extends string
	With    map[string]string

	Sources    sources
	Notes      string
	Unsettled  string
	Transcript transcript `yaml:",inline"`
}

// sources map the address of what was read to the facts that it gave.
type sources struct {
	Vendor, Others map[string]string
}

// readEvidence returns a provider's evidence, with the transcript of its base.
func readEvidence(t *testing.T, id string) evidence {
	var e evidence
	decodeEvidence(t, id, nil, &e)
	if e.Extends == "" {
		return e
	}
	var base evidence
	decodeEvidence(t, e.Extends, e.With, &base)
	base.Sources, base.Notes, base.Unsettled = sources{}, "", ""
	decodeEvidence(t, id, nil, &base)
	return base
}

func decodeEvidence(t *testing.T, id string, with map[string]string, into *evidence) {
	data, err := os.ReadFile("evidence/" + id + ".yaml")
	must(t, err)
	text := string(data)
	for word, value := range with {
		text = strings.ReplaceAll(text, word, value)
	}
	decoder := yaml.NewDecoder(strings.NewReader(text))
	decoder.KnownFields(true)
	if err := decoder.Decode(into); err != nil {
		t.Fatalf("evidence/%s.yaml: %v", id, err)
	}
}

// Their licences do not allow a catalogue to be built from them.
var barredSource = regexp.MustCompile(`(?i)nango|n8n|pipedream|automatisch`)

func TestEveryProviderHasItsSources(t *testing.T) {
	names, err := fs.Glob(os.DirFS("evidence"), "*.yaml")
	must(t, err)
	for _, name := range names {
		if _, err := fs.Stat(providers.FS, name); err != nil {
			t.Errorf("evidence/%s has no manifest", name)
		}
		s := readEvidence(t, strings.TrimSuffix(name, ".yaml")).Sources
		if len(s.Vendor) == 0 && len(s.Others) < 2 && !strings.HasPrefix(name, "generic-") {
			t.Errorf("evidence/%s needs a source of the vendor's own, or two others", name)
		}
		for _, address := range slices.Concat(slices.Collect(maps.Keys(s.Vendor)), slices.Collect(maps.Keys(s.Others))) {
			if !strings.HasPrefix(address, "https://") || barredSource.MatchString(address) || s.Vendor[address]+s.Others[address] == "" {
				t.Errorf("evidence/%s: %s must be the https address of an allowed source, with what it gave", name, address)
			}
		}
	}
}
