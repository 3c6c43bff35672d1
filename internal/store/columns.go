package store

import (
	"database/sql/driver"
	"encoding/json"
	"reflect"
	"strings"

	"gorm.io/gorm/schema"
)

// columnsOf lists the columns that a row's fields are read from.
func columnsOf[Row any]() string {
	var names []string
	for field := range reflect.TypeFor[Row]().Fields() {
		names = append(names, schema.NamingStrategy{}.ColumnName("", field.Name))
	}
	return strings.Join(names, ", ")
}

// blob is bytes as one SQL value. GORM spreads a bare slice into a list when
// its placeholder follows a parenthesis.
type blob []byte

func (b blob) Value() (driver.Value, error) {
	if b == nil {
		return nil, nil
	}
	return []byte(b), nil
}

// asJSON is a value for a column that is read with `serializer:json`.
type asJSON struct{ value any }

func (j asJSON) Value() (driver.Value, error) {
	text, err := json.Marshal(j.value)
	return string(text), err
}

// storable drops what PostgreSQL refuses in text, from words that a provider chose.
func storable(text string) string {
	return strings.ToValidUTF8(strings.ReplaceAll(text, "\x00", ""), "\uFFFD")
}
