package oauth

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/grantd/grantd/internal/manifest"
)

const (
	maxOptions     = 1000
	maxAccountText = 512
)

// findings is a grant being put together from a provider's replies.
type findings struct {
	Grant
	provider *manifest.Provider
	choices  map[string][]Option
	labels   map[string]string // of the values that these replies gave
	unfit    map[string]bool   // captures whose value broke their pattern
	secrets  []string          // besides the grant's present tokens
	inputs   []string          // the secret ones
}

func secretInputs(p *manifest.Provider, g Grant) []string {
	typed := maps.Clone(g.Values)
	maps.DeleteFunc(typed, func(key, _ string) bool { return !p.Inputs[key].Secret })
	return p.Secrets(typed)
}

func newFindings(p *manifest.Provider, g Grant) *findings {
	return &findings{
		Grant:    g.clone(),
		provider: p,
		choices:  map[string][]Option{},
		labels:   map[string]string{},
		unfit:    map[string]bool{},
		inputs:   secretInputs(p, g),
	}
}

// capture takes the values that the manifest reads from one source.
func (f *findings) capture(source manifest.Source, body gjson.Result) {
	for key, capture := range f.provider.Capture {
		from, path := capture.Path()
		if from != source {
			continue
		}
		value := body.Get(path)
		if source == manifest.FromCallback {
			value = body.Get(gjson.Escape(path))
		}
		options := f.options(key, value, body.Get(capture.LabelPath()))

		// A later reply may renew a value, but never undoes a member's pick.
		if held := f.Values[key]; held != "" && (value.IsArray() || source == manifest.FromAccount) {
			options = slices.DeleteFunc(options, func(o Option) bool { return o.Value != held })
		}
		if len(options) == 1 {
			f.Values[key], f.labels[key] = options[0].Value, options[0].Label
			delete(f.choices, key)
		} else if len(options) > 1 {
			f.choices[key] = options
		}
	}
}

func (f *findings) options(key string, values, labels gjson.Result) []Option {
	var options []Option
	items, names := values.Array(), labels.Array()
	for i, item := range items[:min(len(items), maxOptions)] {
		option := Option{Value: scalar(item)}
		if len(names) == len(items) { // else a name is missing, and the rest are out of step
			option.Label = f.public(names[i])
		}
		option.Label = cmp.Or(option.Label, option.Value)
		switch {
		case option.Value == "" || slices.ContainsFunc(options, func(o Option) bool { return o.Value == option.Value }):
		case !f.provider.Matches(key, option.Value) || f.provider.FitsURLs(key, option.Value) != nil || f.holdsSecret(option.Value):
			f.unfit[key] = true
		default:
			options = append(options, option)
		}
	}
	return options
}

// holdsSecret stops a path with a wildcard, or a provider that repeats a token
// in another field, from putting it where lists and pages would show it.
func (f *findings) holdsSecret(value string) bool {
	return slices.ContainsFunc(slices.Concat([]string{f.AccessToken, f.RefreshToken}, f.secrets, f.inputs), func(secret string) bool {
		return value == secret || len(secret) >= telltale && strings.Contains(value, secret)
	})
}

// public returns a value that is fit to show, or "".
func (f *findings) public(v gjson.Result) string {
	if s := scalar(v); len(s) <= maxAccountText && !f.holdsSecret(s) {
		return s
	}
	return ""
}

// require fails if a capture that some request or header needs was not found.
// A value that broke its pattern is not made up for by the default: the
// provider meant somewhere else.
func (f *findings) require(sources ...manifest.Source) error {
	p := f.provider
	for _, key := range slices.Sorted(maps.Keys(p.Capture)) {
		capture := p.Capture[key]
		source, _ := capture.Path()
		switch {
		case !slices.Contains(sources, source) || !p.Needs(key) || f.Values[key] != "" || f.choices[key] != nil:
		case f.unfit[key]:
			return failure(Misconfigured, "capture_refused", "%s sent a value for %s that its manifest does not allow, so it was not used.", p.Name, key)
		case capture.Default == "":
			return failure(Misconfigured, "capture_missing", "%s sent no %s (%s), which this connection needs. Check that the account has one.", p.Name, key, capture.From)
		}
	}
	return nil
}

func (f *findings) applyDefaults() {
	for key, capture := range f.provider.Capture {
		if f.Values[key] == "" && f.choices[key] == nil && capture.Default != "" {
			f.Values[key] = capture.Default
		}
	}
}

func isTemplate(s string) bool { return strings.Contains(s, "${") }

// nameAccount reads the account's id and label from a reply.
func (f *findings) nameAccount(body gjson.Result) error {
	spec := f.provider.Account
	f.Account = Account{}
	if spec.ID != "" && !isTemplate(spec.ID) {
		f.Account.ID = f.public(body.Get(spec.ID))
	}
	if spec.Label != "" && !isTemplate(spec.Label) {
		f.Account.Label = f.public(body.Get(spec.Label))
	}
	f.nameFromValues()
	// A template may await the member's pick, or a capture that an import lacks.
	optional := isTemplate(spec.ID) && (len(f.choices) > 0 || !f.provider.Needs("account_id"))
	if spec.ID != "" && f.Account.ID == "" && !optional {
		f.Account = Account{}
		e := failure(Transient, "account_unknown", "%s's reply has no account id at %q.", f.provider.Name, spec.ID)
		e.Advice = adviseOnPath(body, slices.Concat([]string{f.AccessToken, f.RefreshToken}, f.secrets, f.inputs), "account.id", spec.ID, idField)
		return e
	}
	return nil
}

// nameFromValues fills in the parts of the account that are ${key} templates.
// In the label, a capture that has a label stands for it.
func (f *findings) nameFromValues() {
	spec := f.provider.Account
	if id, err := f.provider.Expand(spec.ID, f.Values); err == nil && isTemplate(spec.ID) {
		f.Account.ID = id
	}
	named := maps.Clone(f.Values)
	maps.Copy(named, f.labels)
	if label, err := f.provider.Expand(spec.Label, named); err == nil && isTemplate(spec.Label) {
		f.Account.Label = label
	}
	f.Account.Label = cmp.Or(f.Account.Label, f.Account.ID)
}
