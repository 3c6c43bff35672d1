package mcp

import (
	"slices"

	"github.com/google/jsonschema-go/jsonschema"
)

// simplify rewrites an input schema in place to what the strictest hosts take.
// Gemini refuses a whole tool list over one list of types, null branch or const.
// The action still takes all that its own schema does.
func simplify(s *jsonschema.Schema) {
	if s == nil {
		return
	}
	if s.Const != nil {
		s.Enum, s.Const = []any{*s.Const}, nil
	}
	s.Enum = slices.DeleteFunc(slices.Clone(s.Enum), func(choice any) bool { return choice == nil })
	if types := slices.DeleteFunc(slices.Clone(s.Types), func(name string) bool { return name == "null" }); len(types) == 1 {
		s.Type = types[0]
	} else {
		for _, name := range types {
			s.AnyOf = append(s.AnyOf, &jsonschema.Schema{Type: name})
		}
	}
	s.Types = nil
	s.AnyOf = slices.DeleteFunc(s.AnyOf, func(branch *jsonschema.Schema) bool { return branch.Type == "null" })
	if len(s.AnyOf) == 2 && s.AnyOf[1].Items != nil && s.AnyOf[1].Items.Type == s.AnyOf[0].Type {
		s.AnyOf = s.AnyOf[1:] // one or a list of them: the list says it all
	}
	if len(s.AnyOf) == 1 {
		only := *s.AnyOf[0]
		if s.Description != "" {
			only.Description = s.Description
		}
		*s = only
		simplify(s)
		return
	}
	for _, part := range append([]*jsonschema.Schema{s.Items, s.AdditionalProperties}, s.AnyOf...) {
		simplify(part)
	}
	for _, property := range s.Properties {
		simplify(property)
	}
}
