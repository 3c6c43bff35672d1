package action

import (
	"bytes"
	"encoding/json"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/google/jsonschema-go/jsonschema"
)

// maxLoosened bounds a value whose parts are looked at one by one. No model writes more.
const maxLoosened = 1 << 20

var (
	emptyValue = regexp.MustCompile(`^(?:null|""|\{\s*\}|\[(?:[\s,\[\]{}]|"")*\])$`)
	jsonNumber = regexp.MustCompile(`^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$`)
)

// Loosen rewrites arguments as agents' hosts send them into the input that the
// action takes: "5" or 5.0 for 5, a list as a string of JSON, an empty value for
// an argument that is not used. What it cannot read, and any unknown argument,
// stays for the action to refuse.
func (a *Action) Loosen(fields map[string]json.RawMessage) {
	schema := a.InputSchema()
	dropped := loosenFields(schema, fields)
	// An action that only adds takes a lone empty list as nothing to add. To one
	// that overwrites, it could mean "remove them all".
	isList := func(name string) bool { return schema.Properties[name].Type == "array" }
	given := func(name string) bool { return isList(name) && fields[name] != nil }
	if i := slices.IndexFunc(dropped, isList); i >= 0 && !a.Destructive && !slices.ContainsFunc(schema.PropertyOrder, given) {
		fields[dropped[i]] = json.RawMessage("[]")
	}
}

// loosenFields returns the names of the empty lists that it dropped.
func loosenFields(schema *jsonschema.Schema, fields map[string]json.RawMessage) (emptyLists []string) {
	for name, value := range fields {
		property := schema.Properties[name]
		if property == nil {
			continue
		}
		value = loosen(property, value)
		if fields[name] = value; emptyValue.Match(value) && !slices.Contains(schema.Required, name) {
			if delete(fields, name); value[0] == '[' {
				emptyLists = append(emptyLists, name)
			}
		}
	}
	slices.Sort(emptyLists)
	return emptyLists
}

func loosen(s *jsonschema.Schema, value json.RawMessage) json.RawMessage {
	if s == nil || s.Type == "" && s.Types == nil && s.AnyOf == nil || !utf8.Valid(value) {
		return value
	}
	inner := value // what a string holds, or else the value itself
	if text := ""; value[0] == '"' && json.Unmarshal(value, &text) == nil {
		inner = []byte(strings.TrimSpace(text))
	}
	list, object, flag := branch(s, "array"), branch(s, "object"), string(bytes.ToLower(inner[:min(len(inner), 6)]))
	switch {
	case list != nil && bytes.HasPrefix(inner, []byte("[")) && json.Valid(inner):
		return loosenList(list, inner)
	case object != nil && bytes.HasPrefix(inner, []byte("{")) && json.Valid(inner):
		return loosenObject(object, inner)
	case branch(s, "string") != nil:
		if branch(s, "number") == nil && branch(s, "integer") == nil && jsonNumber.Match(value) {
			return json.RawMessage(`"` + string(value) + `"`) // a tab named 2027, say
		}
	case len(inner) == 0 || flag == "null":
		return json.RawMessage("null")
	case branch(s, "boolean") != nil && (flag == "true" || flag == "false"):
		return json.RawMessage(flag)
	case branch(s, "number") != nil && jsonNumber.Match(inner):
		return inner
	case branch(s, "integer") != nil && jsonNumber.Match(inner):
		// Past 2^53 a float has lost digits, so such a number stays as it was written.
		if n, err := strconv.ParseFloat(string(inner), 64); err == nil && n == math.Trunc(n) && math.Abs(n) < 1<<53 {
			return strconv.AppendInt(nil, int64(n), 10)
		}
		return inner
	}
	return value
}

func loosenList(s *jsonschema.Schema, list json.RawMessage) json.RawMessage {
	var items []json.RawMessage
	if len(list) > maxLoosened || json.Unmarshal(list, &items) != nil {
		return list
	}
	parts := make([][]byte, len(items))
	for i, item := range items {
		parts[i] = loosen(s.Items, item)
	}
	return slices.Concat([]byte("["), bytes.Join(parts, []byte(",")), []byte("]"))
}

func loosenObject(s *jsonschema.Schema, object json.RawMessage) json.RawMessage {
	var fields map[string]json.RawMessage
	// An object with no fixed fields is the caller's data, and keeps its order.
	if len(s.Properties) == 0 || len(object) > maxLoosened || json.Unmarshal(object, &fields) != nil {
		return object
	}
	loosenFields(s, fields)
	if loosened, err := json.Marshal(fields); err == nil {
		return loosened
	}
	return object
}

// branch is the part of a schema that takes a JSON type, or nil.
func branch(s *jsonschema.Schema, jsonType string) *jsonschema.Schema {
	if s.Type == jsonType || slices.Contains(s.Types, jsonType) {
		return s
	}
	for _, choice := range s.AnyOf {
		if found := branch(choice, jsonType); found != nil {
			return found
		}
	}
	return nil
}
