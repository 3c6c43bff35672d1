package google

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"google.golang.org/api/gmail/v1"
)

// MessageInput is the input of gmail.read.
type MessageInput struct {
	MessageID string `json:"message_id" jsonschema:"The message's id, from gmail.list."`
}

// Message is the output of gmail.read.
type Message struct {
	MessageSummary
	Cc          string       `json:"cc"`
	Text        string       `json:"text" jsonschema:"The plain body, or the HTML one without its markup."`
	HTML        string       `json:"html" jsonschema:"The HTML body as it was sent, not sanitized; empty if there is none."`
	Attachments []Attachment `json:"attachments"`
}

// Attachment describes a file that came with an email.
type Attachment struct {
	ID       string `json:"id" jsonschema:"For gmail.attachment."`
	Name     string `json:"name" jsonschema:"Empty if the sender gave none."`
	MimeType string `json:"mime_type"`
	Size     int64  `json:"size"`
}

// attachmentID is Gmail's, or for a small part, which has none, its place in the list.
func attachmentID(part *gmail.MessagePart, index int) string {
	return cmp.Or(orZero(part.Body).AttachmentId, "part-"+strconv.Itoa(index+1))
}

func (in MessageInput) fetch(ctx context.Context, c gmailClient) (*gmail.Message, error) {
	if err := checkGmailID("message_id", "message", in.MessageID); err != nil {
		return nil, err
	}
	return send(ctx, c.session, reads, c.service.Users.Messages.Get("me", in.MessageID).Format("full").Context(ctx).Do)
}

func readMessage(ctx context.Context, c gmailClient, in MessageInput) (Message, error) {
	m, err := in.fetch(ctx, c)
	if err != nil {
		return Message{}, err
	}
	return messageFrom(m, newPartReader(ctx, c, m.Id))
}

func messageFrom(m *gmail.Message, parts *partReader) (Message, error) {
	body := parts.whole(m.Payload)
	out := Message{MessageSummary: summaryOf(m), Cc: decodedHeader(m.Payload, "Cc"), Text: body.text, HTML: body.html, Attachments: []Attachment{}}
	for i, part := range attachmentParts(m.Payload) {
		out.Attachments = append(out.Attachments, Attachment{attachmentID(part, i), decodedWords(part.Filename), part.MimeType, orZero(part.Body).Size})
	}
	return out, parts.err
}

// ThreadInput is the input of gmail.thread.
type ThreadInput struct {
	ThreadID string `json:"thread_id" jsonschema:"The thread_id of any of its messages, from gmail.list."`
	HTML     bool   `json:"html,omitempty" jsonschema:"Also give each message's HTML, which can be long."`
}

// Thread is the output of gmail.thread.
type Thread struct {
	ThreadID string    `json:"thread_id"`
	Messages []Message `json:"messages" jsonschema:"Oldest first. One that was never sent has the label DRAFT."`
}

func readThread(ctx context.Context, c gmailClient, in ThreadInput) (Thread, error) {
	if err := checkGmailID("thread_id", "thread", in.ThreadID); err != nil {
		return Thread{}, err
	}
	thread, err := send(ctx, c.about("thread", reasonMessageNotFound), reads, c.service.Users.Threads.Get("me", in.ThreadID).Format("full").Context(ctx).Do)
	if err != nil {
		return Thread{}, err
	}
	messages, err := fetchEach(ctx, thread.Messages, func(ctx context.Context, m *gmail.Message) (Message, error) {
		out, err := messageFrom(m, newPartReader(ctx, c, m.Id))
		if !in.HTML {
			out.HTML = ""
		}
		return out, err
	})
	slices.SortStableFunc(messages, func(a, b Message) int { return a.Date.Compare(b.Date) })
	return Thread{thread.Id, messages}, err
}

// AttachmentRef is the input of gmail.attachment.
type AttachmentRef struct {
	MessageInput
	AttachmentID string `json:"attachment_id,omitempty" jsonschema:"The attachment's id, from gmail.read. Give this or name, or neither if there is only one."`
	Name         string `json:"name,omitempty" jsonschema:"The attachment's file name."`
}

func readAttachment(ctx context.Context, c gmailClient, in AttachmentRef) (Content, error) {
	if in.AttachmentID != "" && in.Name != "" {
		return Content{}, invalid(`Give "attachment_id" or "name", not both.`)
	}
	m, err := in.fetch(ctx, c)
	if err != nil {
		return Content{}, err
	}
	parts, reader := attachmentParts(m.Payload), newPartReader(ctx, c, m.Id)
	var names []string
	var matches []*gmail.MessagePart
	for i, part := range parts {
		names = append(names, decodedWords(part.Filename))
		if in.AttachmentID == attachmentID(part, i) || in.AttachmentID == "" && (in.Name == "" || in.Name == names[i]) {
			matches = append(matches, part)
		}
	}
	if len(matches) == 0 && in.AttachmentID != "" && !strings.HasPrefix(in.AttachmentID, "part-") {
		matches = reader.withOlderID(in.AttachmentID, parts)
	}
	switch {
	case reader.err != nil && !hasReason(reader.err, reasonRefused) && !hasReason(reader.err, reasonMessageNotFound):
		return Content{}, reader.err
	case len(parts) == 0:
		return Content{}, rejected(reasonAttachmentNotFound, "The message has no attachments.")
	case len(matches) == 0:
		return Content{}, rejected(reasonAttachmentNotFound, "The message has no such attachment. It has %s.", quotedList(names))
	case len(matches) > 1:
		return Content{}, invalid(`More than one attachment fits, of %s. Give "attachment_id", from gmail.read, or a "name" that only one has.`, quotedList(names))
	}
	data := reader.data(matches[0].Body)
	return contentOf(decodedWords(matches[0].Filename), matches[0].MimeType, data), reader.err
}

// withOlderID finds the part that an id from an earlier read stands for. Gmail
// gives new ids with each read and honours the old, but answers with bytes alone.
func (r *partReader) withOlderID(id string, parts []*gmail.MessagePart) []*gmail.MessagePart {
	data := r.data(&gmail.MessagePartBody{AttachmentId: id})
	sameSize := slices.DeleteFunc(slices.Clone(parts), func(part *gmail.MessagePart) bool {
		return r.err != nil || orZero(part.Body).Size != int64(len(data))
	})
	for _, part := range sameSize {
		if len(sameSize) == 1 || slices.Equal(r.data(part.Body), data) {
			return []*gmail.MessagePart{part}
		}
	}
	return nil
}
