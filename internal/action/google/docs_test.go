package google

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"google.golang.org/api/docs/v1"
)

func docRun(text string, style ...string) string {
	quoted, _ := json.Marshal(text)
	return `{"textRun":{"content":` + string(quoted) + `,"textStyle":{` + strings.Join(style, ",") + `}}}`
}

func docParagraph(more string, elements ...string) string {
	return `{"paragraph":{"elements":[` + strings.Join(append(elements, docRun("\n")), ",") + `]` + more + `}}`
}

func docTab(t *testing.T, blocks ...string) *docs.DocumentTab {
	t.Helper()
	var tab docs.DocumentTab
	if err := json.Unmarshal([]byte(`{"body":{"content":[`+strings.Join(blocks, ",")+`]},
		"inlineObjects":{"i":{"inlineObjectProperties":{"embeddedObject":{"description":"A chart"}}}},
		"lists":{"dots":{"listProperties":{"nestingLevels":[{"glyphSymbol":"●","glyphFormat":"%0"},{"glyphType":"GLYPH_TYPE_UNSPECIFIED"},{"glyphSymbol":"■"}]}},
			"law":{"listProperties":{"nestingLevels":[{"glyphType":"UPPER_ROMAN","glyphFormat":"%0.","startNumber":9},{"glyphType":"ZERO_DECIMAL","glyphFormat":"%0.%1"}]}}}}`), &tab); err != nil {
		t.Fatal(err)
	}
	return &tab
}

func TestDocumentsAsTextAndMarkdown(t *testing.T) {
	p := func(elements ...string) string { return docParagraph("", elements...) }
	item := func(list string, level int, text string) string {
		return docParagraph(fmt.Sprintf(`,"bullet":{"listId":%q,"nestingLevel":%d}`, list, level), docRun(text))
	}
	table := func(a, b string) string {
		return `{"table":{"tableRows":[{"tableCells":[{"content":[` + a + `]},{"content":[` + b + `]}]}]}}`
	}
	const bold = `"bold":true`
	for _, c := range []struct {
		blocks         []string
		text, markdown string
	}{
		{[]string{`{"tableOfContents":{"content":[` + p(docRun("Intro")) + `]}}`, p(), p(docRun("a"))}, "Intro\n\na", "Intro\n\na"},
		{[]string{p(`{"person":{"personProperties":{"email":"ana@example.com"}}}`, docRun("\vsee! \uE907"), `{"richLink":{"richLinkProperties":{"title":"Plan","uri":"https://a.example/(1)"}}}`)},
			"ana@example.com\nsee! Plan", "ana@example.com\\\nsee! [Plan](https://a.example/%281%29)"},
		{[]string{table(p(docRun("a|")), table(p(docRun("b")), p(docRun("c"))))}, "a|\tb c", "| a\\| | b<br>c |\n| --- | --- |"},
		{[]string{p(docRun("a"), `{"pageBreak":{}}`, docRun("b"), `{"columnBreak":{}}`), p(`{"horizontalRule":{}}`)}, "a\nb\n---", "a\\\nb\n\n---"},
		{[]string{p(`{"inlineObjectElement":{"inlineObjectId":"i"}}`, `{"inlineObjectElement":{}}`)}, "[image: A chart]", `\[image: A chart\]`},
		{[]string{item("law", 0, "a"), item("law", 1, "b"), p(docRun("note")), item("law", 0, "c"), item("law", 1, "d"), item("law", 1, "e")},
			"IX. a\nIX.01 b\nnote\nX. c\nX.01 d\nX.02 e", "9. a\n   1. b\n\nnote\n\n10. c\n    1. d\n    2. e"},
		{[]string{item("dots", 2, "a"), item("dots", 0, "b"), item("dots", 1, "c\vd"), item("gone", 40, "e")}, "a\nb\nc\nd\ne", "- a\n- b\n  - c\\\n    d\n    - e"},
		{[]string{p(docRun("a ", bold), docRun("b ", bold), docRun("c", `"italic":true`, `"strikethrough":true`))}, "a b c", "**a b** *~~c~~*"},
		{[]string{p(docRun("    # 2*3 <b> &amp; R&D\v1. a\v---\v1.5"))}, "    # 2*3 <b> &amp; R&D\n1. a\n---\n1.5", "\\# 2\\*3 \\<b> \\&amp; R&D\\\n1\\. a\\\n\\---\\\n1.5"},
	} {
		tab := docTab(t, c.blocks...)
		if got := plainText(tab); got != c.text {
			t.Errorf("text: got %q, want %q", got, c.text)
		}
		if got := new(markdownWriter).tab(tab); got != c.markdown {
			t.Errorf("Markdown: got %q, want %q", got, c.markdown)
		}
	}
}

// This fails when Google's client learns a kind of element that we do not know.
func TestEveryKindOfElementShowsAndIsNotAppendedTo(t *testing.T) {
	samples := map[string]string{
		"textRun": `"content":"a"`, "person": `"personProperties":{"name":"a"}`, "richLink": `"richLinkProperties":{"title":"a"}`,
		"dateElement": `"dateElementProperties":{"displayText":"a"}`, "dropdown": `"dropdownProperties":{"displayValue":"a"}`, "inlineObjectElement": `"inlineObjectId":"i"`,
	}
	for field := range reflect.TypeFor[docs.ParagraphElement]().Fields() {
		if field.Type.Kind() != reflect.Pointer {
			continue
		}
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		element := `{"` + name + `":{` + samples[name] + `}}`
		if plainText(docTab(t, docParagraph("", docRun("<"), element, docRun(">")))) == "<>" {
			t.Errorf("%s shows as nothing", name)
		}
		if got := (documentTab{DocumentTab: docTab(t, docParagraph("", element))}).appending("a", false)[0].InsertText.Text; got != "\na" {
			t.Errorf("after %s, %q is inserted", name, got)
		}
	}
}
