package google

import (
	"context"
	"slices"
	"strings"

	"google.golang.org/api/gmail/v1"
)

// Labels is the output of gmail.list_labels.
type Labels struct {
	Labels []Label `json:"labels"`
}

// Label is one of a mailbox's labels.
type Label struct {
	ID     string `json:"id" jsonschema:"As a message's labels have it."`
	Name   string `json:"name"`
	System bool   `json:"system" jsonschema:"It is one of Gmail's own, such as INBOX."`
}

func listLabels(ctx context.Context, c gmailClient, _ struct{}) (Labels, error) {
	found, err := send(ctx, c.about("", ""), reads, c.service.Users.Labels.List("me").Context(ctx).Do)
	out := Labels{[]Label{}}
	for _, label := range orZero(found).Labels {
		label = orZero(label)
		out.Labels = append(out.Labels, Label{label.Id, label.Name, label.Type == "system"})
	}
	return out, err
}

// id takes a label's id or its name, in which Gmail ignores capitals. It is "" for neither.
func (l Labels) id(text string) string {
	text = strings.TrimSpace(text)
	for _, matches := range []func(Label) bool{
		func(label Label) bool { return label.ID == text },
		func(label Label) bool { return strings.EqualFold(label.Name, text) },
	} {
		if i := slices.IndexFunc(l.Labels, matches); i >= 0 {
			return l.Labels[i].ID
		}
	}
	return ""
}

// LabelInput is the input of gmail.label.
type LabelInput struct {
	MessageID string   `json:"message_id,omitempty" jsonschema:"The message to change. Give this or thread_id."`
	ThreadID  string   `json:"thread_id,omitempty" jsonschema:"The conversation to change, with all its messages."`
	Add       []string `json:"add,omitempty" jsonschema:"The labels to add, by name or id, such as Invoices, STARRED or TRASH."`
	Remove    []string `json:"remove,omitempty" jsonschema:"The labels to remove, such as INBOX or UNREAD."`
	Create    bool     `json:"create,omitempty" jsonschema:"Make the labels in add that do not exist yet, rather than refuse."`
}

// Labelled is the output of gmail.label.
type Labelled struct {
	ThreadID string   `json:"thread_id"`
	Labels   []string `json:"labels" jsonschema:"The ids of the labels that the message, or any in the conversation, now has."`
}

// check refuses before any label is made.
func (in LabelInput) check(known Labels) error {
	for i, name := range slices.Concat(in.Add, in.Remove) {
		adding, id := i < len(in.Add), known.id(name)
		switch {
		case id == "" && (!adding || !in.Create || strings.TrimSpace(name) == ""):
			var names []string
			for _, label := range known.Labels {
				names = append(names, label.Name)
			}
			return rejected(reasonLabelNotFound, `The mailbox has no label %.100q, and nothing was changed. It has %s. "create" makes one that is to be added.`, name, quotedList(names))
		case adding && slices.ContainsFunc(in.Remove, func(other string) bool { return id != "" && known.id(other) == id }):
			return invalid(`%.100q is in both "add" and "remove".`, name)
		}
	}
	return nil
}

func changeLabels(ctx context.Context, c gmailClient, in LabelInput) (Labelled, error) {
	thing := "message"
	if in.ThreadID != "" {
		thing = "thread"
	}
	switch changes := len(in.Add) + len(in.Remove); {
	case (in.MessageID == "") == (in.ThreadID == ""):
		return Labelled{}, invalid(`gmail.label needs "message_id" or "thread_id", and not both.`)
	case changes == 0 || changes > 100:
		return Labelled{}, invalid(`gmail.label needs from 1 to 100 labels in "add" and "remove".`)
	}
	if err := checkGmailID(thing+"_id", thing, in.MessageID+in.ThreadID); err != nil {
		return Labelled{}, err
	}
	ids, err := in.resolve(ctx, c)
	if err != nil {
		return Labelled{}, err
	}
	add, remove := ids[:len(in.Add)], ids[len(in.Add):]
	if in.MessageID != "" {
		m, err := send(ctx, c.session, overwrites,
			c.service.Users.Messages.Modify("me", in.MessageID, &gmail.ModifyMessageRequest{AddLabelIds: add, RemoveLabelIds: remove}).Context(ctx).Do)
		return labelsOf(orZero(m).ThreadId, m), err
	}
	thread, err := send(ctx, c.about(thing, reasonMessageNotFound), overwrites,
		c.service.Users.Threads.Modify("me", in.ThreadID, &gmail.ModifyThreadRequest{AddLabelIds: add, RemoveLabelIds: remove}).Context(ctx).Do)
	return labelsOf(in.ThreadID, orZero(thread).Messages...), err
}

// resolve is the ids of the labels to add, and then of those to remove.
func (in LabelInput) resolve(ctx context.Context, c gmailClient) (ids []string, err error) {
	known, err := listLabels(ctx, c, struct{}{})
	if err != nil {
		return nil, err
	}
	if err := in.check(known); err != nil {
		return nil, err
	}
	for _, name := range slices.Concat(in.Add, in.Remove) {
		if known.id(name) == "" {
			// Names are unique, so a repeat or a parallel step makes no second label; it is refused.
			_, refusal := send(ctx, c.about("", ""), overwrites, c.service.Users.Labels.Create("me", &gmail.Label{Name: strings.TrimSpace(name)}).Context(ctx).Do)
			if known, err = listLabels(ctx, c, struct{}{}); err != nil {
				return nil, err
			}
			if known.id(name) == "" && refusal != nil {
				return nil, refusal
			}
		}
		ids = append(ids, known.id(name))
	}
	return ids, nil
}

func labelsOf(threadID string, messages ...*gmail.Message) Labelled {
	out := Labelled{threadID, []string{}}
	for _, m := range messages {
		out.Labels = append(out.Labels, orZero(m).LabelIds...)
	}
	slices.Sort(out.Labels)
	out.Labels = slices.Compact(out.Labels)
	return out
}
