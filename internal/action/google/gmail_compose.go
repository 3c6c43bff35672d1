package google

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"encoding/base64"
	"fmt"
	"mime"
	"mime/quotedprintable"
	"slices"
	"strings"
	"unicode/utf8"
)

// email is an RFC 5322 message being written. Gmail adds From, Date and Message-ID.
type email struct {
	bytes.Buffer
	recipients int
}

func (m *email) compose(in SendInput) error {
	for _, field := range []struct {
		name string
		list Addresses
	}{{"To", in.To}, {"Cc", in.Cc}, {"Bcc", in.Bcc}} {
		addresses, err := field.list.parse(strings.ToLower(field.name))
		if err != nil {
			return err
		}
		written := make([]string, len(addresses))
		for i, address := range addresses {
			if written[i] = address.String(); i < len(addresses)-1 {
				written[i] += ","
			}
		}
		m.header(field.name, written...)
		m.recipients += len(addresses)
	}
	switch {
	case strings.ContainsFunc(in.Subject, breaksHeader):
		return lineBreakIn("subject")
	case in.Text == "" && in.HTML == "" && in.Subject == "" && len(in.Attachments) == 0:
		return invalid(`An email needs something to say, in "subject", "text", "html" or "attachments".`)
	}
	m.header("Subject", encodedWords(in.Subject)...)
	m.header("MIME-Version", "1.0")
	parts := []func(){func() { m.body(in.Text, in.HTML) }}
	for _, file := range in.Attachments {
		data, mimeType, err := ContentInput(file).decode()
		if err != nil {
			return err
		}
		parts = append(parts, func() { m.attachment(file.Name, mimeType, data) })
	}
	m.multipart("mixed", parts...)
	return nil
}

// header writes a field with a line for each of its parts, or nothing without any.
func (m *email) header(name string, parts ...string) {
	if len(parts) > 0 {
		m.WriteString(name + ": " + strings.Join(parts, "\r\n ") + "\r\n")
	}
}

// multipart writes a single part as it is.
func (m *email) multipart(kind string, parts ...func()) {
	if len(parts) == 1 {
		parts[0]()
		return
	}
	boundary := rand.Text()
	m.header("Content-Type", "multipart/"+kind+"; boundary="+boundary)
	for _, write := range parts {
		fmt.Fprintf(m, "\r\n--%s\r\n", boundary)
		write()
	}
	fmt.Fprintf(m, "\r\n--%s--\r\n", boundary)
}

func (m *email) body(text, html string) {
	parts := []func(){func() { m.text("text/plain", cmp.Or(text, withoutMarkup(html))) }}
	if html != "" {
		parts = append(parts, func() { m.text("text/html", html) })
	}
	m.multipart("alternative", parts...)
}

func (m *email) text(mimeType, text string) {
	m.WriteString("Content-Type: " + mimeType + "; charset=utf-8\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n")
	w := quotedprintable.NewWriter(m)
	_, _ = w.Write([]byte(text)) // a buffer takes every write
	_ = w.Close()
}

func (m *email) attachment(name, mimeType string, data []byte) {
	switch {
	case strings.HasPrefix(mimeType, "message/"), strings.HasPrefix(mimeType, "multipart/"):
		mimeType = "application/octet-stream" // RFC 2046 forbids base64 for those
	case strings.HasPrefix(mimeType, "text/") && utf8.Valid(data):
		mimeType += "; charset=utf-8"
	}
	m.header("Content-Type", mimeType)
	m.header("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
	m.WriteString("Content-Transfer-Encoding: base64\r\n")
	for line := range slices.Chunk(data, 57) { // 76 characters
		m.WriteString("\r\n" + base64.StdEncoding.EncodeToString(line))
	}
	m.WriteString("\r\n")
}

// encodedWords prepares text for a header (RFC 2047). Package mime leaves ASCII
// alone, even when it is too long for a line or itself looks like an encoded word.
func encodedWords(text string) (words []string) {
	const plainLimit, wordLimit = 900, 39
	if len(text) <= plainLimit && len(text) == utf8.RuneCountInString(text) && !strings.Contains(text, "=?") {
		return []string{text}
	}
	for text = strings.ToValidUTF8(text, "\uFFFD"); text != ""; { // a reply's subject is a stranger's bytes
		end := min(len(text), wordLimit)
		for end < len(text) && !utf8.RuneStart(text[end]) {
			end--
		}
		words, text = append(words, "=?utf-8?b?"+base64.StdEncoding.EncodeToString([]byte(text[:end]))+"?="), text[end:]
	}
	return words
}
