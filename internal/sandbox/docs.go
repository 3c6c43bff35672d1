package sandbox

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode/utf16"
)

// docTab is one tab of a document. Its last block is always a paragraph.
type docTab struct {
	id, title string
	blocks    []block
	children  []*docTab
	header    string
	extras    object // the lists, footnotes and inlineObjects that its blocks refer to
}

// block is a paragraph without its newline, or a table of one-paragraph cells.
type block struct {
	text     string
	table    [][]string
	after    []object // a paragraph's elements after its text, such as chips and suggestions
	style    string   // its namedStyleType, unless it is normal text
	bullet   object
	indented bool
}

func cloneTabs(tabs []*docTab) (clones []*docTab) {
	for _, tab := range tabs {
		clone := *tab
		clone.blocks, clone.children = slices.Clone(tab.blocks), cloneTabs(tab.children)
		for i, b := range clone.blocks {
			clone.blocks[i].table = nil
			for _, row := range b.table {
				clone.blocks[i].table = append(clone.blocks[i].table, slices.Clone(row))
			}
		}
		clones = append(clones, &clone)
	}
	return clones
}

func walkTabs(tabs []*docTab, visit func(*docTab)) {
	for _, tab := range tabs {
		visit(tab)
		walkTabs(tab.children, visit)
	}
}

func walkText(tabs []*docTab, visit func(text *string)) {
	walkTabs(tabs, func(tab *docTab) {
		for i, b := range tab.blocks {
			if b.table == nil {
				visit(&tab.blocks[i].text)
			}
			for _, row := range b.table {
				for j := range row {
					visit(&row[j])
				}
			}
		}
	})
}

func (s *Sandbox) routeDocs() {
	e := editor{mimeDocument, mimeDOCX, "documents"}
	s.route("POST /v1/documents", method{"docs.create", e.writeScopes(), s.createDocument})
	s.route("GET /v1/documents/{id}", s.open(e, "docs.get", false, describeDocument))
	s.routeVerbs("POST /v1/documents/{id}", "id", map[string]method{
		"batchUpdate": s.open(e, "docs.batchUpdate", true, updateDocument),
	})
}

// object keeps the deep, write-only JSON of a document readable.
type object = map[string]any

func describeDocument(c *call, f *file) reply {
	// An editor gets suggested text beside the text that it would replace, unless they ask otherwise.
	suggestions := c.mayEdit(f) && c.query.Get("suggestionsViewMode") != "PREVIEW_WITHOUT_SUGGESTIONS"
	out := object{"documentId": f.id, "title": f.name}
	if c.query.Get("includeTabsContent") == "true" {
		out["tabs"] = describeTabs(f.tabs, suggestions)
	} else {
		out["body"] = object{"content": layOut(f.tabs[0].blocks, suggestions)}
	}
	return ok(out)
}

func describeTabs(tabs []*docTab, suggestions bool) (out []object) {
	for _, tab := range tabs {
		content := object{"body": object{"content": layOut(tab.blocks, suggestions)}}
		if maps.Copy(content, tab.extras); tab.header != "" {
			content["headers"] = object{"kix.h": object{"content": layOut([]block{{text: tab.header}}, false)[1:]}}
		}
		out = append(out, object{
			"tabProperties": object{"tabId": tab.id, "title": tab.title},
			"documentTab":   content,
			"childTabs":     describeTabs(tab.children, suggestions),
		})
	}
	return out
}

// layOut gives a section break and then an element for each block, with indices in UTF-16 units.
func layOut(blocks []block, suggestions bool) []object {
	index := 1
	paragraph := func(b block) object {
		start, elements := index, b.elements(suggestions)
		for _, element := range elements {
			length := 1
			if run, isText := element["textRun"].(object); isText {
				length = len(utf16.Encode([]rune(run["content"].(string))))
			}
			index += length
		}
		style := object{"namedStyleType": cmp.Or(b.style, "NORMAL_TEXT")}
		if b.indented {
			style["indentStart"] = object{"magnitude": 36, "unit": "PT"}
		}
		return object{"startIndex": start, "endIndex": index, "paragraph": object{"elements": elements, "bullet": b.bullet, "paragraphStyle": style}}
	}
	content := []object{{"endIndex": 1, "sectionBreak": object{}}}
	for _, b := range blocks {
		if b.table == nil {
			content = append(content, paragraph(b))
			continue
		}
		start := index
		var rows []object
		for _, row := range b.table {
			var cells []object
			for _, text := range row {
				cells = append(cells, object{"content": []object{paragraph(block{text: text})}})
			}
			rows = append(rows, object{"tableCells": cells})
		}
		content = append(content, object{"startIndex": start, "endIndex": index, "table": object{"tableRows": rows}})
	}
	return content
}

func textRun(text string) object { return object{"textRun": object{"content": text}} }

func (b block) elements(suggestions bool) (elements []object) {
	for _, run := range strings.SplitAfterN(b.text, " ", 2) { // styles cut real paragraphs into runs
		if run != "" {
			elements = append(elements, textRun(run))
		}
	}
	for _, element := range b.after {
		if run, _ := element["textRun"].(object); suggestions || run["suggestedInsertionIds"] == nil {
			elements = append(elements, element)
		}
	}
	return append(elements, textRun("\n"))
}

func (s *Sandbox) createDocument(c *call) reply {
	var in struct {
		Title string `json:"title"`
		Body  object `json:"body"` // accepted and ignored
	}
	if refusal := c.decode(&in); refusal != nil {
		return *refusal
	}
	f := s.createFile(c, cmp.Or(in.Title, "Documento sin título"), mimeDocument)
	f.tabs = newTabs("")
	return describeDocument(c, f)
}

func newTabs(text string) []*docTab {
	tab := &docTab{id: "t.0", title: "Pestaña 1", blocks: []block{{}}}
	tab.insertAtEnd(text)
	return []*docTab{tab}
}
