package text

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// IsLine reports whether s is one line of at most limit bytes.
func IsLine(s string, limit int) bool {
	return len(s) <= limit && utf8.ValidString(s) && !strings.ContainsFunc(s, unicode.IsControl)
}
