package sandbox

import (
	"cmp"
	"encoding/base64"
	"errors"
	"fmt"
	"html"
	"io"
	"mime"
	"mime/multipart"
	"mime/quotedprintable"
	"net/mail"
	"net/textproto"
	"slices"
	"strings"
	"time"
)

// Larger parts are left out of a message, to be fetched by their id.
const maxInlineBytes, maxInlineFileBytes = 64 << 10, 8

type message struct {
	ID           string   `json:"id"`
	ThreadID     string   `json:"threadId"`
	Labels       []string `json:"labelIds,omitempty"`
	Snippet      string   `json:"snippet,omitempty"`
	InternalDate int64    `json:"internalDate,string,omitempty"`
	Payload      *part    `json:"payload,omitempty"`

	raw      string
	header   mail.Header
	detached map[string]partBody // by attachment id, less what each read adds to it
	draftID  string
}

type part struct {
	MimeType string       `json:"mimeType"`
	Filename string       `json:"filename"`
	Headers  []partHeader `json:"headers"`
	Body     *partBody    `json:"body,omitempty"`
	Parts    []*part      `json:"parts,omitempty"`
}

type partHeader struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

type partBody struct {
	AttachmentID string `json:"attachmentId,omitempty"`
	Size         int    `json:"size"`
	Data         string `json:"data,omitempty"`
}

func parseMessage(id, raw string, at time.Time, labels ...string) (*message, error) {
	parsed, err := mail.ReadMessage(strings.NewReader(raw))
	if err != nil {
		return nil, err
	}
	m := &message{ID: id, ThreadID: id, Labels: labels, InternalDate: at.UnixMilli(), raw: raw, header: parsed.Header, detached: map[string]partBody{}}
	m.Payload, err = m.parsePart(textproto.MIMEHeader(parsed.Header), parsed.Body)
	return m, err
}

// parsePart undoes a part's transfer encoding, and leaves its charset and its
// headers' encoded words as they came.
func (m *message) parsePart(header textproto.MIMEHeader, body io.Reader) (*part, error) {
	mimeType, params, _ := mime.ParseMediaType(header.Get("Content-Type"))
	_, disposition, _ := mime.ParseMediaType(header.Get("Content-Disposition"))
	p := &part{MimeType: cmp.Or(mimeType, "text/plain"), Filename: disposition["filename"], Body: &partBody{}}
	for name := range header {
		p.Headers = append(p.Headers, partHeader{name, header.Get(name)})
	}
	if strings.HasPrefix(mimeType, "multipart/") {
		return p, m.parseChildren(p, multipart.NewReader(body, params["boundary"]))
	}
	if mimeType == "message/rfc822" && p.Filename == "" { // Gmail takes a forwarded message apart too
		inner, err := mail.ReadMessage(body)
		if err != nil {
			return nil, err
		}
		child, err := m.parsePart(textproto.MIMEHeader(inner.Header), inner.Body)
		p.Parts = []*part{child}
		return p, err
	}
	switch strings.ToLower(header.Get("Content-Transfer-Encoding")) {
	case "base64":
		body = base64.NewDecoder(base64.StdEncoding, body)
	case "quoted-printable":
		body = quotedprintable.NewReader(body)
	}
	data, err := io.ReadAll(body)
	*p.Body = partBody{Size: len(data), Data: base64.URLEncoding.EncodeToString(data)}
	if p.Filename != "" && len(data) > maxInlineFileBytes || len(data) > maxInlineBytes {
		id := randomID("ANGjd")
		m.detached[id], *p.Body = *p.Body, partBody{AttachmentID: id, Size: len(data)}
	}
	if m.Snippet == "" && p.MimeType == "text/plain" {
		m.Snippet = html.EscapeString(fmt.Sprintf("%.100s", strings.Join(strings.Fields(string(data)), " ")))
	}
	return p, err
}

func (m *message) parseChildren(p *part, parts *multipart.Reader) error {
	for {
		next, err := parts.NextRawPart()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		child, err := m.parsePart(next.Header, next)
		if err != nil {
			return err
		}
		p.Parts = append(p.Parts, child)
	}
}

// withNewIDs is the part as a read gives it: attachments' ids differ each time, and all of them work.
func (p part) withNewIDs() *part {
	if body := *p.Body; body.AttachmentID != "" {
		body.AttachmentID += randomID("_")
		p.Body = &body
	}
	p.Parts = slices.Clone(p.Parts)
	for i, inner := range p.Parts {
		p.Parts[i] = inner.withNewIDs()
	}
	return &p
}

func (m *message) decoded(header string) string {
	text, _ := new(mime.WordDecoder).DecodeHeader(m.header.Get(header))
	return text
}

// matches knows from:, to:, subject:, in:, is: and plain words.
func (m *message) matches(q string) bool {
	for term := range strings.FieldsSeq(strings.ToLower(q)) {
		within := m.decoded("Subject") + " " + m.decoded("From") + " " + m.Snippet
		switch operator, value, _ := strings.Cut(term, ":"); operator {
		case "from", "to", "subject":
			within, term = m.decoded(operator), value
		case "in", "is", "label":
			within, term = strings.Join(m.Labels, " "), value
		}
		if !strings.Contains(strings.ToLower(within), term) {
			return false
		}
	}
	return true
}
