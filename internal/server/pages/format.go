package pages

import (
	"fmt"
	"html/template"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/grantd/grantd/internal/login"
)

// formats are the functions that templates may call.
var formats = template.FuncMap{
	"relative":    func(t time.Time) string { return relative(time.Until(t)) },
	"count":       count[int],
	"count64":     count[int64],
	"number":      number[int],
	"shellQuote":  func(s string) string { return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'" },
	"monogram":    monogram,
	"contains":    strings.Contains,
	"split":       strings.Split,
	"event":       eventName,
	"past":        func(t time.Time) bool { return t.Before(time.Now()) },
	"minPassword": func() int { return login.MinPassword },
}

// relative puts a distance from now in words, such as "3 hours ago".
func relative(d time.Duration) string {
	const day = 24 * time.Hour
	var words string
	switch size := d.Abs(); {
	case size < 2*time.Minute && d <= 0: // a count is stamped with the start of its minute
		return "just now"
	case size < time.Minute:
		words = "under a minute"
	case size.Round(time.Minute) < time.Hour:
		words = count(int(size.Round(time.Minute)/time.Minute), "minute")
	case size.Round(time.Hour) < day:
		words = count(int(size.Round(time.Hour)/time.Hour), "hour")
	default:
		words = count(int(size.Round(day)/day), "day")
	}
	if d < 0 {
		return words + " ago"
	}
	return "in " + words
}

// count is a number of things, such as "1 key" or "1,200 keys".
func count[N int | int64](n N, thing string) string {
	if n != 1 {
		thing += "s"
	}
	return number(n) + " " + thing
}

func number[N int | int64](n N) string {
	digits := fmt.Sprint(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// monogram is the initials of a name's first two words, or of an email's owner.
func monogram(name string) string {
	name, _, _ = strings.Cut(name, "@")
	var initials []rune
	for _, word := range strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
		initials = append(initials, unicode.ToUpper([]rune(word)[0]))
	}
	return string(initials[:min(2, len(initials))])
}

// tile is a provider's logo, or else its monogram, on its color.
type tile struct {
	Letters, Color, Ink string
	LogoOf              string // the provider's id, if it has a logo
}

func newTile(name, color string) tile {
	hex := strings.TrimPrefix(color, "#")
	if len(hex) == 3 {
		hex = string([]byte{hex[0], hex[0], hex[1], hex[1], hex[2], hex[2]})
	}
	rgb, err := strconv.ParseUint(hex, 16, 24)
	if err != nil {
		return tile{Letters: monogram(name), Color: "#5f6470", Ink: "#fff"}
	}
	linear := func(channel uint64) float64 { return math.Pow(float64(channel&0xff)/255, 2.2) }
	t := tile{Letters: monogram(name), Color: "#" + hex, Ink: "#fff"}
	if 0.2126*linear(rgb>>16)+0.7152*linear(rgb>>8)+0.0722*linear(rgb) > 0.3 {
		t.Ink = "#111"
	}
	return t
}
