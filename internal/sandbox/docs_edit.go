package sandbox

import (
	"regexp"
	"slices"
	"strings"
)

type docRequest struct {
	Insert *struct {
		Text string `json:"text"`
		End  *struct {
			TabID string `json:"tabId"`
		} `json:"endOfSegmentLocation"`
	} `json:"insertText"`
	Replace *struct {
		Contains struct {
			Text      string `json:"text"`
			MatchCase bool   `json:"matchCase"`
		} `json:"containsText"`
		With string `json:"replaceText"`
	} `json:"replaceAllText"`
	Unbullet *struct {
		Range docRange `json:"range"`
	} `json:"deleteParagraphBullets"`
	Restyle *struct {
		Range  docRange `json:"range"`
		Fields string   `json:"fields"`
		Style  struct {
			Name string `json:"namedStyleType"`
		} `json:"paragraphStyle"`
	} `json:"updateParagraphStyle"`
}

type docRange struct {
	TabID string `json:"tabId"`
	Start int    `json:"startIndex"`
	End   int    `json:"endIndex"`
}

// updateDocument works on a copy, since a batch is atomic.
func updateDocument(c *call, f *file) reply {
	var in struct {
		Requests []docRequest `json:"requests"`
		Control  struct {
			Target string `json:"targetRevisionId"`
		} `json:"writeControl"`
	}
	if refusal := c.decode(&in); refusal != nil {
		return *refusal
	}
	if len(in.Requests) == 0 {
		return badRequest("Must specify at least one request.")
	}
	tabs := cloneTabs(f.tabs)
	var replies []object
	for i, r := range in.Requests {
		result, valid := r.apply(tabs)
		if !valid {
			return badRequest("Invalid requests[%d]: it needs text, and a location or a range within the tab.", i)
		}
		replies = append(replies, result)
	}
	f.tabs = tabs
	return ok(object{"documentId": f.id, "replies": replies})
}

func (r docRequest) apply(tabs []*docTab) (result object, valid bool) {
	byID := map[string]*docTab{"": tabs[0]}
	walkTabs(tabs, func(tab *docTab) { byID[tab.id] = tab })
	switch {
	case r.Insert != nil && r.Insert.Text != "" && r.Insert.End != nil && byID[r.Insert.End.TabID] != nil:
		byID[r.Insert.End.TabID].insertAtEnd(r.Insert.Text)
		return object{}, true
	case r.Replace != nil && r.Replace.Contains.Text != "":
		result = object{}
		if n := replaceAll(tabs, r.Replace.Contains.Text, r.Replace.With, r.Replace.Contains.MatchCase); n > 0 {
			result["occurrencesChanged"] = n
		}
		return object{"replaceAllText": result}, true
	case r.Unbullet != nil:
		return object{}, r.Unbullet.Range.each(byID, func(b *block) { b.bullet, b.indented = nil, b.indented || b.bullet != nil })
	case r.Restyle != nil && strings.Contains(r.Restyle.Fields, "namedStyleType"):
		return object{}, r.Restyle.Range.each(byID, func(b *block) {
			b.style, b.indented = r.Restyle.Style.Name, b.indented && !strings.Contains(r.Restyle.Fields, "indentStart")
		})
	}
	return nil, false
}

// each changes the paragraphs that the range overlaps, and reports whether it lies within its tab.
func (r docRange) each(tabs map[string]*docTab, change func(*block)) bool {
	tab, end := tabs[r.TabID], 0
	if tab == nil {
		return false
	}
	for i, element := range layOut(tab.blocks, true)[1:] {
		if end = element["endIndex"].(int); element["startIndex"].(int) < r.End && end > r.Start {
			change(&tab.blocks[i])
		}
	}
	return r.Start > 0 && r.Start < r.End && r.End <= end
}

// insertAtEnd continues the last paragraph, whose style and bullet new ones
// take. It drops most control characters, and those for private use.
func (tab *docTab) insertAtEnd(text string) {
	text = string(slices.DeleteFunc([]rune(text), func(r rune) bool { return r < '\t' || r > '\v' && r < ' ' || r >= 0xE000 && r <= 0xF8FF }))
	lines := strings.Split(text, "\n")
	last := &tab.blocks[len(tab.blocks)-1]
	if last.after == nil {
		last.text += lines[0]
	} else if lines[0] != "" {
		last.after = append(slices.Clip(last.after), textRun(lines[0]))
	}
	for _, line := range lines[1:] {
		tab.blocks = append(tab.blocks, block{text: line, style: last.style, bullet: last.bullet, indented: last.indented})
	}
}

func replaceAll(tabs []*docTab, find, with string, matchCase bool) (changed int) {
	expression := regexp.QuoteMeta(find)
	if !matchCase {
		expression = "(?i)" + expression
	}
	pattern := regexp.MustCompile(expression)
	replace := func(text *string) {
		*text = pattern.ReplaceAllStringFunc(*text, func(string) string { changed++; return with })
	}
	walkText(tabs, replace)
	walkTabs(tabs, func(tab *docTab) { replace(&tab.header) })
	return changed
}
