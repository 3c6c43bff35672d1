package manifest

import (
	"encoding/json"
	"flag"
	"io/fs"
	"os"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/google/jsonschema-go/jsonschema"
	"gopkg.in/yaml.v3"

	"github.com/grantd/grantd/providers"
)

var update = flag.Bool("update", false, "rewrite docs/manifest.schema.json")

const schemaPath = "../../docs/manifest.schema.json"

// schemaOf describes what the decoder accepts for a field. Nothing is required,
// since any key may be inherited, and null removes an inherited one.
func schemaOf(t reflect.Type, tag reflect.StructTag) map[string]any {
	var enum []any
	for _, value := range Words(tag.Get("enum")) {
		if enum = append(enum, value); value == "1" {
			enum = append(enum, 1)
		}
	}
	s := map[string]any{}
	if t == reflect.TypeFor[[]*Provider]() {
		method := map[string]any{"anyOf": []any{map[string]any{"$ref": "#"}, map[string]any{"type": "null"}}}
		return map[string]any{"type": Words("object null"), "additionalProperties": method, "description": tag.Get("doc")}
	}
	switch t.Kind() {
	case reflect.Struct:
		properties := map[string]any{}
		names, fields := keysOf(t)
		for i, field := range fields {
			properties[names[i]] = schemaOf(field.Type, field.Tag)
		}
		s = map[string]any{"type": Words("object null"), "properties": properties, "additionalProperties": false}
	case reflect.Map:
		s = map[string]any{"type": Words("object null"), "additionalProperties": schemaOf(t.Elem(), "")}
		if enum != nil {
			s["propertyNames"] = map[string]any{"enum": enum}
		}
	case reflect.Slice:
		s = map[string]any{"type": Words("array string null"), "items": map[string]any{"type": Words("string number")}}
		if enum != nil {
			s["items"] = map[string]any{"enum": enum}
		}
	case reflect.Bool:
		s["type"] = Words("boolean null")
	case reflect.Int64:
		s = map[string]any{"type": Words("string null"), "pattern": `^([0-9.]+ ?(ms|s|m|h|d) ?)+$`}
	default:
		s["type"] = Words("string number boolean null")
		if enum != nil {
			s = map[string]any{"enum": append(enum, nil)}
		}
	}
	if doc := tag.Get("doc"); doc != "" {
		s["description"] = doc
	}
	return s
}

func TestSchemaIsInStepWithTheParser(t *testing.T) {
	schema := schemaOf(reflect.TypeFor[Provider](), "")
	schema["$schema"], schema["title"], schema["type"] = "https://json-schema.org/draft/2020-12/schema", "grantd provider manifest", "object"
	want, err := json.MarshalIndent(schema, "", "  ")
	must(t, err)
	want = append(shortLists.ReplaceAllFunc(want, func(list []byte) []byte { return []byte(strings.Join(strings.Fields(string(list)), "")) }), '\n')
	if *update {
		must(t, os.WriteFile(schemaPath, want, 0o644))
	}
	got, err := os.ReadFile(schemaPath)
	must(t, err)
	if string(got) != string(want) {
		t.Error("the schema is stale; run: go test ./internal/manifest -run Schema -update")
	}
}

var shortLists = regexp.MustCompile(`\[\n[^\]{]*\]`)

func TestSchemaJudgesManifests(t *testing.T) {
	data, err := os.ReadFile(schemaPath)
	must(t, err)
	var schema jsonschema.Schema
	must(t, json.Unmarshal(data, &schema))
	resolved, err := schema.Resolve(nil)
	must(t, err)
	validate := func(source []byte) error {
		var parsed, plain any
		must(t, yaml.Unmarshal(source, &parsed))
		asJSON, err := json.Marshal(parsed)
		must(t, err)
		must(t, json.Unmarshal(asJSON, &plain))
		return resolved.Validate(plain)
	}

	names, err := fs.Glob(providers.FS, "*.yaml")
	must(t, err)
	for _, name := range names {
		source, err := providers.FS.ReadFile(name)
		must(t, err)
		if err := validate(source); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
	for _, source := range []string{"scopse: [a]", "token: {encoding: xml}", "actions: [fax]", "lifetime: 60", "api: {endpoints: {fax: x}}"} {
		if validate([]byte(source)) == nil {
			t.Errorf("the schema accepts %s", source)
		}
	}
}

func TestTheReferenceNamesEveryKey(t *testing.T) {
	page, err := os.ReadFile("../../docs/manifest.md")
	must(t, err)
	var walk func(reflect.Type)
	walk = func(typ reflect.Type) {
		if typ.Kind() == reflect.Map {
			typ = typ.Elem()
		}
		if typ.Kind() != reflect.Struct {
			return
		}
		names, fields := keysOf(typ)
		for i, name := range names {
			if !strings.Contains(string(page), "`"+name+"`") && !strings.Contains(string(page), " "+name+": ") {
				t.Errorf("docs/manifest.md does not mention %s", name)
			}
			walk(fields[i].Type)
		}
	}
	walk(reflect.TypeFor[Provider]())
}
