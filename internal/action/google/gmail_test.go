package google

import (
	"encoding/base64"
	"io"
	"math/rand/v2"
	"mime"
	"mime/multipart"
	"mime/quotedprintable"
	"net/mail"
	"strings"
	"testing"

	"google.golang.org/api/gmail/v1"
)

func TestMailSurvivesEncoding(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 300 {
		in := SendInput{To: Addresses{"ana@example.com"}, Subject: "<" + awkwardText(r, 400) + ">", Text: awkwardText(r, 400) + "\n.\n" + awkwardText(r, 9) + "."}
		var d email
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

func TestASubjectThatIsNotUTF8IsEncodedAllTheSame(t *testing.T) {
	if words := encodedWords("é" + strings.Repeat("\x80", 100)); len(words) != 1 || words[0] != "=?utf-8?b?w6nvv70=?=" {
		t.Errorf("got %q", words)
	}
}

func TestAttachmentsSurviveEncoding(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for range 200 {
		name, data := "f"+awkwardText(r, 12), make([]byte, r.IntN(300))
		for i := range data {
			data[i] = byte(r.Uint32())
		}
		var m email
		if err := m.compose(SendInput{HTML: "<p>a</p>", Attachments: []AttachmentInput{{Name: name, Encoding: "base64", Content: base64.URLEncoding.EncodeToString(data)}}}); err != nil {
			t.Fatal(err)
		}
		parsed, err := mail.ReadMessage(&m)
		if err != nil {
			t.Fatal(err)
		}
		_, params, _ := mime.ParseMediaType(parsed.Header.Get("Content-Type"))
		parts := multipart.NewReader(parsed.Body, params["boundary"])
		_, _ = parts.NextPart()
		file, err := parts.NextPart()
		if err != nil {
			t.Fatal(err)
		}
		_, params, _ = mime.ParseMediaType(file.Header.Get("Content-Disposition"))
		if got, _ := io.ReadAll(base64.NewDecoder(base64.StdEncoding, file)); params["filename"] != name || string(got) != string(data) {
			t.Fatalf("%q %q came back as %q %q", name, data, params["filename"], got)
		}
	}
}

func TestEveryShapeOfBody(t *testing.T) {
	type part = *gmail.MessagePart
	leaf := func(mimeType, text string, headers ...string) part {
		p := &gmail.MessagePart{MimeType: mimeType, Body: &gmail.MessagePartBody{Data: base64.URLEncoding.EncodeToString([]byte(text))}}
		for _, line := range headers {
			name, value, _ := strings.Cut(line, ": ")
			p.Headers = append(p.Headers, &gmail.MessagePartHeader{Name: name, Value: value})
		}
		return p
	}
	named := func(name string, p part) part { p.Filename = name; return p }
	of := func(mimeType string, parts ...part) part { return &gmail.MessagePart{MimeType: mimeType, Parts: parts} }
	plain, rich := func(text string) part { return leaf("text/plain", text) }, func(text string) part { return leaf("text/html", "<p>"+text+"</p>") }
	const mixed, either, related = "multipart/mixed", "multipart/alternative", "multipart/related"
	for name, c := range map[string]struct {
		payload           part
		text, html, files string
	}{
		"HTML and a list's footer":   {of(mixed, rich("Due"), plain("-- \r\nList")), "Due\n-- \nList", "<p>Due</p>", ""},
		"both and a footer":          {of(mixed, of(either, plain("a"), rich("b")), plain("c")), "a\nc", "<p>b</p>", ""},
		"a blank plain version":      {of(either, plain(" \r\n"), rich("a")), "a", "<p>a</p>", ""},
		"versions are not added up":  {of(either, plain("a"), plain("b"), rich("c"), rich("d")), "b", "<p>d</p>", ""},
		"HTML first":                 {of(either, rich("b"), plain("a")), "a", "<p>b</p>", ""},
		"text around a picture":      {of(mixed, plain("a"), named("x.png", leaf("image/png", "x")), plain("b")), "a\nb", "", "image/png"},
		"a picture with no name":     {of(related, rich("a"), leaf("image/png", "x")), "a", "<p>a</p>", "image/png"},
		"a frame of the page":        {of(related, rich("a"), rich("b")), "a", "<p>a</p>", ""},
		"both versions as related":   {of(related, plain("a"), rich("b")), "a", "<p>b</p>", ""},
		"an invitation":              {of(either, plain("a"), leaf("text/calendar", "BEGIN")), "a", "", "text/calendar"},
		"an attachment with no name": {of(mixed, plain("a"), leaf("text/plain", "log", "Content-Disposition: attachment")), "a", "", "text/plain"},
		"a body with a name":         {of(mixed, named("msg.txt", leaf("text/plain", "a", "Content-Disposition: inline"))), "a", "", "text/plain"},
		"only a file":                {named("a.pdf", leaf("application/pdf", "x")), "", "", "application/pdf"},
		"signed":                     {of("multipart/signed", plain("a"), leaf("application/pgp-signature", "x")), "a", "", "application/pgp-signature"},
		"a bounce":                   {of("multipart/report", plain("a"), leaf("message/delivery-status", "Status: 5.1.1")), "a\nStatus: 5.1.1", "", ""},
		"forwarded": {of(mixed, plain("See"), of("message/rfc822", leaf("text/html", "Pay", "From: x@example.org"))),
			"See\n---------- Forwarded message ----------\nFrom: x@example.org\n\nPay", "", ""},
		"an attached email, taken apart": {of(mixed, plain("See"), named("a.eml", of("message/rfc822", of(mixed, plain("Pay"), named("b.pdf", leaf("application/pdf", "x")))))),
			"See", "", "text/plain application/pdf"},
		"flowed": {leaf("text/plain", "a \r\nb\r\n> c \r\n> d\r\n-- \r\ne", "Content-Type: text/plain; format=flowed"), "a b\n> c d\n-- \ne", "", ""},
		"holes":  {of(mixed, nil, of(related, nil), of(either, nil), of("message/rfc822", nil)), "", "", ""},
	} {
		got, err := messageFrom(&gmail.Message{Payload: c.payload}, &partReader{})
		var files []string
		for _, file := range got.Attachments {
			files = append(files, file.MimeType)
		}
		if err != nil || got.Text != c.text || got.HTML != c.html || strings.Join(files, " ") != c.files {
			t.Errorf("%s: got %q, %q, %q, %v", name, got.Text, got.HTML, files, err)
		}
	}
}

func TestPlainTextKeepsLinks(t *testing.T) {
	for source, want := range map[string]string{
		`Pay <a href="https://a.example/?x=1&amp;y=2">here</a>.`:                                        "Pay here (https://a.example/?x=1&y=2).",
		`<a href="https://a.example/">a.example</a> <a href="https://a.example">https://a.example/</a>`: "a.example https://a.example/",
		`<a href="mailto:a@b.example">a@b.example</a> <a href="#top">Top</a>`:                           "a@b.example Top",
		`<A HREF="https://a.example"><img alt="Sign"></A><img alt="logo">`:                              "Sign (https://a.example)",
		`<a href="https://a.example">left open`:                                                         "left open (https://a.example)",
		"<pre>a\nb</pre>c\nd<!-- p -->":                                                                 "a\nb\nc d",
	} {
		if got := withoutMarkup(source); got != want {
			t.Errorf("%s: got %q", source, got)
		}
	}
}

func TestWhomAReplyGoesTo(t *testing.T) {
	for _, c := range []struct{ labels, replyTo, want string }{
		{"INBOX", "", "from"}, {"INBOX", "desk", "desk"}, {"SENT", "", "to"}, {"SENT", "desk", "to"}, {"DRAFT", "", "to"},
		{"SENT INBOX", "", "to"}, {"SENT INBOX", "visitor", "visitor"},
	} {
		m := &gmail.Message{LabelIds: strings.Fields(c.labels), Payload: &gmail.MessagePart{Headers: []*gmail.MessagePartHeader{
			{Name: "From", Value: "from"}, {Name: "To", Value: "to"}, {Name: "Reply-To", Value: c.replyTo},
		}}}
		if got := replyAddress(m); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}
