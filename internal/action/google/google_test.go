package google

import (
	"encoding/json"
	"io"
	"math/rand/v2"
	"mime"
	"mime/quotedprintable"
	"net/mail"
	"slices"
	"strings"
	"testing"
	"time"

	"google.golang.org/api/docs/v1"
)

// awkwardText is seeded, and made of what breaks quoting and encoding.
func awkwardText(r *rand.Rand, longest int) string {
	pieces := []string{"a", "Q1", "A1:B2", "'", "!", ":", " ", "$", `\`, `"`, "=?utf-8?q?x?=", "é", "東", "👋🏽", "_2", "column_B"}
	var text strings.Builder
	for range 1 + r.IntN(longest) {
		text.WriteString(pieces[r.IntN(len(pieces))])
	}
	return text.String()
}

func TestEveryActionDescribesItself(t *testing.T) {
	for _, a := range Actions() {
		if a.Description == "" || len(a.Scopes) == 0 || a.ReadOnly && a.Destructive {
			t.Errorf("%s: %+v", a.ID, a.Spec)
		}
		for name, field := range a.InputSchema().Properties {
			if field.Description == "" {
				t.Errorf("%s: input %s has no description", a.ID, name)
			}
		}
		if _, err := a.OutputSchema().Resolve(nil); err != nil {
			t.Errorf("%s: %v", a.ID, err)
		}
	}
}

func TestSplitRange(t *testing.T) {
	for text, want := range map[string][2]string{
		"": {}, " a1:c10 ": {"", "A1:C10"}, "$A$2:$C": {"", "A2:C"}, "2:5": {"", "2:5"}, "A1 : B2": {"", "A1:B2"},
		"Q1": {"", "Q1"}, "'Q1'": {"Q1", ""}, "Sheet1": {"Sheet1", ""}, "Hoja 1!B2": {"Hoja 1", "B2"},
	} {
		if tab, cells, err := splitRange(text); err != nil || [2]string{tab, cells} != want {
			t.Errorf("%q: got %q, %q, %v", text, tab, cells, err)
		}
	}
	for _, text := range []string{"A1:", "A0:B2", "Tab!", "!A2:Z", "''!A2:Z", "Tab!rows", "A1:B2:C3", "AAAA1:B2"} {
		if _, _, err := splitRange(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
	r := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		named, want := tab{title: awkwardText(r, 5)}, []string{"", "B2:C"}[r.IntN(2)]
		if title, cells, err := splitRange(named.a1(want)); err != nil || title != named.title || cells != want {
			t.Fatalf("%s came back as %q, %q, %v", named.a1(want), title, cells, err)
		}
	}
}

func TestColumnLettersRoundTrip(t *testing.T) {
	if got := []string{columnLetters(25), columnLetters(26), columnLetters(18277)}; !slices.Equal(got, []string{"Z", "AA", "ZZZ"}) {
		t.Error(got)
	}
	for want := range 18278 {
		if row, column := startOf(columnLetters(want) + "7:ZZZ"); column != want || row != 6 {
			t.Fatalf("column %d came back as %d, row %d", want, column, row)
		}
	}
}

func TestRecordsRoundTripUnderAnyHeader(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 2000 {
		var header, row []Cell
		for range 1 + r.IntN(8) {
			header, row = append(header, Cell{awkwardText(r, 2)}), append(row, Cell{awkwardText(r, 3)})
		}
		g := grid{width: len(row), rows: unwrapped([][]Cell{header, row})}
		found := search{g, hints{within: boundsOf("1:2")}, nil}.findTable()
		encoded, _ := json.Marshal([]Record{found.record(g, 1)})
		var records []Record
		if err := json.Unmarshal(encoded, &records); err != nil {
			t.Fatalf("%s: %v", encoded, err)
		}
		if rows, err := found.layOut(t.Context(), records); err != nil || !slices.Equal(rows.cells[0], row) {
			t.Fatalf("under %q, %q came back as %q, %v", header, row, rows.cells, err)
		}
	}
}

func TestMailSurvivesEncoding(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 300 {
		in := SendInput{To: Addresses{"ana@example.com"}, Subject: "<" + awkwardText(r, 400) + ">", Text: awkwardText(r, 400) + "\n.\n" + awkwardText(r, 9) + "."}
		var d draft
		if err := d.compose(in); err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(d.String()) {
			if len(line) > 1000 || strings.ContainsFunc(line, func(r rune) bool { return r > '~' }) {
				t.Fatalf("a line that mail cannot carry: %q", line)
			}
		}
		m, err := mail.ReadMessage(&d)
		if err != nil {
			t.Fatal(err)
		}
		subject, _ := new(mime.WordDecoder).DecodeHeader(m.Header.Get("Subject"))
		text, _ := io.ReadAll(quotedprintable.NewReader(m.Body))
		if subject != in.Subject || unixLines(string(text)) != in.Text {
			t.Fatalf("%+v came back as %q, %q", in, subject, text)
		}
	}
}

func TestBodiesBecomeUTF8(t *testing.T) {
	for _, c := range []struct{ data, charset, want string }{
		{"caf\xe9", "ISO-8859-1", "café"},
		{"café", "ISO-8859-1", "café"},
		{"\x1b$BEl5~\x1b(B", "ISO-2022-JP", "東京"},
		{"h\x00i\x00", "utf-16le", "hi"},
		{"caf\xe9", "unheard-of", "caf\uFFFD"},
	} {
		if got := toUTF8([]byte(c.data), "text/plain; charset="+c.charset); got != c.want {
			t.Errorf("%q in %s: got %q", c.data, c.charset, got)
		}
	}
}

func TestDocumentTextHasChipsAndNestedTables(t *testing.T) {
	paragraph := func(elements string) string { return `{"paragraph":{"elements":[` + elements + `]}}` }
	run := func(text string) string { return `{"textRun":{"content":"` + text + `"}}` }
	table := func(a, b string) string {
		return `{"table":{"tableRows":[{"tableCells":[{"content":[` + a + `]},{"content":[` + b + `]}]}]}}`
	}
	var content []*docs.StructuralElement
	if err := json.Unmarshal([]byte(`[{"tableOfContents":{"content":[`+paragraph(run(`Intro\n`))+`]}},`+
		paragraph(`{"person":{"personProperties":{"email":"ana@example.com"}}},`+run(`\u000bsee `)+`,{"richLink":{"richLinkProperties":{"title":"Plan"}}},{"inlineObjectElement":{}},`+run(`\n`))+`,`+
		table(paragraph(run(`a\n`)), table(paragraph(run(`b\n`)), paragraph(run(`c\n`))))+`]`), &content); err != nil {
		t.Fatal(err)
	}
	if got, want := plainText(content), "Intro\nana@example.com\nsee Plan\na\tb c\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestADayIsACalendarDayWhenTheClocksChange(t *testing.T) {
	for _, c := range []struct{ zone, day, from, to string }{
		{"Europe/Madrid", "2027-03-28", "2027-03-27T23:00:00Z", "2027-03-28T22:00:00Z"},
		{"Europe/Madrid", "2027-10-31", "2027-10-30T22:00:00Z", "2027-10-31T23:00:00Z"},
		// This day had no midnight, and the one before it no end at midnight.
		{"America/Santiago", "2023-09-03", "2023-09-03T04:00:00Z", "2023-09-04T03:00:00Z"},
		{"America/Santiago", "2023-09-02", "2023-09-02T04:00:00Z", "2023-09-03T04:00:00Z"},
	} {
		zone, _ := time.LoadLocation(c.zone)
		from, to, err := EventsInput{From: c.day}.window(time.Now().In(zone))
		if err != nil || from.UTC().Format(time.RFC3339) != c.from || to.UTC().Format(time.RFC3339) != c.to {
			t.Errorf("%s in %s: %v to %v, %v", c.day, c.zone, from.UTC(), to.UTC(), err)
		}
	}
}

func TestASubjectThatIsNotUTF8IsEncodedAllTheSame(t *testing.T) {
	if words := encodedWords("é" + strings.Repeat("\x80", 100)); len(words) != 1 || words[0] != "=?utf-8?b?w6nvv70=?=" {
		t.Errorf("got %q", words)
	}
}
