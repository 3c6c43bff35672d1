package google

import (
	"context"
	"strings"
	"unicode/utf16"

	"google.golang.org/api/docs/v1"
)

// AppendTextInput is the input of docs.append.
type AppendTextInput struct {
	DocumentInput
	Text      string `json:"text" jsonschema:"The plain text to add."`
	Tab       string `json:"tab,omitempty" jsonschema:"The title of the tab to add it to. Leave it out for the one that the link points at, or else the first."`
	KeepStyle bool   `json:"keep_style,omitempty" jsonschema:"Go on with the list or the heading that the document ends in, rather than with normal text."`
}

func appendToDocument(ctx context.Context, c docsClient, in AppendTextInput) (Document, error) {
	if in.Text = insertable(in.Text); in.Text == "" {
		return Document{}, invalid(`"text" must not be empty.`)
	}
	file, err := c.fileRef("document_id", in.DocumentID)
	if err != nil {
		return Document{}, err
	}
	found, err := fetchDocument(ctx, c, file.ID, asEdited)
	if err != nil {
		return Document{}, err
	}
	tab, err := flatten(found.Tabs).find(in.Tab, file.TabID)
	if err != nil {
		return Document{}, err
	}
	requests := tab.appending(in.Text, in.KeepStyle)
	var control *docs.WriteControl
	if len(requests) > 1 { // they name indices, which Docs then adjusts for what others have typed since
		control = &docs.WriteControl{TargetRevisionId: found.RevisionId}
	}
	_, err = edit(ctx, c, file.ID, control, requests...)
	return documentFrom(found), err
}

// appending is the requests that add text as new paragraphs. Docs gives them
// the last paragraph's bullet or heading, which is then taken off again.
func (t documentTab) appending(text string, keepStyle bool) []*docs.Request {
	last := &docs.StructuralElement{Paragraph: &docs.Paragraph{}}
	if content := orZero(t.Body).Content; len(content) > 0 {
		last = orZero(content[len(content)-1])
	}
	added := &docs.Range{TabId: t.id, StartIndex: last.EndIndex - 1}
	length := int64(len(utf16.Encode([]rune(text))))
	if !isBlank(last.Paragraph) {
		text, added.StartIndex = "\n"+text, last.EndIndex
	}
	added.EndIndex = added.StartIndex + length + 1 // with the newline that ends every tab
	requests := []*docs.Request{insertionAtEnd(t.id, text)}

	paragraph := orZero(last.Paragraph)
	style := orZero(paragraph.ParagraphStyle).NamedStyleType
	if keepStyle || paragraph.Bullet == nil && (style == "" || style == "NORMAL_TEXT") {
		return requests
	}
	if paragraph.Bullet != nil {
		requests = append(requests, &docs.Request{DeleteParagraphBullets: &docs.DeleteParagraphBulletsRequest{Range: added}})
	}
	return append(requests, &docs.Request{UpdateParagraphStyle: &docs.UpdateParagraphStyleRequest{
		Range: added, ParagraphStyle: &docs.ParagraphStyle{NamedStyleType: "NORMAL_TEXT"},
		Fields: "namedStyleType,indentStart,indentFirstLine", // a deleted bullet leaves its indent
	}})
}

// isBlank is false of a paragraph that holds an image, a rule or a page break, though it has no text.
func isBlank(p *docs.Paragraph) bool {
	if p == nil {
		return false
	}
	for _, element := range p.Elements {
		if run := orZero(element).TextRun; run == nil || strings.Trim(run.Content, "\n") != "" {
			return false
		}
	}
	return true
}

// insertable leaves out the characters that Docs would, so that the text's length is known.
func insertable(text string) string {
	return strings.Map(func(r rune) rune {
		if r < '\t' || r > '\v' && r < ' ' || r >= '\uE000' && r <= '\uF8FF' {
			return -1
		}
		return r
	}, unixLines(text))
}

// insertionAtEnd names no index, which would go stale as soon as someone else types.
func insertionAtEnd(tabID, text string) *docs.Request {
	return &docs.Request{InsertText: &docs.InsertTextRequest{
		Text: unixLines(text), EndOfSegmentLocation: &docs.EndOfSegmentLocation{TabId: tabID},
	}}
}
