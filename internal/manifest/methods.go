package manifest

import (
	"cmp"
	"slices"
	"strings"
)

// DefaultMethod is the id of the method that the file itself describes.
const DefaultMethod = "default"

var (
	// sharedKeys are the same for every method of a provider.
	sharedKeys = Words("version extends credential methods")
	// flowKeys mean nothing to a method of another flow.
	flowKeys = Words("label setup issuer require_iss authorize token jwt upgrade refresh lifetime revoke")
)

// MethodID is the id by which callers name this method.
func (p *Provider) MethodID() string { return cmp.Or(p.Method, DefaultMethod) }

// AllMethods returns the file's own method, then the others as written.
func (p *Provider) AllMethods() []*Provider { return append([]*Provider{p}, p.Methods...) }

// UsesBrowser reports whether a member connects by consenting at the provider.
func (p *Provider) UsesBrowser() bool { return p.Flow == FlowAuthorizationCode }

// Method returns one way to connect a provider. An empty method is the default.
func (c *Catalog) Method(id, method string) (*Provider, bool) {
	p, ok := c.byID[id]
	if !ok || method == "" || method == DefaultMethod {
		return p, ok
	}
	if i := slices.IndexFunc(p.Methods, func(m *Provider) bool { return m.Method == method }); i >= 0 {
		return p.Methods[i], true
	}
	return nil, false
}

// resolveMethods fills in p.Methods from p's tree.
func (l *loader) resolveMethods(p *Provider) (problems Problems) {
	methods := p.tree.child("methods")
	if methods == nil {
		return nil
	}
	for _, written := range methods.children {
		if written.kind != mapping {
			continue
		}
		m, _ := decodeProvider(layOver(p.tree.without("methods", "label"), written))
		m.ID, m.Source, m.Method = p.ID, p.Source, written.key
		m.setDefaults()
		faults := check(m, l.isBuiltIn)
		if written.text("label") == "" {
			faults.add(written, "label is missing; name the method for members, such as \"API key\"")
		}
		m.tree = nil
		switch {
		case len(faults) == 0:
			p.Methods = append(p.Methods, m)
		case l.isBuiltIn(written.file) && !l.isBuiltIn(p.tree.file):
			// The operator's file may be older than this method, and must still load.
		default:
			for _, fault := range faults {
				problems = append(problems, Problem{fault.File, fault.Line, "in the method " + m.Method + ", " + fault.Message})
			}
		}
	}
	return problems
}

func flowOf(n *node, inherited string) string {
	return cmp.Or(strings.ToLower(n.text("flow")), inherited)
}

// layOver lays a method or a file over what it inherits. A change of flow leaves
// behind the old flow's requests, and the inputs and captures that only they used.
func layOver(base, over *node) *node {
	was := flowOf(base, FlowAuthorizationCode)
	flow := flowOf(over, was)
	if flow == was {
		return merge(base, over)
	}
	kept := base.without(flowKeys...).without("inputs", "capture")
	if base.text("account", "url") == "" {
		kept = kept.without("account") // it reads the old flow's token reply
	}
	if url := base.at("token", "url"); url != nil && flow == FlowClientCredentials {
		token := *base.child("token")
		token.children = []*node{url}
		kept = kept.with(&token)
	}
	own := merge(kept, over).without("methods")
	for section, other := range map[string]string{"inputs": "capture", "capture": "inputs"} {
		if base.child(section) == nil {
			continue
		}
		values := base.child(section).without("client_id", "client_secret", KeyInput)
		values.children = slices.DeleteFunc(values.children, func(value *node) bool {
			source, _ := Capture{From: value.text("from")}.Path()
			return over.at(other, value.key) != nil ||
				source != "" && !slices.Contains(sourcesOf(flow), source) ||
				!own.mentions(func(template string) bool { return names(template, value.key) })
		})
		kept = kept.with(values)
	}
	return merge(kept, over)
}

// sourcesOf lists where a flow can capture values.
func sourcesOf(flow string) []Source {
	switch flow {
	case FlowAuthorizationCode:
		return sources
	case FlowAPIKey:
		return []Source{FromAccount}
	}
	return []Source{FromToken, FromIDToken, FromAccount}
}

// followTokenURL keeps the methods of base from sending secrets to the public
// service, when a file that extends it names a token URL of its own. A method
// that shared the old URL gets the new one; one with another is dropped.
func followTokenURL(base, over *node) *node {
	url, methods := over.at("token", "url"), base.child("methods")
	if url == nil || methods == nil || base.text("token", "url") == "" || url.value == base.text("token", "url") {
		return base
	}
	for _, method := range methods.children {
		switch own := method.text("token", "url"); {
		case own == "":
		case own == base.text("token", "url"):
			methods = methods.with(method.with(method.child("token").with(url)))
		case over.at("methods", method.key) == nil:
			methods = methods.without(method.key)
		}
	}
	return base.with(methods)
}
