package google

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"google.golang.org/api/docs/v1"
)

const listLevels = 9

// listCounter numbers list items. The API gives a list's format, but no item's number.
type listCounter struct {
	lists map[string]docs.List
	items map[string][listLevels]int64 // so far, at each level of each list
}

// next counts a paragraph's bullet. The label, such as "2.b.", is empty unless
// the item is numbered.
func (c *listCounter) next(bullet *docs.Bullet) (label string, number int64) {
	if bullet == nil {
		return "", 0
	}
	levels := orZero(c.lists[bullet.ListId].ListProperties).NestingLevels
	depth := int(bullet.NestingLevel)
	if depth < 0 || depth >= min(len(levels), listLevels) {
		return "", 0
	}
	if c.items == nil {
		c.items = map[string][listLevels]int64{}
	}
	items := c.items[bullet.ListId]
	items[depth]++
	clear(items[depth+1:])
	c.items[bullet.ListId] = items

	own := orZero(levels[depth])
	if own.GlyphSymbol != "" || glyph(own.GlyphType, 1) == "" {
		return "", 0
	}
	label = cmp.Or(own.GlyphFormat, "%"+strconv.Itoa(depth)+".")
	for i, level := range levels[:depth+1] {
		level = orZero(level)
		// Google leaves out a zero, so a list that starts at 0 looks like one that does not say.
		number = max(level.StartNumber, 1) + max(items[i], 1) - 1
		label = strings.ReplaceAll(label, "%"+strconv.Itoa(i), cmp.Or(glyph(level.GlyphType, number), level.GlyphSymbol))
	}
	return label, number
}

func glyph(kind string, n int64) string {
	switch kind {
	case "DECIMAL":
		return strconv.FormatInt(n, 10)
	case "ZERO_DECIMAL":
		return fmt.Sprintf("%02d", n)
	case "UPPER_ALPHA":
		return columnLetters(int(n - 1))
	case "UPPER_ROMAN":
		return roman(n)
	case "ALPHA", "ROMAN":
		return strings.ToLower(glyph("UPPER_"+kind, n))
	}
	return ""
}

func roman(n int64) (numeral string) {
	if n >= 4000 {
		return strconv.FormatInt(n, 10)
	}
	values := []int64{1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1}
	for i, letters := range strings.Fields("M CM D CD C XC L XL X IX V IV I") {
		numeral += strings.Repeat(letters, int(n/values[i]))
		n %= values[i]
	}
	return numeral
}
