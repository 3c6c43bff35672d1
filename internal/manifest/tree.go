package manifest

import (
	"slices"
	"strings"
)

// A node is a YAML value that remembers its file and line through aliases and
// extends. Scalars keep the text as typed: 1.10, 0123 and no stay strings.
type node struct {
	kind     kind
	key      string // within a mapping
	value    string
	children []*node
	file     string
	line     int
}

type kind int

const (
	null kind = iota
	scalar
	list
	mapping
)

func (k kind) String() string {
	return [...]string{"nothing", "a single value", "a list", "indented keys"}[k]
}

// child returns the value of a key, or nil.
func (n *node) child(key string) *node {
	if i := n.index(key); i >= 0 {
		return n.children[i]
	}
	return nil
}

// text returns the single value at a path of keys, or "".
func (n *node) text(keys ...string) string {
	if n = n.at(keys...); n == nil {
		return ""
	}
	return n.value
}

// at returns the node at a path of keys, or nil.
func (n *node) at(keys ...string) *node {
	for _, key := range keys {
		if n = n.child(key); n == nil {
			return nil
		}
	}
	return n
}

// mentions reports whether any value below n matches.
func (n *node) mentions(match func(value string) bool) bool {
	return match(n.value) || slices.ContainsFunc(n.children, func(c *node) bool { return c.mentions(match) })
}

// with returns a mapping in which child takes the place of its namesake.
func (n *node) with(child *node) *node {
	out := *n
	out.children = slices.Clone(n.children)
	if i := n.index(child.key); i >= 0 {
		out.children[i] = child
	} else {
		out.children = append(out.children, child)
	}
	return &out
}

// replacing returns a tree with some text replaced in every value.
func (n *node) replacing(old, with string) *node {
	out := *n
	out.value, out.children = strings.ReplaceAll(n.value, old, with), make([]*node, len(n.children))
	for i, c := range n.children {
		out.children[i] = c.replacing(old, with)
	}
	return &out
}

func (n *node) index(key string) int {
	return slices.IndexFunc(n.children, func(c *node) bool { return c.key == key })
}

// without returns a mapping less some of its keys.
func (n *node) without(keys ...string) *node {
	out := *n
	out.children = slices.DeleteFunc(slices.Clone(n.children), func(c *node) bool { return slices.Contains(keys, c.key) })
	return &out
}

// merge lays over on base: mappings merge, anything else replaces.
func merge(base, over *node) *node {
	if base.kind != mapping || over.kind != mapping {
		return over
	}
	out := *over
	out.children = slices.Clone(base.children)
	for _, c := range over.children {
		if i := out.index(c.key); i >= 0 {
			out.children[i] = merge(out.children[i], c)
		} else {
			out.children = append(out.children, c)
		}
	}
	return &out
}
