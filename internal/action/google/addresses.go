package google

import (
	"encoding/json"
	"fmt"
	"net/mail"
	"strings"
	"unicode"

	"github.com/google/jsonschema-go/jsonschema"
)

// Addresses are recipients, given as a list or as one comma-separated string.
type Addresses []string

// JSONSchema implements action.Shaped.
func (Addresses) JSONSchema() *jsonschema.Schema {
	return &jsonschema.Schema{AnyOf: []*jsonschema.Schema{{Type: "string"}, {Type: "array", Items: &jsonschema.Schema{Type: "string"}}}}
}

// UnmarshalJSON takes either form.
func (a *Addresses) UnmarshalJSON(data []byte) error {
	if data[0] == '"' {
		data = fmt.Appendf(nil, "[%s]", data)
	}
	return json.Unmarshal(data, (*[]string)(a))
}

// breaksHeader is true of the characters with which text could start a header of its own.
func breaksHeader(r rune) bool {
	return r != '\t' && (unicode.IsControl(r) || r == '\u2028' || r == '\u2029')
}

func lineBreakIn(field string) error {
	return invalid("%q must not hold a line break or another control character. Nothing was sent.", field)
}

// parse checks the addresses of an input field.
func (a Addresses) parse(field string) (all []*mail.Address, err error) {
	parser := mail.AddressParser{WordDecoder: wordDecoder}
	for _, text := range a {
		if strings.ContainsFunc(text, breaksHeader) {
			return nil, lineBreakIn(field)
		}
		if strings.TrimSpace(text) == "" {
			continue
		}
		list, err := parser.ParseList(text)
		if err != nil {
			return nil, invalid(`%q has %.100q, which is not an email address. Write ana@example.com or "Duarte, Ana" <ana@example.com>, with commas between several.`, field, text)
		}
		all = append(all, list...)
	}
	return all, nil
}
