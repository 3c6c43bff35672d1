package google

import (
	"context"
	"html"
	"regexp"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"
	"google.golang.org/api/gmail/v1"

	"github.com/grantd/grantd/internal/action"
)

var gmailAPI = api{set: "gmail", name: "Gmail", thing: "message", missing: reasonMessageNotFound}

type gmailClient = client[gmail.Service]

var messageID = regexp.MustCompile(`^\w{1,64}$`)

func gmailReadScopes() []string {
	return scopes("gmail.readonly", "gmail.modify", fullMail)
}

func gmailActions() action.Table {
	return action.Table{
		define(gmailAPI, gmail.NewService, action.Spec{
			ID: "gmail.list", Scopes: gmailReadScopes(), ReadOnly: true,
			Description: "List or search email, newest first, with each message's sender, subject and date.",
		}, listMessages),
		define(gmailAPI, gmail.NewService, action.Spec{
			ID: "gmail.read", Scopes: gmailReadScopes(), ReadOnly: true,
			Description: "Read an email's text, and list its attachments.",
		}, readMessage),
		define(gmailAPI, gmail.NewService, action.Spec{
			ID: "gmail.send", Scopes: append(scopes("gmail.send", "gmail.compose", "gmail.modify"), "https://mail.google.com/"), Destructive: true,
			Description: "Send an email or a reply from the connected account. It cannot be taken back.",
		}, sendMessage),
	}
}

// ListMessagesInput is the input of gmail.list.
type ListMessagesInput struct {
	Search    string `json:"search,omitempty" jsonschema:"A query as in Gmail's search box, such as from:ana@example.com is:unread."`
	Limit     int    `json:"limit,omitempty" jsonschema:"How many messages to return: 20 by default, at most 100."`
	PageToken string `json:"page_token,omitempty" jsonschema:"The next_page_token of the same request's previous page."`
}

// Messages is the output of gmail.list.
type Messages struct {
	Messages      []MessageSummary `json:"messages"`
	NextPageToken string           `json:"next_page_token" jsonschema:"Empty on the last page."`
}

// MessageSummary is an email without its body.
type MessageSummary struct {
	ID       string    `json:"id"`
	ThreadID string    `json:"thread_id"`
	From     string    `json:"from"`
	To       string    `json:"to"`
	Subject  string    `json:"subject"`
	Date     time.Time `json:"date" jsonschema:"When Gmail received it."`
	Snippet  string    `json:"snippet"`
	Labels   []string  `json:"labels" jsonschema:"Label ids, such as INBOX and UNREAD."`
}

func summaryOf(m *gmail.Message) MessageSummary {
	return MessageSummary{
		ID: m.Id, ThreadID: m.ThreadId, Date: time.UnixMilli(m.InternalDate).UTC(),
		From: decodedHeader(m.Payload, "From"), To: decodedHeader(m.Payload, "To"), Subject: decodedHeader(m.Payload, "Subject"),
		Snippet: html.UnescapeString(m.Snippet), Labels: append([]string{}, m.LabelIds...),
	}
}

func listMessages(ctx context.Context, c gmailClient, in ListMessagesInput) (Messages, error) {
	limit, err := pageSize(in.Limit, 20, 100)
	if err != nil {
		return Messages{}, err
	}
	page, err := send(ctx, c.session, reads, c.service.Users.Messages.List("me").
		Q(in.Search).MaxResults(int64(limit)).PageToken(in.PageToken).Context(ctx).Do)
	if err != nil {
		return Messages{}, err
	}
	// A list holds only ids. A few requests at a time stay clear of Gmail's limit on concurrent ones.
	summaries := make([]MessageSummary, len(page.Messages))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(5)
	for i, listed := range page.Messages {
		group.Go(func() error {
			m, err := fetchHeaders(ctx, c, orZero(listed).Id, "From", "To", "Subject")
			if err == nil {
				summaries[i] = summaryOf(m)
			} else if !hasReason(err, reasonMessageNotFound) { // deleted since it was listed
				return err
			}
			return nil
		})
	}
	err = group.Wait()
	return Messages{slices.DeleteFunc(summaries, func(m MessageSummary) bool { return m.ID == "" }), page.NextPageToken}, err
}

func fetchHeaders(ctx context.Context, c gmailClient, id string, names ...string) (*gmail.Message, error) {
	return send(ctx, c.session, reads, c.service.Users.Messages.Get("me", id).Format("metadata").MetadataHeaders(names...).Context(ctx).Do)
}

func checkMessageID(field, id string) error {
	if !messageID.MatchString(id) {
		return invalid("%q must be a message's id, as gmail.list gives it.", field)
	}
	return nil
}
