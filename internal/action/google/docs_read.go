package google

import (
	"context"
	"slices"
	"strings"

	"github.com/google/jsonschema-go/jsonschema"
	"google.golang.org/api/docs/v1"
)

// TextFormat is how docs.read writes a document.
type TextFormat string

// JSONSchema implements action.Shaped.
func (TextFormat) JSONSchema() *jsonschema.Schema { return oneOf("text", "markdown") }

// ReadDocumentInput is the input of docs.read.
type ReadDocumentInput struct {
	DocumentInput
	Format TextFormat `json:"format,omitempty" jsonschema:"text by default. markdown keeps headings, lists, links, emphasis and tables."`
	Tab    string     `json:"tab,omitempty" jsonschema:"The title of the one tab to read. Leave it out for all of them."`
}

// DocumentText is the output of docs.read.
type DocumentText struct {
	Document
	Text string   `json:"text" jsonschema:"In plain text a table has a line for each row, with tab characters between cells. Where there are several tabs, each starts with '# ' and its title."`
	Tabs []string `json:"tabs" jsonschema:"The titles of all its tabs, in order."`
}

func readDocument(ctx context.Context, c docsClient, in ReadDocumentInput) (DocumentText, error) {
	file, err := c.fileRef("document_id", in.DocumentID)
	if err != nil {
		return DocumentText{}, err
	}
	found, err := fetchDocument(ctx, c, file.ID, withoutSuggestions)
	if err != nil {
		return DocumentText{}, err
	}
	tabs := flatten(found.Tabs)
	out := DocumentText{Document: documentFrom(found), Tabs: tabs.titles()}
	if in.Tab != "" {
		tab, err := tabs.find(in.Tab, "")
		if err != nil {
			return DocumentText{}, err
		}
		tabs = documentTabs{tab}
	}
	texts := make([]string, len(tabs))
	markdown := &markdownWriter{}
	for i, tab := range tabs {
		heading := "# " + tab.title + "\n"
		if in.Format == "markdown" {
			heading, texts[i] = "# "+escapeMarkdown(tab.title)+"\n\n", markdown.tab(tab.DocumentTab)
		} else {
			texts[i] = plainText(tab.DocumentTab)
		}
		if len(tabs) > 1 {
			texts[i] = heading + texts[i]
		}
	}
	out.Text = strings.Join(texts, "\n\n")
	return out, nil
}

type documentTab struct {
	id, title string
	*docs.DocumentTab
}

type documentTabs []documentTab

// flatten lists nested tabs in the order in which Docs shows them.
func flatten(tabs []*docs.Tab) (all documentTabs) {
	for _, tab := range tabs {
		tab = orZero(tab)
		about := orZero(tab.TabProperties)
		all = append(all, documentTab{about.TabId, about.Title, orZero(tab.DocumentTab)})
		all = append(all, flatten(tab.ChildTabs)...)
	}
	return all
}

func (tabs documentTabs) titles() []string {
	titles := make([]string, len(tabs))
	for i, tab := range tabs {
		titles[i] = tab.title
	}
	return titles
}

// find is the tab with the title, or else with the id, or with neither the first.
func (tabs documentTabs) find(title, id string) (documentTab, error) {
	i := slices.IndexFunc(tabs, func(tab documentTab) bool {
		return title == "" && (id == "" || id == tab.id) || title != "" && title == tab.title
	})
	if i >= 0 {
		return tabs[i], nil
	}
	if title == "" {
		title = id
	}
	return documentTab{}, rejected(reasonTabNotFound, `The document has no tab named %.100q. Its tabs are %s: name one in "tab".`, title, quotedList(tabs.titles()))
}
