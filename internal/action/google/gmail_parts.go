package google

import (
	"cmp"
	"context"
	"mime"
	"slices"
	"strings"

	"google.golang.org/api/gmail/v1"

	"github.com/grantd/grantd/internal/problem"
)

// partReader turns a message's tree of MIME parts into its body and attachments.
type partReader struct {
	fetch func(attachmentID string) (*gmail.MessagePartBody, error) // for a part that Gmail keeps apart
	err   error                                                     // the first, after which nothing is read
}

func newPartReader(ctx context.Context, c gmailClient, messageID string) *partReader {
	return &partReader{fetch: func(id string) (*gmail.MessagePartBody, error) {
		return send(ctx, c.session, reads, c.service.Users.Messages.Attachments.Get("me", messageID, id).Context(ctx).Do)
	}}
}

func (r *partReader) data(body *gmail.MessagePartBody) []byte {
	if body = orZero(body); r.err == nil && body.AttachmentId != "" {
		body, r.err = r.fetch(body.AttachmentId)
	}
	if r.err != nil {
		return nil
	}
	data, err := decodeBase64(body.Data)
	if err != nil {
		r.err = problem.New(problem.ProviderError, "Gmail sent a body that could not be decoded. Try again shortly.")
	}
	return data
}

func typeOf(part *gmail.MessagePart) string { return strings.ToLower(part.MimeType) }

func disposition(part *gmail.MessagePart) string {
	kind, _, _ := strings.Cut(header(part, "Content-Disposition"), ";")
	return strings.ToLower(strings.TrimSpace(kind))
}

func isBodyType(part *gmail.MessagePart) bool {
	return slices.Contains([]string{"text/plain", "text/html", "message/delivery-status"}, typeOf(part))
}

// isAttachment is also true of a picture or an invitation that has no name.
func isAttachment(part *gmail.MessagePart) bool {
	if strings.HasPrefix(typeOf(part), "multipart/") {
		return false
	}
	body := orZero(part.Body)
	return part.Filename != "" || disposition(part) == "attachment" ||
		!isBodyType(part) && len(part.Parts) == 0 && body.Data+body.AttachmentId != ""
}

// attachmentParts lists a message's attachments. Where Gmail has taken an attached
// email apart and keeps no copy of it whole, its body and its files are listed.
func attachmentParts(payload *gmail.MessagePart) (found []*gmail.MessagePart) {
	var walk func(part *gmail.MessagePart, attached bool)
	walk = func(part *gmail.MessagePart, attached bool) {
		attached = attached || isAttachment(part)
		if body := orZero(part.Body); attached && (len(part.Parts) == 0 || body.Data+body.AttachmentId != "") {
			found = append(found, part)
			return
		}
		for _, inner := range part.Parts {
			walk(orZero(inner), attached)
		}
	}
	walk(orZero(payload), false)
	return found
}

// messageBody is what a reader is shown, in both forms.
type messageBody struct {
	text, html string
	derived    bool // some of text was made from HTML
}

// whole is a message's body. Some mail programs give their only text a file name.
func (r *partReader) whole(payload *gmail.MessagePart) messageBody {
	body := r.body(orZero(payload))
	for _, part := range attachmentParts(payload) {
		if body == (messageBody{}) && disposition(part) == "inline" && isBodyType(part) {
			body = r.leaf(part)
		}
	}
	return body
}

func (r *partReader) body(part *gmail.MessagePart) (body messageBody) {
	switch {
	case isAttachment(part):
		return body
	case len(part.Parts) == 0 && isBodyType(part):
		return r.leaf(part)
	case typeOf(part) == "multipart/alternative":
		return r.best(part.Parts)
	case typeOf(part) == "multipart/related" && len(part.Parts) > 0:
		body = r.body(relatedRoot(part))
		if i := slices.IndexFunc(part.Parts, func(p *gmail.MessagePart) bool { return typeOf(orZero(p)) == "text/html" }); i >= 0 && body.html == "" {
			return r.best([]*gmail.MessagePart{relatedRoot(part), part.Parts[i]}) // some mailers put both versions here
		}
		return body
	}
	var texts []string
	for _, inner := range part.Parts { // these follow one another, as a mailing list's footer does
		next := r.body(orZero(inner))
		if strings.TrimSpace(next.text) != "" {
			texts = append(texts, next.text)
		}
		body.html, body.derived = body.html+next.html, body.derived || next.derived
	}
	for i, text := range texts {
		if body.text += text; i < len(texts)-1 && !strings.HasSuffix(text, "\n") {
			body.text += "\n"
		}
	}
	if typeOf(part) == "message/rfc822" && body.text != "" {
		return messageBody{text: forwardedHeading(part) + body.text} // its HTML is not this message's
	}
	return body
}

func (r *partReader) leaf(part *gmail.MessagePart) messageBody {
	text := bodyText(r.data(part.Body), header(part, "Content-Type"))
	if typeOf(part) == "text/html" {
		return messageBody{withoutMarkup(text), text, true}
	}
	return messageBody{text: text}
}

// best picks among versions of one body, of which the last is the richest
// (RFC 2046 §5.1.4). The sender's own plain text wins, unless it is blank.
func (r *partReader) best(versions []*gmail.MessagePart) (best messageBody) {
	for _, version := range versions {
		next := r.body(orZero(version))
		best.html = cmp.Or(next.html, best.html)
		if strings.TrimSpace(next.text) != "" && (best.text == "" || best.derived || !next.derived) {
			best.text, best.derived = next.text, next.derived
		}
	}
	return best
}

// relatedRoot is the part that the others, such as its pictures, belong to (RFC 2387).
func relatedRoot(part *gmail.MessagePart) *gmail.MessagePart {
	_, params, _ := mime.ParseMediaType(header(part, "Content-Type"))
	var root *gmail.MessagePart
	for _, inner := range part.Parts {
		if inner = orZero(inner); params["start"] != "" && header(inner, "Content-ID") == params["start"] {
			return inner
		} else if root == nil && !isAttachment(inner) {
			root = inner
		}
	}
	return orZero(root)
}

// forwardedHeading keeps another person's words from passing for the sender's.
func forwardedHeading(part *gmail.MessagePart) string {
	heading := "---------- Forwarded message ----------\n"
	for _, name := range []string{"From", "Date", "Subject", "To"} {
		if value := decodedHeader(part.Parts[0], name); value != "" {
			heading += name + ": " + value + "\n"
		}
	}
	return heading + "\n"
}
