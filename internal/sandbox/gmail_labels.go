package sandbox

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strings"
)

type label struct {
	ID   string `json:"id"`
	Name string `json:"name"`
	Type string `json:"type"`
}

func (a *account) allLabels() (all []label) {
	for name := range strings.FieldsSeq("INBOX SENT DRAFT UNREAD STARRED IMPORTANT SPAM TRASH") {
		all = append(all, label{name, name, "system"})
	}
	return append(all, a.labels...)
}

func listLabels(c *call) reply { return ok(object{"labels": c.account.allLabels()}) }

func createLabel(c *call) reply {
	var in label
	if refusal := c.decode(&in); refusal != nil {
		return *refusal
	}
	if slices.ContainsFunc(c.account.allLabels(), func(l label) bool { return strings.EqualFold(l.Name, in.Name) }) {
		return apiError(http.StatusConflict, "aborted", "Label name exists or conflicts")
	}
	in.ID, in.Type = fmt.Sprintf("Label_%d", len(c.account.labels)+1), "user"
	c.account.labels = append(c.account.labels, in)
	return ok(in)
}

// relabel takes labels by id only.
func relabel(c *call, messages ...*message) (refusal *reply) {
	var in struct {
		Add    []string `json:"addLabelIds"`
		Remove []string `json:"removeLabelIds"`
	}
	if refusal := c.decode(&in); refusal != nil {
		return refusal
	}
	changed := slices.Concat(in.Add, in.Remove)
	for _, id := range changed {
		if id == "SENT" || id == "DRAFT" || !slices.ContainsFunc(c.account.allLabels(), func(l label) bool { return l.ID == id }) {
			return new(apiError(http.StatusBadRequest, "invalidArgument", "Invalid label: %s", id))
		}
	}
	for _, m := range messages {
		m.Labels = append(slices.DeleteFunc(m.Labels, func(id string) bool { return slices.Contains(changed, id) }), in.Add...)
	}
	return nil
}

func modifyMessage(c *call, m *message) reply {
	refusal := relabel(c, m)
	return *cmp.Or(refusal, new(ok(m.stub())))
}

func modifyThread(c *call, messages []*message) reply {
	if refusal := relabel(c, messages...); refusal != nil {
		return *refusal
	}
	out := thread{ID: c.PathValue("id")}
	for _, m := range messages {
		out.Messages = append(out.Messages, m.stub())
	}
	return ok(out)
}
