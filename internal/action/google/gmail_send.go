package google

import (
	"bytes"
	"cmp"
	"context"
	"encoding/base64"
	"encoding/json"
	"slices"
	"strings"

	"google.golang.org/api/gmail/v1"
)

// SendInput is the input of gmail.send and gmail.create_draft.
type SendInput struct {
	To          Addresses         `json:"to,omitempty" jsonschema:"Addresses such as ana@example.com or Ana <ana@example.com>. A reply goes by default to the original's sender, or if the account itself sent it, to its recipients."`
	Cc          Addresses         `json:"cc,omitempty" jsonschema:"Who gets a copy."`
	Bcc         Addresses         `json:"bcc,omitempty" jsonschema:"Who gets a copy that the others cannot see."`
	Subject     string            `json:"subject,omitempty" jsonschema:"One line. Leave it out of a reply, which needs the original's to stay in its thread."`
	Text        string            `json:"text,omitempty" jsonschema:"The plain body. Give this, html or both."`
	HTML        string            `json:"html,omitempty" jsonschema:"The HTML body."`
	InReplyTo   string            `json:"in_reply_to,omitempty" jsonschema:"The id of the message that this answers, from gmail.list."`
	Attachments []AttachmentInput `json:"attachments,omitempty" jsonschema:"Files to attach. What drive.download, drive.export or gmail.attachment gave can be passed as it is."`
}

// AttachmentInput is a file to attach.
type AttachmentInput ContentInput

// UnmarshalJSON is as strict as an action is with its own fields, or a misspelt one would send an empty file.
func (a *AttachmentInput) UnmarshalJSON(data []byte) error {
	var given struct {
		ContentInput
		Content *string `json:"content"`
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if decoder.Decode(&given) != nil || given.Content == nil {
		return invalid(`Each of the "attachments" must be an object with the strings "name" and "content", and perhaps "mime_type" and "encoding".`)
	}
	*a = AttachmentInput{given.Name, given.MimeType, given.Encoding, *given.Content}
	return nil
}

// Sent is the output of gmail.send and gmail.send_draft.
type Sent struct {
	ID       string `json:"id"`
	ThreadID string `json:"thread_id"`
}

func sendMessage(ctx context.Context, c gmailClient, in SendInput) (Sent, error) {
	request, recipients, err := in.message(ctx, c)
	if err != nil {
		return Sent{}, err
	}
	if recipients == 0 {
		return Sent{}, invalid(`gmail.send needs a recipient in "to", "cc" or "bcc".`)
	}
	sent, err := send(ctx, c.about("", ""), adds, c.service.Users.Messages.Send("me", request).Context(ctx).Do)
	if err != nil {
		return Sent{}, err
	}
	return Sent{sent.Id, sent.ThreadId}, nil
}

// message writes the email as Gmail takes it.
func (in SendInput) message(ctx context.Context, c gmailClient) (request *gmail.Message, recipients int, err error) {
	var m email
	request = &gmail.Message{}
	if in.InReplyTo != "" {
		original, err := in.answer(ctx, c)
		if err != nil {
			return nil, 0, err
		}
		// RFC 5322 §3.6.4
		id, earlier := header(original.Payload, "Message-ID"), cmp.Or(header(original.Payload, "References"), header(original.Payload, "In-Reply-To"))
		m.header("In-Reply-To", strings.Fields(id)...)
		m.header("References", strings.Fields(earlier+" "+id)...)
		request.ThreadId = original.ThreadId
	}
	if err := m.compose(in); err != nil {
		return nil, 0, err
	}
	request.Raw = base64.URLEncoding.EncodeToString(m.Bytes())
	return request, m.recipients, nil
}

// answer fetches the message being replied to, and takes the defaults from it.
func (in *SendInput) answer(ctx context.Context, c gmailClient) (*gmail.Message, error) {
	if err := cmp.Or(checkGmailID("in_reply_to", "message", in.InReplyTo), c.conn.Require(gmailHeaderScopes...)); err != nil {
		return nil, err
	}
	original, err := fetchHeaders(ctx, c, in.InReplyTo, "Message-ID", "References", "In-Reply-To", "Subject", "From", "Reply-To", "To")
	if err != nil {
		return nil, err
	}
	if in.To == nil {
		in.To = Addresses{replyAddress(original)}
	}
	if in.Subject == "" {
		in.Subject = strings.Join(strings.FieldsFunc(decodedHeader(original.Payload, "Subject"), breaksHeader), " ")
		if !strings.HasPrefix(strings.ToLower(in.Subject), "re:") {
			in.Subject = "Re: " + in.Subject
		}
	}
	return original, nil
}

// replyAddress is whom Gmail's own Reply writes to. A web form's notice is
// often from the account to itself, with the visitor in Reply-To.
func replyAddress(m *gmail.Message) string {
	has := func(label string) bool { return slices.Contains(m.LabelIds, label) }
	replyTo := header(m.Payload, "Reply-To")
	if has("DRAFT") || has("SENT") && (replyTo == "" || !has("INBOX")) {
		return header(m.Payload, "To")
	}
	return cmp.Or(replyTo, header(m.Payload, "From"))
}
