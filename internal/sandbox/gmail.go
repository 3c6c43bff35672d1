package sandbox

import (
	"cmp"
	"encoding/base64"
	"net/http"
	"net/mail"
	"slices"
	"strings"
	"time"
)

func (s *Sandbox) routeGmail() {
	const me = "/gmail/v1/users/me"
	with := func(scopes ...string) []string { return append(scopes, "gmail.modify") }
	read := []string{"gmail.readonly", "gmail.messages", "gmail.messages.readonly"}
	headers := with(append(read, "gmail.metadata")...)
	modify := with("gmail.messages", "gmail.messages.delete", "gmail.messages.modify")
	readDrafts := with("gmail.compose", "gmail.drafts", "gmail.drafts.readonly", "gmail.readonly")
	for pattern, m := range map[string]method{
		"GET /messages":                         {"gmail.messages.list", headers, listMessages},
		"GET /messages/{id}":                    {"gmail.messages.get", headers, withMessage(getMessage)},
		"GET /messages/{id}/attachments/{part}": {"gmail.attachments.get", with(read...), withMessage(getAttachment)},
		"POST /messages/send":                   {"gmail.messages.send", with("gmail.send", "gmail.send.self", "gmail.compose"), sendMessage},
		"POST /messages/{id}/modify":            {"gmail.messages.modify", modify, withMessage(modifyMessage)},
		"GET /threads/{id}":                     {"gmail.threads.get", headers, withThread(getThread)},
		"POST /threads/{id}/modify":             {"gmail.threads.modify", modify, withThread(modifyThread)},
		"GET /labels":                           {"gmail.labels.list", with("gmail.labels", "gmail.labels.readonly", "gmail.metadata", "gmail.readonly"), listLabels},
		"POST /labels":                          {"gmail.labels.create", with("gmail.labels", "gmail.labels.create"), createLabel},
		"GET /drafts":                           {"gmail.drafts.list", readDrafts, listDrafts},
		"GET /drafts/{id}":                      {"gmail.drafts.get", readDrafts, getDraft},
		"POST /drafts":                          {"gmail.drafts.create", with("gmail.compose", "gmail.drafts", "gmail.drafts.create"), createDraft},
		"POST /drafts/send":                     {"gmail.drafts.send", with("gmail.compose"), sendDraft},
		"DELETE /drafts/{id}":                   {"gmail.drafts.delete", with("gmail.compose", "gmail.drafts"), deleteDraft},
	} {
		s.route(strings.Replace(pattern, " ", " "+me, 1), m)
	}
}

// headersOnly reports whether gmail.metadata is all that lets the token read.
func (c *call) headersOnly() bool {
	return c.has("gmail.metadata") && !c.has("gmail.readonly", "gmail.modify", "gmail.messages", "gmail.messages.readonly")
}

func entityNotFound() reply {
	return apiError(http.StatusNotFound, "notFound", "Requested entity was not found.")
}

func listMessages(c *call) reply {
	if c.query.Has("q") && c.headersOnly() {
		return apiError(http.StatusForbidden, "forbidden", "Metadata scope does not support 'q' parameter")
	}
	var found []message
	for _, m := range c.account.mailbox {
		if m.matches(c.query.Get("q")) {
			found = append(found, message{ID: m.ID, ThreadID: m.ThreadID})
		}
	}
	messages, next, valid := page(c, paging{"maxResults", 100, 500, 500}, found)
	if !valid {
		return badPage()
	}
	return ok(struct {
		Messages      []message `json:"messages,omitempty"`
		NextPageToken string    `json:"nextPageToken,omitempty"`
		Estimate      int       `json:"resultSizeEstimate"`
	}{messages, next, len(found)})
}

func withMessage(run func(*call, *message) reply) func(*call) reply {
	return func(c *call) reply {
		for _, m := range slices.Concat(c.account.mailbox, c.account.drafts) {
			if m.ID == c.PathValue("id") {
				return run(c, m)
			}
		}
		return entityNotFound()
	}
}

// withThread runs a method on a thread's messages, oldest first.
func withThread(run func(*call, []*message) reply) func(*call) reply {
	return func(c *call) reply {
		thread := slices.DeleteFunc(slices.Concat(c.account.drafts, c.account.mailbox), func(m *message) bool { return m.ThreadID != c.PathValue("id") })
		if slices.Reverse(thread); len(thread) == 0 {
			return entityNotFound()
		}
		return run(c, thread)
	}
}

// inFormat is a message as the call's format has it.
func (c *call) inFormat(m message) (_ message, refusal *reply) {
	switch c.query.Get("format") {
	case "", "full":
		if c.headersOnly() {
			return m, new(apiError(http.StatusForbidden, "forbidden", "Metadata scope doesn't allow format FULL"))
		}
		m.Payload = m.Payload.withNewIDs()
	case "minimal":
		m.Payload = nil
	case "metadata":
		wanted := c.query["metadataHeaders"]
		m.Payload = &part{MimeType: m.Payload.MimeType, Headers: slices.DeleteFunc(slices.Clone(m.Payload.Headers), func(h partHeader) bool {
			return wanted != nil && !slices.ContainsFunc(wanted, func(name string) bool { return strings.EqualFold(name, h.Name) })
		})}
	default:
		return m, new(badRequest("Invalid value at 'format'."))
	}
	return m, nil
}

func getMessage(c *call, m *message) reply {
	out, refusal := c.inFormat(*m)
	return *cmp.Or(refusal, new(ok(out)))
}

type thread struct {
	ID       string    `json:"id"`
	Messages []message `json:"messages"`
}

func getThread(c *call, messages []*message) reply {
	out := thread{ID: c.PathValue("id")}
	for _, m := range messages {
		formatted, refusal := c.inFormat(*m)
		if refusal != nil {
			return *refusal
		}
		out.Messages = append(out.Messages, formatted)
	}
	return ok(out)
}

func getAttachment(c *call, m *message) reply {
	id, _, _ := strings.Cut(c.PathValue("part"), "_")
	if body, found := m.detached[id]; found {
		return ok(body)
	}
	return apiError(http.StatusBadRequest, "invalidArgument", "Invalid attachment token")
}

// stub is the little that Gmail says of a message that it has stored or changed.
func (m *message) stub() message { return message{ID: m.ID, ThreadID: m.ThreadID, Labels: m.Labels} }

type rawMessage struct {
	Raw      string `json:"raw"`
	ThreadID string `json:"threadId"`
}

// parse gives the message its sender and an id, and a place in its thread if it has earned one.
func (in rawMessage) parse(a *account, label string) (*message, *reply) {
	raw, err := base64.RawURLEncoding.DecodeString(strings.TrimRight(in.Raw, "="))
	if err != nil {
		return nil, new(badRequest("Invalid value at 'message.raw' (TYPE_BYTES), Base64 decoding failed"))
	}
	id := newMessageID()
	m, err := parseMessage(id, "From: "+a.Email+"\r\nMessage-ID: <"+id+"@mail.example>\r\n"+string(raw), time.Now(), label)
	if err != nil {
		return nil, new(apiError(http.StatusBadRequest, "invalidArgument", "The message is not valid RFC 2822."))
	}
	for _, earlier := range a.mailbox {
		if earlier.ThreadID == in.ThreadID && m.repliesTo(earlier) {
			m.ThreadID = in.ThreadID
		}
	}
	return m, nil
}

func newMessageID() string { return strings.ToLower(randomID(""))[:16] }

func sendMessage(c *call) reply {
	var in rawMessage
	if refusal := c.decode(&in); refusal != nil {
		return *refusal
	}
	m, refusal := in.parse(c.account, "SENT")
	if refusal != nil {
		return *refusal
	}
	return c.account.send(m)
}

func (a *account) send(m *message) reply {
	if _, err := mail.ParseAddressList(cmp.Or(m.header.Get("To"), m.header.Get("Cc"), m.header.Get("Bcc"))); err != nil {
		return apiError(http.StatusBadRequest, "invalidArgument", "Recipient address required")
	}
	m.Labels = []string{"SENT"}
	a.mailbox = slices.Insert(a.mailbox, 0, m)
	a.drafts = slices.DeleteFunc(a.drafts, func(draft *message) bool { return draft == m })
	return ok(m.stub())
}

func (m *message) repliesTo(earlier *message) bool {
	id := earlier.header.Get("Message-ID")
	return m.header.Get("In-Reply-To") == id && strings.Contains(m.header.Get("References"), id) &&
		strings.TrimPrefix(m.decoded("Subject"), "Re: ") == strings.TrimPrefix(earlier.decoded("Subject"), "Re: ")
}

// Sent returns the messages that an account has sent, newest first, as RFC 2822 text.
func (s *Sandbox) Sent(email string) (raw []string) {
	defer s.lock()()
	for _, m := range s.account(email).mailbox {
		if slices.Contains(m.Labels, "SENT") {
			raw = append(raw, m.raw)
		}
	}
	return raw
}

// Deliver puts RFC 2822 text in an account's inbox, and returns its id.
func (s *Sandbox) Deliver(email, raw string) (string, error) {
	defer s.lock()()
	m, err := parseMessage(newMessageID(), raw, time.Now(), "INBOX", "UNREAD")
	if err != nil {
		return "", err
	}
	a := s.account(email)
	a.mailbox = slices.Insert(a.mailbox, 0, m)
	return m.ID, nil
}
