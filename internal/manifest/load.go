package manifest

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"
)

// A source is the file that defines one id, parsed.
type source struct {
	file
	tree     *node // nil if the file could not be parsed
	problems Problems
}

// A loader resolves one set of files.
type loader struct {
	sources map[string]*source // by id
	strays  Problems           // of files that define no id
}

// newLoader lays dropped files over the built-in ones.
func newLoader(builtin []file, dropped map[string]file) *loader {
	l := &loader{sources: map[string]*source{}}
	for _, f := range builtin {
		id, _ := idOf(f.path)
		l.sources[id] = &source{file: f}
	}
	taken := map[string]*source{}
	for _, path := range sortedKeys(dropped) {
		f := dropped[path]
		switch id, ok := idOf(path); {
		case !ok:
			l.strays = append(l.strays, Problem{path, 1, "a manifest's name ends in .yaml or .yml and does not start with a dot; rename the file"})
		case !ValidName(strings.TrimPrefix(id, "_")):
			l.strays = append(l.strays, Problem{path, 1, "the file's name is the provider's id; " + nameRule})
		case taken[id] != nil:
			// Neither is used: a guess could send secrets to the wrong host.
			taken[id].problems = append(taken[id].problems, Problem{path, 1, filepath.Base(taken[id].path) + " has the same id; remove or rename one"})
		default:
			// In a checkout, the default folder holds the built-in files themselves.
			f.builtIn = l.sources[id] != nil && l.sources[id].equal(f)
			taken[id] = &source{file: f}
			l.sources[id] = taken[id]
		}
	}
	for _, s := range l.sources {
		found := Problems{{s.path, 1, "the file " + s.fault}}
		if s.fault == "" {
			s.tree, found = parse(s.path, s.data)
		}
		s.problems = append(s.problems, found...)
	}
	return l
}

// inherit returns an id's tree with everything that it extends, or nil.
func (l *loader) inherit(id string, chain []string) (*node, Problems) {
	s := l.sources[id]
	problems := slices.Clone(s.problems)
	if s.tree == nil {
		return nil, problems
	}
	extends := s.tree.child("extends")
	if extends == nil || extends.kind == null {
		return s.tree, problems
	}

	parent := strings.ToLower(extends.value)
	if name, isFileName := idOf(parent); isFileName {
		parent = name
	}
	chain = append(chain, id)
	switch {
	case extends.kind != scalar:
		problems.add(extends, "extends takes one id, not %s", extends.kind)
	case parent == id:
		problems.add(extends, "extends names this file itself, a cycle; a file replaces the built-in one of its name, so give it another name or start from `grantd provider show %s`", id)
	case slices.Contains(chain, parent):
		problems.add(extends, "extends makes a cycle (%s); remove one link", strings.Join(append(chain[slices.Index(chain, parent):], parent), " → "))
	case len(chain) > maxDepth:
		problems.add(extends, "extends goes more than %d files deep; flatten it", maxDepth)
	case l.sources[parent] == nil:
		problems.add(extends, "extends names %q, which does not exist; %s", extends.value, suggest(parent, sortedKeys(l.sources)))
	default:
		base, inherited := l.inherit(parent, chain)
		problems = append(problems, inherited...)
		if base != nil {
			return layOver(followTokenURL(base.without("credential"), s.tree), s.tree), problems
		}
	}
	_, own := decodeProvider(s.tree)
	return nil, append(problems, own...)
}

// resolve returns an id's provider, or its problems. A base is incomplete by
// nature, so only its shape is checked.
func (l *loader) resolve(id string) (*Provider, Problems) {
	tree, problems := l.inherit(id, nil)
	if tree == nil {
		return nil, problems
	}
	p, misshapen := decodeProvider(tree)
	problems = append(problems, misshapen...)
	p.ID, p.Source = id, l.sources[id].path
	if l.sources[id].builtIn {
		p.Source = BuiltIn
	}
	if !isBase(id) {
		p.setDefaults()
		problems = append(problems, check(p, l.isBuiltIn)...)
		if len(problems) == 0 { // else each method would repeat them
			problems = l.resolveMethods(p)
		}
	}
	if len(problems) > 0 {
		return nil, problems
	}
	return p, nil
}

func (l *loader) isBuiltIn(path string) bool {
	id, _ := idOf(path)
	return l.sources[id].builtIn
}

// load builds a catalog. A provider whose files are broken keeps the version
// that it has in previous.
//
// With no such version it is left out, even if it replaces a built-in one:
// falling back would send the secrets of, say, a self-hosted server to the
// public service.
func (l *loader) load(previous *Catalog) *Catalog {
	c := &Catalog{
		byID:         map[string]*Provider{},
		byCredential: map[string]*Provider{},
		bases:        map[string]*node{},
		problems:     slices.Clone(l.strays),
		faults:       map[string]Problems{},
	}
	var candidates []*Provider
	for _, id := range sortedKeys(l.sources) {
		p, problems := l.resolve(id)
		c.refuse(id, problems)
		switch p = cmp.Or(p, previous.byID[id]); {
		case p == nil:
		case isBase(id):
			c.bases[id] = p.tree
		default:
			candidates = append(candidates, p)
		}
	}
	c.assignNames(l.yieldNames(candidates), previous)

	slices.SortFunc(c.all, func(a, b *Provider) int {
		return cmp.Or(cmp.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)), cmp.Compare(a.ID, b.ID))
	})
	c.problems = c.problems.Sorted()
	return c
}
