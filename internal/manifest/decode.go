package manifest

import (
	"reflect"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode"

	"github.com/grantd/grantd/internal/text"
)

// decoder fills the format's structs from a tree. Unlike yaml.v3's, it goes on
// after a fault and knows which file each inherited key came from.
type decoder struct{ problems Problems }

// decode sets v from n. A null leaves v as it is, which is how a file removes
// what it inherits.
func (d *decoder) decode(n *node, v reflect.Value, tag reflect.StructTag, path string) {
	if n.kind == null {
		return
	}
	if v.Type() == reflect.TypeFor[[]*Provider]() {
		d.checkMethods(n, path)
		return
	}
	want := scalar
	switch v.Kind() {
	case reflect.Struct, reflect.Map:
		want = mapping
	case reflect.Slice:
		if n.kind != scalar {
			want = list
		}
	}
	if n.kind != want {
		d.problems.add(n, "%s takes %s, not %s", path, want, n.kind)
		return
	}

	switch v.Kind() {
	case reflect.Struct:
		d.decodeStruct(n, v, path)
	case reflect.Map:
		d.decodeMap(n, v, tag, path)
	case reflect.Slice:
		v.Set(reflect.ValueOf(d.decodeList(n, tag, path)))
	case reflect.Pointer:
		v.Set(reflect.ValueOf(&n.value))
	case reflect.Bool:
		v.SetBool(d.decodeBool(n, path))
	case reflect.Int64:
		v.SetInt(int64(d.decodeDuration(n, path)))
	default:
		v.SetString(d.decodeEnum(n, n.value, tag, path))
	}
}

// checkMethods checks only the shape of each method. The loader decodes it
// again, laid over its file.
func (d *decoder) checkMethods(n *node, path string) {
	if n.kind != mapping {
		d.problems.add(n, "%s takes %s, not %s", path, mapping, n.kind)
		return
	}
	for _, method := range n.children {
		at := path + "." + method.key
		if method.key == DefaultMethod {
			d.problems.add(method, "%s is the file itself; choose another id", at)
		} else if !ValidName(method.key) {
			d.problems.add(method, "%s is not a usable id; %s", at, nameRule)
		}
		for _, key := range sharedKeys {
			if c := method.child(key); c != nil {
				d.problems.add(c, "%s.%s belongs to the whole provider; move it to the top of the file", at, key)
			}
		}
		d.decode(method.without(sharedKeys...), reflect.ValueOf(&Provider{}).Elem(), "", at)
	}
}

type structKeys struct {
	names  []string
	fields []reflect.StructField
}

// keysByType spares a third of the time that loading the catalogue would take.
var keysByType sync.Map

// keysOf lists a struct's manifest keys, those of embedded structs included.
func keysOf(t reflect.Type) (names []string, fields []reflect.StructField) {
	if known, ok := keysByType.Load(t); ok {
		return known.(structKeys).names, known.(structKeys).fields
	}
	for _, field := range reflect.VisibleFields(t) {
		if name := field.Tag.Get("yaml"); name != "" {
			names, fields = append(names, name), append(fields, field)
		}
	}
	keysByType.Store(t, structKeys{names, fields})
	return names, fields
}

func (d *decoder) decodeStruct(n *node, v reflect.Value, path string) {
	names, fields := keysOf(v.Type())
	for _, c := range n.children {
		at := strings.TrimPrefix(path+"."+c.key, ".")
		if i := slices.Index(names, c.key); i >= 0 {
			d.decode(c, v.FieldByIndex(fields[i].Index), fields[i].Tag, at)
		} else {
			d.problems.add(c, "unknown key %q; %s", at, adviseKey(at, c.key, names))
		}
	}
}

func (d *decoder) decodeMap(n *node, v reflect.Value, tag reflect.StructTag, path string) {
	v.Set(reflect.MakeMap(v.Type()))
	for _, c := range n.children {
		item := reflect.New(v.Type().Elem()).Elem()
		if c.kind == null && item.Kind() != reflect.Pointer {
			continue
		}
		d.decode(c, item, reflect.StructTag(`list:"`+tag.Get("list")+`"`), path+"."+c.key)
		v.SetMapIndex(reflect.ValueOf(d.decodeEnum(c, c.key, tag, path)), item)
	}
}

// decodeList also takes a single value for a list of one.
func (d *decoder) decodeList(n *node, tag reflect.StructTag, path string) []string {
	items, out := n.children, []string{}
	if n.kind == scalar {
		items = []*node{n}
	}
	for _, item := range items {
		if item.kind > scalar {
			d.problems.add(item, "each item of %s is a single value; quote one that holds \": \"", path)
		}
		words := []string{item.value}
		if tag.Get("list") == "words" {
			words = Words(item.value)
		}
		for _, word := range words {
			if word != "" {
				out = append(out, d.decodeEnum(item, word, tag, path))
			}
		}
	}
	return Unique(out)
}

func (d *decoder) decodeEnum(n *node, value string, tag reflect.StructTag, path string) string {
	enum, ok := tag.Lookup("enum")
	if !ok {
		return value
	}
	allowed := strings.Split(enum, ",")
	if i := slices.IndexFunc(allowed, func(a string) bool { return strings.EqualFold(a, value) }); i >= 0 {
		return allowed[i]
	}
	d.problems.add(n, "%s cannot be %q; use one of %s", path, value, strings.Join(allowed, ", "))
	return value
}

func (d *decoder) decodeBool(n *node, path string) bool {
	switch strings.ToLower(n.value) {
	case "true", "yes", "on":
		return true
	case "false", "no", "off":
	default:
		d.problems.add(n, "%s cannot be %q; use true or false", path, n.value)
	}
	return false
}

func (d *decoder) decodeDuration(n *node, path string) time.Duration {
	duration, ok := text.Duration(n.value)
	if !ok || duration < time.Second {
		d.problems.add(n, "%s cannot be %q; use a second or more, with a unit, such as 90m, 2h or 7d", path, n.value)
	}
	return duration
}

// Words splits a list written with spaces, commas or both.
func Words(s string) []string {
	return strings.FieldsFunc(s, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
}

// Unique drops repeats from a list in place, keeping its order.
func Unique(words []string) []string {
	seen := make(map[string]bool, len(words))
	return slices.DeleteFunc(words, func(word string) bool {
		repeat := seen[word]
		seen[word] = true
		return repeat
	})
}
