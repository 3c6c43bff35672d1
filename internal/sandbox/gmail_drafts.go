package sandbox

import (
	"cmp"
	"net/http"
	"slices"
)

type draft struct {
	ID      string  `json:"id"`
	Message message `json:"message"`
}

func (a *account) draft(id string) *message {
	if i := slices.IndexFunc(a.drafts, func(m *message) bool { return m.draftID == id }); i >= 0 {
		return a.drafts[i]
	}
	return nil
}

func listDrafts(c *call) reply {
	var found []draft
	for _, m := range c.account.drafts {
		if m.matches(c.query.Get("q")) {
			found = append(found, draft{m.draftID, message{ID: m.ID, ThreadID: m.ThreadID}})
		}
	}
	drafts, next, valid := page(c, paging{"maxResults", 100, 500, 500}, found)
	if !valid {
		return badPage()
	}
	return ok(struct {
		Drafts        []draft `json:"drafts,omitempty"`
		NextPageToken string  `json:"nextPageToken,omitempty"`
	}{drafts, next})
}

func getDraft(c *call) reply {
	m := c.account.draft(c.PathValue("id"))
	if m == nil {
		return entityNotFound()
	}
	out, refusal := c.inFormat(*m)
	return *cmp.Or(refusal, new(ok(draft{m.draftID, out})))
}

func createDraft(c *call) reply {
	var in struct {
		Message rawMessage `json:"message"`
	}
	if refusal := c.decode(&in); refusal != nil {
		return *refusal
	}
	m, refusal := in.Message.parse(c.account, "DRAFT")
	if refusal != nil {
		return *refusal
	}
	m.draftID = randomID("r-")
	c.account.drafts = slices.Insert(c.account.drafts, 0, m)
	return ok(draft{m.draftID, m.stub()})
}

func sendDraft(c *call) reply {
	var in struct {
		ID string `json:"id"`
	}
	if refusal := c.decode(&in); refusal != nil {
		return *refusal
	}
	if m := c.account.draft(in.ID); m != nil {
		return c.account.send(m)
	}
	return entityNotFound()
}

func deleteDraft(c *call) reply {
	m := c.account.draft(c.PathValue("id"))
	if m == nil {
		return entityNotFound()
	}
	c.account.drafts = slices.DeleteFunc(c.account.drafts, func(other *message) bool { return other == m })
	return reply{status: http.StatusNoContent}
}
