package google

import (
	"cmp"
	"strings"

	"golang.org/x/net/html"
)

// withoutMarkup is the text of an HTML body, with a line for each block and
// each link's address after its words.
func withoutMarkup(source string) string {
	var r htmlReader
	tokens := html.NewTokenizer(strings.NewReader(source))
	for tokens.Next() != html.ErrorToken {
		r.read(tokens.Token())
	}
	r.endLink()
	var lines []string
	for line := range strings.Lines(r.text.String()) {
		if words := strings.Fields(line); len(words) > 0 {
			lines = append(lines, strings.Join(words, " "))
		}
	}
	return strings.Join(lines, "\n")
}

type htmlReader struct {
	text                 strings.Builder
	hidden, preformatted bool
	link                 string // the address of the link that is open
	linkStart            int    // where its words start in text
}

func (r *htmlReader) read(token html.Token) {
	opens := token.Type == html.StartTagToken
	switch token.Type {
	case html.TextToken:
		if r.preformatted {
			r.text.WriteString(token.Data)
		} else if !r.hidden {
			r.text.WriteString(strings.ReplaceAll(token.Data, "\n", " "))
		}
		return
	case html.CommentToken, html.DoctypeToken:
		return
	}
	switch token.Data {
	case "script", "style", "title":
		r.hidden = opens
	case "a":
		r.endLink()
		r.link, r.linkStart = attribute(token, "href"), r.text.Len()
	case "img":
		if r.link != "" { // a button's only words
			r.text.WriteString(attribute(token, "alt"))
		}
	case "pre":
		r.preformatted = opens
		r.text.WriteByte('\n')
	case "br", "hr", "p", "div", "li", "ul", "ol", "dt", "dd", "tr", "table", "blockquote", "section", "article", "header", "footer", "h1", "h2", "h3", "h4", "h5", "h6":
		r.text.WriteByte('\n')
	case "td", "th":
		r.text.WriteByte(' ')
	}
}

// endLink adds the address, unless the words are the address or it leads nowhere outside the page.
func (r *htmlReader) endLink() {
	link, words := r.link, strings.TrimSpace(r.text.String()[r.linkStart:])
	r.link = ""
	scheme, rest, _ := strings.Cut(link, ":")
	switch strings.ToLower(scheme) {
	case "http", "https", "mailto", "tel", "ftp":
		if words = strings.TrimSuffix(words, "/"); words != strings.TrimSuffix(link, "/") && words != cmp.Or(strings.Trim(rest, "/"), link) {
			r.text.WriteString(" (" + link + ")")
		}
	}
}

func attribute(token html.Token, name string) string {
	for _, a := range token.Attr {
		if a.Key == name {
			return strings.TrimSpace(strings.NewReplacer("\n", "", "\t", "").Replace(a.Val))
		}
	}
	return ""
}
