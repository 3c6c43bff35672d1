package api

import (
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/org"
)

type orgRequest struct {
	Slug string `json:"slug"`
	Name string `json:"name,omitempty"`
}

type orgReply struct {
	ID        string    `json:"id"`
	Slug      string    `json:"slug"`
	Name      string    `json:"name"`
	CreatedAt time.Time `json:"created_at"`
}

type orgList struct {
	Orgs          []orgReply `json:"orgs"`
	NextPageToken string     `json:"next_page_token"`
}

func showOrg(o *org.Org) orgReply {
	return orgReply{o.ID, o.Slug, o.Name, o.CreatedAt.UTC().Truncate(time.Millisecond)}
}

func (a *API) createOrg(c *fiber.Ctx, caller *access.Caller) error {
	var req orgRequest
	if err := decode(c, &req); err != nil {
		return err
	}
	created, err := a.Orgs.Create(c.UserContext(), caller.Actor, req.Slug, req.Name)
	if err != nil {
		return err
	}
	return c.Status(fiber.StatusCreated).JSON(showOrg(created))
}

func (a *API) listOrgs(c *fiber.Ctx, _ *access.Caller) error {
	after, limit, err := paging(c)
	if err != nil {
		return err
	}
	orgs, next, err := a.Orgs.List(c.UserContext(), after, limit)
	if err != nil {
		return err
	}
	list := orgList{Orgs: make([]orgReply, len(orgs)), NextPageToken: next}
	for i := range orgs {
		list.Orgs[i] = showOrg(&orgs[i])
	}
	return c.JSON(list)
}
