package google

import (
	"bytes"
	"encoding/json"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/google/jsonschema-go/jsonschema"
)

const (
	maxCellLength = 50000
	// Sheets keeps this many digits of a number, and rounds away the rest.
	maxExactDigits = 15
)

// Cell is a string, a number, a boolean or nil. Writing nil leaves a cell as it is.
type Cell struct{ Value any }

// JSONSchema implements action.Shaped. It leaves out null, which is accepted all
// the same, because some MCP hosts refuse a schema that has it.
func (Cell) JSONSchema() *jsonschema.Schema {
	return &jsonschema.Schema{AnyOf: []*jsonschema.Schema{{Type: "string"}, {Type: "number"}, {Type: "boolean"}}}
}

// String is the cell as Sheets shows it when it has no format.
func (c Cell) String() string {
	switch value := c.Value.(type) {
	case string:
		return value
	case float64:
		return strconv.FormatFloat(value, 'f', -1, 64)
	case bool:
		return strings.ToUpper(strconv.FormatBool(value))
	}
	return ""
}

// MarshalJSON writes the value alone.
func (c Cell) MarshalJSON() ([]byte, error) { return json.Marshal(c.Value) }

// UnmarshalJSON turns a whole number that Sheets would round, such as a long
// id, into text, so that it keeps every digit.
func (c *Cell) UnmarshalJSON(data []byte) error {
	if data[0] == '[' || data[0] == '{' {
		return invalid("A cell must be a string, a number, true, false or null, not %.40s. Turn a list or an object into a string first.", data)
	}
	if whole := bytes.TrimPrefix(data, []byte("-")); len(whole) > maxExactDigits && len(bytes.Trim(whole, digits)) == 0 {
		c.Value = string(data)
	} else if json.Unmarshal(data, &c.Value) != nil {
		return invalid("The number %.40s is too large for a cell. Send it as a string.", data)
	}
	if text, ok := c.Value.(string); ok && utf8.RuneCountInString(text) > maxCellLength {
		return invalid("A cell holds at most %d characters, and the one that starts %.40q has more. Split it over several cells.", maxCellLength, text)
	}
	return nil
}

// Record is a row as a JSON object from column name to cell. It keeps its
// fields in order, because they become the header row of an empty tab.
type Record []Field

// Field is one cell of a record.
type Field struct {
	Name string
	Cell Cell
}

// JSONSchema implements action.Shaped.
func (Record) JSONSchema() *jsonschema.Schema {
	return &jsonschema.Schema{Type: "object", AdditionalProperties: Cell{}.JSONSchema()}
}

// MarshalJSON writes an object whose keys are in column order.
func (r Record) MarshalJSON() ([]byte, error) {
	out := bytes.NewBufferString("{")
	encoder := json.NewEncoder(out)
	for i, field := range r {
		if i > 0 {
			out.WriteByte(',')
		}
		if err := encoder.Encode(field.Name); err != nil {
			return nil, err
		}
		out.WriteByte(':')
		if err := encoder.Encode(field.Cell.Value); err != nil {
			return nil, err
		}
	}
	return append(out.Bytes(), '}'), nil
}

// UnmarshalJSON reads an object, and trims the spaces around its keys.
func (r *Record) UnmarshalJSON(data []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	if opening, _ := decoder.Token(); opening != json.Delim('{') {
		return invalid(`"records" must be a list of objects, such as [{"Name": "Ana"}]. Use "values" for a list of lists.`)
	}
	seen := map[string]bool{}
	for decoder.More() {
		key, err := decoder.Token()
		if err != nil {
			return err
		}
		field := Field{Name: strings.TrimSpace(key.(string))}
		if field.Name == "" || seen[field.Name] {
			return invalid("A record's keys must not be blank or repeated, as %.64q is.", key)
		}
		if err := decoder.Decode(&field.Cell); err != nil {
			return err
		}
		seen[field.Name], *r = true, append(*r, field)
	}
	return nil
}
