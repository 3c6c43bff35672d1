package google

import (
	"cmp"
	"slices"
	"strings"

	"google.golang.org/api/docs/v1"
)

// tabReader follows one tab from top to bottom, counting list items and noting footnotes.
type tabReader struct {
	tab       *docs.DocumentTab
	lists     listCounter
	footnotes []*docs.FootnoteReference
}

func newTabReader(tab *docs.DocumentTab) *tabReader {
	return &tabReader{tab: tab, lists: listCounter{lists: tab.Lists}}
}

// plainText is a tab's body, and then its footnotes.
func plainText(tab *docs.DocumentTab) string {
	r := newTabReader(tab)
	text := r.text(orZero(tab.Body).Content)
	var notes strings.Builder
	for _, note := range slices.Clone(r.footnotes) {
		notes.WriteString("\n[" + note.FootnoteNumber + "] " + strings.TrimSpace(r.text(tab.Footnotes[note.FootnoteId].Content)))
	}
	if notes.Len() == 0 {
		return strings.TrimSuffix(text, "\n")
	}
	return text + notes.String()
}

func (r *tabReader) text(content []*docs.StructuralElement) string {
	var text strings.Builder
	for _, block := range content {
		block = orZero(block)
		if block.Paragraph != nil {
			text.WriteString(r.paragraph(block.Paragraph))
		}
		for _, row := range orZero(block.Table).TableRows {
			row = orZero(row)
			cells := make([]string, len(row.TableCells))
			for i, cell := range row.TableCells {
				cells[i] = strings.Join(strings.FieldsFunc(r.text(orZero(cell).Content), func(r rune) bool { return r == '\n' || r == '\t' }), " ")
			}
			text.WriteString(strings.Join(cells, "\t") + "\n")
		}
		if block.TableOfContents != nil {
			text.WriteString(r.text(block.TableOfContents.Content))
		}
	}
	return text.String()
}

func (r *tabReader) paragraph(p *docs.Paragraph) string {
	var text strings.Builder
	if label, _ := r.lists.next(p.Bullet); label != "" {
		text.WriteString(label + " ")
	}
	for i := range p.Elements {
		text.WriteString(r.element(p, i))
	}
	return text.String()
}

// inRun mends a run's Shift+Enter, and drops the character that stands for what the API cannot show.
var inRun = strings.NewReplacer("\v", "\n", "\uE907", "")

// element is what a paragraph's element shows, or a word in brackets where the API does not say.
func (r *tabReader) element(p *docs.Paragraph, i int) string {
	switch e := orZero(p.Elements[i]); {
	case e.TextRun != nil:
		return inRun.Replace(e.TextRun.Content)
	case e.Person != nil:
		person := orZero(e.Person.PersonProperties)
		return cmp.Or(person.Name, person.Email)
	case e.RichLink != nil:
		link := orZero(e.RichLink.RichLinkProperties)
		return cmp.Or(link.Title, link.Uri)
	case e.DateElement != nil:
		date := orZero(e.DateElement.DateElementProperties)
		return cmp.Or(date.DisplayText, date.Timestamp)
	case e.Dropdown != nil:
		return orZero(e.Dropdown.DropdownProperties).DisplayValue
	case e.FootnoteReference != nil:
		r.footnotes = append(r.footnotes, e.FootnoteReference)
		return "[" + e.FootnoteReference.FootnoteNumber + "]"
	case e.InlineObjectElement != nil:
		object := orZero(orZero(r.tab.InlineObjects[e.InlineObjectElement.InlineObjectId].InlineObjectProperties).EmbeddedObject)
		if about := cmp.Or(object.Description, object.Title); about != "" {
			return "[image: " + strings.Join(strings.Fields(about), " ") + "]"
		}
	case e.Equation != nil:
		return "[equation]"
	case e.AutoText != nil && e.AutoText.Type == "PAGE_COUNT":
		return "[page count]"
	case e.AutoText != nil:
		return "[page number]"
	case e.HorizontalRule != nil:
		return "---"
	case e.PageBreak != nil, e.ColumnBreak != nil:
		if i > 0 && !isBlank(&docs.Paragraph{Elements: p.Elements[i+1:]}) { // it keeps two words apart
			return "\n"
		}
	}
	return ""
}
