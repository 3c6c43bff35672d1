package pages

import (
	"net/url"
	"slices"
	"strconv"
	"strings"
)

// listKeys are the parts of a query that narrow a list. Its links and its search keep them.
var listKeys = []string{"q", "view", "category", "health", "whose", "show"}

// matches reports whether each word of a search is somewhere in the texts.
func matches(search string, texts ...string) bool {
	text := strings.ToLower(strings.Join(texts, " "))
	return !slices.ContainsFunc(strings.Fields(strings.ToLower(search)), func(word string) bool { return !strings.Contains(text, word) })
}

// narrowing returns the listKeys of a form, with more keys and values laid over them. An empty value is left out.
func narrowing(form url.Values, pairs ...string) url.Values {
	query := url.Values{}
	for _, key := range listKeys {
		query.Set(key, form.Get(key))
	}
	for pair := range slices.Chunk(pairs, 2) {
		query.Set(pair[0], pair[1])
	}
	for key := range query {
		if query.Get(key) == "" {
			query.Del(key)
		}
	}
	return query
}

// Filters is what narrows the page's list, besides its search.
func (f *frame) Filters() url.Values { return narrowing(f.Form, "q", "") }

// Filter describes a link to the first page of the same list, with one key changed.
func (f *frame) Filter(label, key, value string) navItem {
	address := f.Root + f.Path + "?" + narrowing(f.Form, key, value).Encode()
	return navItem{link: link{label, address}, Current: f.Form.Get(key) == value}
}

// pager says which part of a list a page shows.
type pager struct {
	From, To, Total int
	Previous, Next  string // empty at the ends
}

// paginate returns the part of a list that ?page= asks for, or the nearest that there is.
func paginate[T any](v *visit, items []T, size int) ([]T, pager) {
	number, _ := strconv.Atoi(v.form.Get("page")) // anything else is the first
	last := max(1, (len(items)+size-1)/size)
	number = min(max(number, 1), last)
	p := pager{From: (number-1)*size + 1, To: min(number*size, len(items)), Total: len(items)}
	if number > 1 {
		p.Previous = "?" + narrowing(v.form, "page", strconv.Itoa(number-1)).Encode()
	}
	if number < last {
		p.Next = "?" + narrowing(v.form, "page", strconv.Itoa(number+1)).Encode()
	}
	return items[p.From-1 : p.To], p
}

// firstIf orders what a condition holds for before what it does not.
func firstIf(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return -1
	}
	return 1
}

func compareFolded(a, b string) int { return strings.Compare(strings.ToLower(a), strings.ToLower(b)) }
