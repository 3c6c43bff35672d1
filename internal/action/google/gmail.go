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

var gmailID = regexp.MustCompile(`^[\w-]{1,64}$`)

var (
	gmailReadScopes = scopes("gmail.readonly", "gmail.modify", fullMail, "gmail.messages.readonly", "gmail.messages")
	// These give a message's headers, but no body and no search.
	gmailHeaderScopes = slices.Concat(gmailReadScopes, scopes("gmail.metadata"))
)

func gmailActions() action.Table {
	compose := scopes("gmail.compose", "gmail.modify", fullMail)
	return action.Table{
		define(gmailAPI, gmail.NewService, action.Spec{
			ID: "gmail.list", Scopes: gmailHeaderScopes, ReadOnly: true,
			Description: "List or search email, newest first, with each message's sender, subject and date.",
		}, listMessages),
		define(gmailAPI, gmail.NewService, action.Spec{
			ID: "gmail.read", Scopes: gmailReadScopes, ReadOnly: true,
			Description: "Read an email's text, and list its attachments.",
		}, readMessage),
		define(gmailAPI, gmail.NewService, action.Spec{
			ID: "gmail.thread", Scopes: gmailReadScopes, ReadOnly: true,
			Description: "Read every email of a conversation, oldest first.",
		}, readThread),
		define(gmailAPI, gmail.NewService, action.Spec{
			ID: "gmail.attachment", Scopes: gmailReadScopes, ReadOnly: true,
			Description: "Get the content of one of an email's attachments.",
		}, readAttachment),
		define(gmailAPI, gmail.NewService, action.Spec{
			ID: "gmail.send", Scopes: slices.Concat(scopes("gmail.send"), compose, scopes("gmail.send.self")), Destructive: true,
			Description: "Send an email or a reply from the connected account, with any attachments. It cannot be taken back.",
		}, sendMessage),
		define(gmailAPI, gmail.NewService, action.Spec{
			ID: "gmail.create_draft", Scopes: slices.Concat(compose, scopes("gmail.drafts", "gmail.drafts.create")),
			Description: "Save an email or a reply as a draft, for a person to look over. Nothing is sent.",
		}, createDraft),
		define(gmailAPI, gmail.NewService, action.Spec{
			ID: "gmail.list_drafts", Scopes: slices.Concat(scopes("gmail.readonly"), compose, scopes("gmail.drafts", "gmail.drafts.readonly")), ReadOnly: true,
			Description: "List or search drafts, with each one's recipients and subject.",
		}, listDrafts),
		define(gmailAPI, gmail.NewService, action.Spec{
			ID: "gmail.send_draft", Scopes: compose, Destructive: true,
			Description: "Send a draft as it now stands. It cannot be taken back.",
		}, sendDraft),
		define(gmailAPI, gmail.NewService, action.Spec{
			ID: "gmail.delete_draft", Scopes: slices.Concat(compose, scopes("gmail.drafts")), Destructive: true,
			Description: "Delete a draft for good.",
		}, deleteDraft),
		define(gmailAPI, gmail.NewService, action.Spec{
			ID: "gmail.list_labels", Scopes: scopes("gmail.readonly", "gmail.modify", fullMail, "gmail.labels", "gmail.labels.readonly", "gmail.metadata"), ReadOnly: true,
			Description: "List the mailbox's labels, with their ids.",
		}, listLabels),
		define(gmailAPI, gmail.NewService, action.Spec{
			ID: "gmail.label", Scopes: scopes("gmail.modify", fullMail), Destructive: true, Idempotent: true,
			Description: "Add labels to an email or a conversation, or remove them. Remove INBOX to archive it, and UNREAD to mark it read.",
		}, changeLabels),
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
	call := c.service.Users.Messages.List("me").MaxResults(int64(limit)).PageToken(in.PageToken).Context(ctx)
	if in.Search != "" {
		if err := c.conn.Require(gmailReadScopes...); err != nil {
			return Messages{}, err
		}
		call.Q(in.Search)
	}
	page, err := send(ctx, c.about("", ""), reads, call.Do)
	if err != nil {
		return Messages{}, err
	}
	summaries, err := fetchEach(ctx, page.Messages, func(ctx context.Context, listed *gmail.Message) (MessageSummary, error) {
		m, err := fetchHeaders(ctx, c, listed.Id, "From", "To", "Subject")
		return summaryOf(orZero(m)), err
	})
	return Messages{summaries, page.NextPageToken}, err
}

// fetchEach completes a list, which holds only ids, and leaves out what was deleted since.
func fetchEach[Listed, Out any](ctx context.Context, list []*Listed, fetch func(context.Context, *Listed) (Out, error)) ([]Out, error) {
	fetched := make([]*Out, len(list))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(5) // clear of Gmail's limit on concurrent requests
	for i, listed := range list {
		group.Go(func() error {
			out, err := fetch(ctx, orZero(listed))
			if err == nil {
				fetched[i] = &out
			} else if !hasReason(err, reasonMessageNotFound) {
				return err
			}
			return nil
		})
	}
	err := group.Wait()
	found := []Out{}
	for _, out := range fetched {
		if out != nil {
			found = append(found, *out)
		}
	}
	return found, err
}

func fetchHeaders(ctx context.Context, c gmailClient, id string, names ...string) (*gmail.Message, error) {
	return send(ctx, c.using(gmailAPI, gmailHeaderScopes), reads, c.service.Users.Messages.Get("me", id).Format("metadata").MetadataHeaders(names...).Context(ctx).Do)
}

func checkGmailID(field, thing, id string) error {
	if gmailID.MatchString(id) {
		return nil
	}
	source := "gmail.list"
	if thing == "draft" {
		source = "gmail.list_drafts"
	}
	return invalid("%q must be a %s's id, as %s gives it.", field, thing, source)
}
