package sandbox

import "slices"

// The ids of the samples that are as untidy as real files.
const (
	Agreement        = "1sandbox-agreement-000000000000000000000" // a document with a suggestion, chips, a list and a footnote; its tabs end in a list, a picture and a heading
	Letter           = "1sandbox-letter-000000000000000000000000" // a template with {{name}}, {{ seats }} and, in its header, {{date}}
	LinkOnly         = "1sandbox-linkonly-0000000000000000000000" // a document that opens only with LinkOnlyKey
	LinkOnlySheet    = "1sandbox-linkonly-sheet-0000000000000000" // and a spreadsheet, whose tab has the gid 5
	LinkOnlyKey      = "0-sandbox_Key"
	LinkOnlyShortcut = "1sandbox-to-linkonly-0000000000000000000"
	LeadsShortcut    = "1sandbox-to-leads-0000000000000000000000"
	FolderShortcut   = "1sandbox-to-folder-000000000000000000000"
)

func untidyFiles(others []*file) []*file {
	shortcut := func(id, name, targetID string) *file {
		target := others[slices.IndexFunc(others, func(f *file) bool { return f.id == targetID })]
		return &file{id: id, name: name, mimeType: mimeShortcut, target: target}
	}
	linkOnly := &file{id: LinkOnly, name: "Style guide", mimeType: mimeDocument, resourceKey: LinkOnlyKey, editors: []string{}, tabs: newTabs("Write plainly.")}
	others = append(slices.Clip(others), linkOnly)
	letter := newTabs("Dear {{name}},\nYour {{ seats }} seats are ready, {{name}}.")
	letter[0].header = "{{date}}"
	return []*file{
		{id: Agreement, name: "Service agreement", mimeType: mimeDocument, tabs: agreementTabs()},
		{id: Letter, name: "Welcome letter (template)", mimeType: mimeDocument, tabs: letter},
		linkOnly,
		{id: LinkOnlySheet, name: "Rates", mimeType: mimeSpreadsheet, resourceKey: LinkOnlyKey, editors: []string{}, grids: []*grid{newGrid(5, "Rates", []any{"EUR"})}},
		shortcut(LinkOnlyShortcut, "Style guide", LinkOnly),
		shortcut(LeadsShortcut, "Pipeline", Leads),
		shortcut(FolderShortcut, "Team folder", SalesFolder),
	}
}

func agreementTabs() []*docTab {
	run := func(text, key string, value any) object {
		return object{"textRun": object{"content": text, key: value}}
	}
	item := func(text string, level int) block {
		return block{text: text, bullet: object{"listId": "kix.l", "nestingLevel": level}}
	}
	terms := &docTab{id: "t.0", title: "Terms", blocks: []block{
		{text: "Agreement", style: "HEADING_1"},
		{text: "Fee: ", after: []object{
			run("250", "suggestedInsertionIds", []string{"suggest.1"}), run("100", "suggestedDeletionIds", []string{"suggest.1"}),
			{"footnoteReference": object{"footnoteId": "kix.f", "footnoteNumber": "1"}},
		}},
		{text: "Status: \uE907", after: []object{
			{"dropdown": object{"dropdownProperties": object{"displayValue": "Approved"}}}, textRun(" by "),
			{"person": object{"personProperties": object{"name": "Ana Duarte", "email": Ana}}}, textRun(", "),
			run("as agreed", "textStyle", object{"bold": true, "link": object{"url": "https://olivar.example/terms"}}),
		}},
		item("Set up", 0), item("Import", 1), item("Train", 1), item("Renew", 0),
	}, extras: object{
		"lists": object{"kix.l": object{"listProperties": object{"nestingLevels": []object{
			{"glyphType": "DECIMAL", "glyphFormat": "%0.", "startNumber": 1}, {"glyphType": "ALPHA", "glyphFormat": "%1)", "startNumber": 1},
		}}}},
		"footnotes": object{"kix.f": object{"content": layOut([]block{{text: " Before tax."}}, false)[1:]}},
	}}
	return []*docTab{
		terms,
		{id: "t.1", title: "Signature", blocks: []block{{after: []object{{"inlineObjectElement": object{"inlineObjectId": "kix.i"}}}}}},
		{id: "t.2", title: "Annex", blocks: []block{{text: "Changes", style: "HEADING_2"}}},
	}
}
