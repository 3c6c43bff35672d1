package google

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"google.golang.org/api/docs/v1"
)

// markdownWriter writes a document's tabs as GitHub Flavored Markdown.
type markdownWriter struct {
	*tabReader
	earlierNotes int // footnotes are numbered through all tabs, whose own numbers repeat
}

func (w *markdownWriter) tab(tab *docs.DocumentTab) string {
	w.tabReader = newTabReader(tab)
	blocks := []string{w.blocks(orZero(tab.Body).Content)}
	for i, note := range slices.Clone(w.footnotes) {
		blocks = append(blocks, fmt.Sprintf("[^%d]: %s", w.earlierNotes+i+1, w.oneLine(tab.Footnotes[note.FootnoteId].Content)))
	}
	w.earlierNotes += len(w.footnotes)
	return strings.Join(blocks, "\n\n")
}

var headingMarks = map[string]string{
	"TITLE": "# ", "SUBTITLE": "## ", "HEADING_1": "# ", "HEADING_2": "## ", "HEADING_3": "### ",
	"HEADING_4": "#### ", "HEADING_5": "##### ", "HEADING_6": "###### ",
}

func (w *markdownWriter) blocks(content []*docs.StructuralElement) string {
	var out strings.Builder
	var open []openItem
	for _, block := range content {
		block = orZero(block)
		text, gap, wasInList := "", "\n\n", len(open) > 0
		switch {
		case block.Paragraph != nil:
			if text, open = w.block(block.Paragraph, open); wasInList && len(open) > 0 {
				gap = "\n"
			}
		case block.Table != nil:
			text, open = w.table(block.Table), nil
		case block.TableOfContents != nil:
			text, open = w.blocks(block.TableOfContents.Content), nil
		}
		if text != "" && out.Len() > 0 {
			out.WriteString(gap)
		}
		out.WriteString(text)
	}
	return out.String()
}

// openItem is a list item that deeper ones nest under, at its text's indent.
type openItem struct {
	level  int64
	indent string
}

func (w *markdownWriter) block(p *docs.Paragraph, open []openItem) (string, []openItem) {
	label, number := w.lists.next(p.Bullet)
	text := w.inline(p)
	if text == "" {
		return "", open
	}
	if marks := headingMarks[orZero(p.ParagraphStyle).NamedStyleType]; marks != "" {
		text = strings.TrimSpace(escapeMarkdown(label) + " " + strings.ReplaceAll(text, "\n", " "))
		if before, found := strings.CutSuffix(text, " #"); found { // which would close the heading
			text = before + ` \#`
		}
		return marks + text, nil
	}
	if text == "---" && slices.ContainsFunc(p.Elements, func(e *docs.ParagraphElement) bool { return orZero(e).HorizontalRule != nil }) {
		return text, nil
	}
	text = blockStart.ReplaceAllString(text, `$1\$2$3`)
	if p.Bullet == nil {
		return strings.ReplaceAll(text, "\n", "\\\n"), nil
	}
	open = slices.DeleteFunc(open, func(item openItem) bool { return item.level >= p.Bullet.NestingLevel })
	indent, marker := "", "- "
	if len(open) > 0 {
		indent = open[len(open)-1].indent
	}
	if label != "" {
		marker = fmt.Sprintf("%d. ", number)
	}
	inner := indent + strings.Repeat(" ", len(marker))
	return indent + marker + strings.ReplaceAll(text, "\n", "\\\n"+inner), append(open, openItem{p.Bullet.NestingLevel, inner})
}

// table takes the first row for the header, which Markdown requires.
func (w *markdownWriter) table(table *docs.Table) string {
	var lines []string
	for i, row := range table.TableRows {
		var cells []string
		for _, cell := range orZero(row).TableCells {
			cells = append(cells, w.oneLine(orZero(cell).Content))
		}
		if lines = append(lines, "| "+strings.Join(cells, " | ")+" |"); i == 0 {
			lines = append(lines, "|"+strings.Repeat(" --- |", len(cells)))
		}
	}
	return strings.Join(lines, "\n")
}

// oneLine is for a cell or a footnote, which can hold no blocks.
func (w *markdownWriter) oneLine(content []*docs.StructuralElement) string {
	var parts []string
	for _, block := range content {
		if p := orZero(block).Paragraph; p != nil {
			label, _ := w.lists.next(p.Bullet)
			parts = append(parts, strings.TrimSpace(escapeMarkdown(label)+" "+w.inline(p)))
		}
		for _, row := range orZero(orZero(block).Table).TableRows {
			for _, cell := range orZero(row).TableCells {
				parts = append(parts, w.oneLine(orZero(cell).Content))
			}
		}
	}
	return strings.ReplaceAll(strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "\n"), "\n", "<br>")
}

// span is text of one look. Docs cuts it into runs for reasons of its own, such as a colour.
type span struct {
	text string
	look
}

type look struct {
	bold, italic, struck, isMarkup bool
	url                            string
}

func (w *markdownWriter) inline(p *docs.Paragraph) string {
	var spans []span
	for i, e := range p.Elements {
		next := span{text: w.element(p, i)}
		switch e = orZero(e); {
		case e.TextRun != nil:
			style := orZero(e.TextRun.TextStyle)
			next.look = look{bold: style.Bold, italic: style.Italic, struck: style.Strikethrough, url: orZero(style.Link).Url}
		case e.RichLink != nil:
			next.url = orZero(e.RichLink.RichLinkProperties).Uri
		case e.FootnoteReference != nil:
			next.text, next.isMarkup = fmt.Sprintf("[^%d]", w.earlierNotes+len(w.footnotes)), true
		}
		if last := len(spans) - 1; last >= 0 && spans[last].look == next.look {
			spans[last].text += next.text
		} else {
			spans = append(spans, next)
		}
	}
	text := ""
	for _, s := range spans {
		marked := s.markdown()
		if strings.HasSuffix(text, "!") && strings.HasPrefix(marked, "[") { // which would make an image
			text = strings.TrimSuffix(text, "!") + `\!`
		}
		text += marked
	}
	return strings.TrimSpace(text)
}

func (s span) markdown() string {
	// Emphasis must touch its words, so spaces stay outside.
	core := strings.TrimSpace(s.text)
	if core == "" || s.isMarkup {
		return s.text
	}
	before, after := s.text[:len(s.text)-len(strings.TrimLeftFunc(s.text, unicode.IsSpace))], s.text[len(strings.TrimRightFunc(s.text, unicode.IsSpace)):]
	core = escapeMarkdown(core)
	if s.struck {
		core = "~~" + core + "~~"
	}
	if s.italic {
		core = "*" + core + "*"
	}
	if s.bold {
		core = "**" + core + "**"
	}
	if s.url != "" {
		core = "[" + core + "](" + inURL.Replace(s.url) + ")"
	}
	return before + core + after
}

var (
	inlineMarkup = regexp.MustCompile("[\\\\`*_\\[\\]<|~]|&#?\\w+;")
	blockStart   = regexp.MustCompile(`(?m)^[ \t]*(?:([0-9]+)([.)](?: |$))|([#>+=-]))`)
	inURL        = strings.NewReplacer(" ", "%20", "(", "%28", ")", "%29", "<", "%3C", "|", "%7C", `\`, "%5C", "\n", "")
)

// escapeMarkdown keeps a document's own text from being read as markup.
func escapeMarkdown(text string) string { return inlineMarkup.ReplaceAllString(text, `\$0`) }
