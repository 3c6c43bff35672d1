package google

import (
	"context"

	"google.golang.org/api/gmail/v1"
	"google.golang.org/api/googleapi"
)

// SavedDraft is the output of gmail.create_draft.
type SavedDraft struct {
	DraftID   string `json:"draft_id"`
	MessageID string `json:"message_id" jsonschema:"For gmail.read. It changes whenever the draft is edited."`
	ThreadID  string `json:"thread_id"`
}

func createDraft(ctx context.Context, c gmailClient, in SendInput) (SavedDraft, error) {
	message, _, err := in.message(ctx, c)
	if err != nil {
		return SavedDraft{}, err
	}
	saved, err := send(ctx, c.about("", ""), adds, c.service.Users.Drafts.Create("me", &gmail.Draft{Message: message}).Context(ctx).Do)
	if err != nil {
		return SavedDraft{}, err
	}
	return SavedDraft{saved.Id, orZero(saved.Message).Id, orZero(saved.Message).ThreadId}, nil
}

// Drafts is the output of gmail.list_drafts.
type Drafts struct {
	Drafts        []Draft `json:"drafts"`
	NextPageToken string  `json:"next_page_token" jsonschema:"Empty on the last page."`
}

// Draft is an unsent email without its body.
type Draft struct {
	DraftID string `json:"draft_id"`
	MessageSummary
}

func listDrafts(ctx context.Context, c gmailClient, in ListMessagesInput) (Drafts, error) {
	limit, err := pageSize(in.Limit, 20, 100)
	if err != nil {
		return Drafts{}, err
	}
	page, err := send(ctx, c.about("", ""), reads, c.service.Users.Drafts.List("me").Q(in.Search).MaxResults(int64(limit)).PageToken(in.PageToken).Context(ctx).Do)
	if err != nil {
		return Drafts{}, err
	}
	drafts, err := fetchEach(ctx, page.Drafts, func(ctx context.Context, listed *gmail.Draft) (Draft, error) {
		found, err := send(ctx, c.session, reads, c.service.Users.Drafts.Get("me", listed.Id).Format("metadata").Context(ctx).Do)
		return Draft{listed.Id, summaryOf(orZero(orZero(found).Message))}, err
	})
	return Drafts{drafts, page.NextPageToken}, err
}

// DraftRef is the input of gmail.send_draft, and the input and output of gmail.delete_draft.
type DraftRef struct {
	DraftID string `json:"draft_id" jsonschema:"The draft's id, from gmail.create_draft or gmail.list_drafts."`
}

func sendDraft(ctx context.Context, c gmailClient, in DraftRef) (Sent, error) {
	if err := checkGmailID("draft_id", "draft", in.DraftID); err != nil {
		return Sent{}, err
	}
	sent, err := send(ctx, c.about("draft", reasonMessageNotFound), adds, c.service.Users.Drafts.Send("me", &gmail.Draft{Id: in.DraftID}).Context(ctx).Do)
	return Sent{orZero(sent).Id, orZero(sent).ThreadId}, err
}

// deleteDraft is never repeated: a second try could not tell a deleted draft from one that was sent.
func deleteDraft(ctx context.Context, c gmailClient, in DraftRef) (DraftRef, error) {
	if err := checkGmailID("draft_id", "draft", in.DraftID); err != nil {
		return DraftRef{}, err
	}
	return send(ctx, c.about("draft", reasonMessageNotFound), adds, func(...googleapi.CallOption) (DraftRef, error) {
		return in, c.service.Users.Drafts.Delete("me", in.DraftID).Context(ctx).Do()
	})
}
