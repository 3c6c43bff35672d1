package text

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// MaxLabel is the most characters that a label may have.
const MaxLabel = 100

// IsLabel reports whether s can be a name that people type and read: one short line.
func IsLabel(s string) bool {
	return s != "" && utf8.ValidString(s) && utf8.RuneCountInString(s) <= MaxLabel &&
		!strings.ContainsFunc(s, unicode.IsControl)
}
