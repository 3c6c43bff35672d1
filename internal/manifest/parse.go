package manifest

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/grantd/grantd/internal/text"
)

// Limits far beyond what a manifest needs. Nodes are counted with aliases
// expanded, which is what stops an alias bomb.
const (
	maxFileSize = 256 << 10
	maxDepth    = 16
	maxNodes    = 10_000
)

// parse reads one file. The tree is nil when there is nothing more to check.
func parse(file string, data []byte) (*node, Problems) {
	fail := func(line int, message string) (*node, Problems) { return nil, Problems{{file, line, oneLine(message)}} }
	if len(data) > maxFileSize {
		return fail(1, "the file is over 256 KiB; a manifest needs a small fraction of that")
	}
	source, err := text.Decode(data)
	if bad, ok := errors.AsType[*text.Error](err); ok {
		return fail(bad.Line, bad.Message)
	}

	// Text copied from a web page comes with spaces that YAML does not count as such.
	source = strings.NewReplacer("\u00a0", " ", "\u200b", "").Replace(source)
	// yaml.v3 refuses this directive, though nothing in a manifest differs by version.
	if strings.Contains(source, "%YAML") {
		source = versionDirective.ReplaceAllString(source, "")
	}

	var root *yaml.Node
	for decoder := yaml.NewDecoder(strings.NewReader(source)); ; {
		var document yaml.Node
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return fail(explainSyntax(source, err))
		}
		if len(document.Content) == 0 || document.Content[0].Tag == "!!null" {
			continue
		}
		if root != nil {
			return fail(document.Line, "a second YAML document starts here; give each provider a file of its own")
		}
		root = document.Content[0]
	}
	if root == nil {
		return fail(1, "the file is empty; `grantd provider new ID` writes a starter")
	}
	if root.Kind != yaml.MappingNode {
		return fail(root.Line, "a manifest is a set of keys, such as `name: Acme`, with a space after each colon")
	}

	b := builder{file: file}
	tree := b.build(root, 0)
	if b.overflow != 0 {
		return fail(b.overflow, "the nesting, aliases or number of keys go far beyond what a manifest needs")
	}
	return tree, b.problems
}

var (
	syntaxError      = regexp.MustCompile(`(?s)^yaml: (?:line (\d+): )?(.*)`)
	countsFromZero   = regexp.MustCompile(`^did not find expected (key|node content|'-'|',')`)
	versionDirective = regexp.MustCompile(`(?m)^%YAML 1\.2\b`)
	tabIndent        = regexp.MustCompile(`^ *\t\s*\S`)
	curlyQuoted      = regexp.MustCompile(`^[“‘„][^“”‘’]*[”’“]$`)
)

// explainSyntax names the usual causes behind the YAML parser's complaints.
func explainSyntax(source string, err error) (line int, message string) {
	line, message = 1, err.Error()
	if m := syntaxError.FindStringSubmatch(message); m != nil {
		n, _ := strconv.Atoi(m[1])
		if countsFromZero.MatchString(m[2]) {
			n++
		}
		line, message = max(n, 1), m[2]
	}
	if strings.Contains(message, "tab character") || strings.Contains(message, "cannot start any token") {
		// The parser may blame the line before.
		for i, content := range strings.Split(source, "\n") {
			if i+1 >= line && tabIndent.MatchString(content) {
				return i + 1, "this line is indented with a tab; YAML needs spaces"
			}
			if strings.HasPrefix(content, "```") {
				return i + 1, "this line is a Markdown code fence; remove it"
			}
		}
	}
	return line, fmt.Sprintf("the YAML breaks here or just below (%s); check the indentation, and quote a value that holds \": \", starts with a symbol, or has ${…} inside [ ] or { }", message)
}

// builder copies the parser's nodes into ours.
type builder struct {
	file     string
	nodes    int
	overflow int // the line at which a limit was passed
	problems Problems
}

func (b *builder) build(y *yaml.Node, depth int) *node {
	n := &node{file: b.file, line: y.Line}
	if b.nodes++; b.overflow == 0 && (b.nodes > maxNodes || depth > maxDepth) {
		b.overflow = y.Line
	}
	switch {
	case b.overflow != 0:
	case y.Kind == yaml.AliasNode:
		return b.build(y.Alias, depth+1)
	case y.Kind == yaml.SequenceNode:
		n.kind = list
		for _, item := range y.Content {
			n.children = append(n.children, b.build(item, depth+1))
		}
	case y.Kind == yaml.MappingNode:
		n.kind = mapping
		return b.fill(n, y, depth)
	case y.Tag != "!!null":
		n.kind, n.value = scalar, y.Value
		if y.Style == 0 && curlyQuoted.MatchString(y.Value) {
			b.problems.add(n, "%s is in curly quotes, which would become part of the value; use straight ones", y.Value)
		}
	}
	return n
}

func (b *builder) fill(n *node, y *yaml.Node, depth int) *node {
	var merged []*node
	for pair := range slices.Chunk(y.Content, 2) {
		key, value := pair[0], b.build(pair[1], depth+1)
		if b.overflow != 0 {
			return n
		}
		value.key, value.line = key.Value, key.Line
		switch first := n.child(key.Value); {
		case key.Tag == "!!merge" && value.kind == list:
			merged = append(merged, value.children...)
		case key.Tag == "!!merge":
			merged = append(merged, value)
		case key.Kind != yaml.ScalarNode:
			b.problems.add(value, "a key must be plain text; quote a value that starts with { or [")
		case first != nil:
			b.problems.add(value, "duplicate key %q, first on line %d; keep one", key.Value, first.line)
		default:
			// To YAML, the value in `color: #1a73e8` is a comment.
			if comment := strings.TrimSpace(key.LineComment); key.Value == "color" && value.kind == null && hexColor.MatchString(comment) {
				value.kind, value.value = scalar, comment
			}
			n.children = append(n.children, value)
		}
	}
	for _, source := range merged {
		if source.kind != mapping {
			b.problems.add(source, "<< takes an alias of indented keys")
			continue
		}
		for _, c := range source.children {
			if n.child(c.key) == nil {
				n.children = append(n.children, c)
			}
		}
	}
	return n
}
