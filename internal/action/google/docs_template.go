package google

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"google.golang.org/api/docs/v1"
	"google.golang.org/api/drive/v3"
)

// TemplateInput is the input of docs.from_template.
type TemplateInput struct {
	TemplateID string          `json:"template_id" jsonschema:"The id or link of the document to copy."`
	Title      string          `json:"title" jsonschema:"The new document's name."`
	Values     map[string]Text `json:"values" jsonschema:"The text for each placeholder: the key name fills {{name}}. Capitals count. Every placeholder needs a value, which may be empty."`
	DestinationInput
	KeepUnfilled bool `json:"keep_unfilled,omitempty" jsonschema:"Leave a placeholder that has no value as it is, rather than refuse."`
}

// Text is a string that may also be given as a number or a boolean, as a spreadsheet's record has them.
type Text string

// UnmarshalJSON keeps a number's own digits.
func (t *Text) UnmarshalJSON(data []byte) error {
	switch data[0] {
	case '{', '[':
		return invalid(`Each of the "values" must be a string, not a list or an object.`)
	case '"', 'n':
		return json.Unmarshal(data, (*string)(t))
	}
	*t = Text(data)
	return nil
}

// FilledDocument is the output of docs.from_template.
type FilledDocument struct {
	Document
	Unfilled []string `json:"unfilled" jsonschema:"The placeholders that were left, with keep_unfilled."`
	Unused   []string `json:"unused" jsonschema:"The keys of values that the template has no placeholder for."`
}

func fillTemplate(ctx context.Context, c docsClient, in TemplateInput) (out FilledDocument, err error) {
	if strings.TrimSpace(in.Title) == "" {
		return out, invalid(`"title" must not be blank.`)
	}
	files, err := newClient(ctx, c.using(driveAPI, c.scopes), drive.NewService)
	if err != nil {
		return out, err
	}
	file, err := c.fileRef("template_id", in.TemplateID)
	if err != nil {
		return out, err
	}
	template, err := fetchDocument(ctx, c, file.ID, withoutSuggestions)
	if err != nil {
		return out, err
	}
	requests := out.plan(placeholders(flatten(template.Tabs)), in.Values)
	if len(out.Unfilled) > 0 && !in.KeepUnfilled {
		return out, invalid(`"values" has nothing for the template's placeholders %s. Give each a value, or set "keep_unfilled". No document was made.`, quotedList(out.Unfilled))
	}
	made, err := in.copy(ctx, files, file.ID, in.Title)
	if err != nil {
		return out, err
	}
	out.Document = documentFrom(&docs.Document{DocumentId: made.ID, Title: made.Name})
	if len(requests) > 0 {
		if _, err := edit(ctx, c, made.ID, nil, requests...); err != nil {
			return out, halfMade(made.ID, "filling it in", "docs.replace", err)
		}
	}
	return out, nil
}

var placeholder = regexp.MustCompile(`\{\{[^{}\n]{1,100}\}\}`)

// placeholders lists each as it is written, from wherever replacing reaches.
func placeholders(tabs documentTabs) []string {
	var found []string
	for _, tab := range tabs {
		text := plainText(tab.DocumentTab)
		for _, header := range tab.Headers {
			text += "\n" + newTabReader(tab.DocumentTab).text(header.Content)
		}
		for _, footer := range tab.Footers {
			text += "\n" + newTabReader(tab.DocumentTab).text(footer.Content)
		}
		found = append(found, placeholder.FindAllString(text, -1)...)
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// plan matches placeholders to values. Docs replaces one after another, so each
// first becomes a random mark: a value that looks like a placeholder stays text.
func (out *FilledDocument) plan(written []string, values map[string]Text) []*docs.Request {
	var marking, filling []*docs.Request
	unused, run := maps.Clone(values), rand.Text()
	out.Unfilled = []string{}
	for i, text := range written {
		name := strings.TrimSpace(strings.Trim(text, "{}"))
		value, found := values[name]
		if !found {
			if !slices.Contains(out.Unfilled, name) {
				out.Unfilled = append(out.Unfilled, name)
			}
			continue
		}
		delete(unused, name)
		mark := fmt.Sprintf("<%s%d>", run, i)
		marking, filling = append(marking, replacement(text, mark, true)), append(filling, replacement(mark, string(value), true))
	}
	out.Unused = append([]string{}, slices.Sorted(maps.Keys(unused))...)
	return append(marking, filling...)
}
