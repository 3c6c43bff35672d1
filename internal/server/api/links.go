package api

import (
	"github.com/gofiber/fiber/v2"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/consent"
)

func (a *API) createLink(c *fiber.Ctx, caller *access.Caller) error {
	var req consent.LinkRequest
	if err := decode(c, &req); err != nil {
		return err
	}
	link, err := a.Consents.CreateLink(c.UserContext(), caller, req)
	if err != nil {
		return err
	}
	return c.Status(fiber.StatusCreated).JSON(link)
}

func (a *API) confirmLink(c *fiber.Ctx, caller *access.Caller) error {
	var said consent.Confirmation
	if err := decode(c, &said); err != nil {
		return err
	}
	g, err := a.Consents.ConfirmLink(c.UserContext(), caller, c.Params("id"), said)
	if err != nil {
		return err
	}
	return c.JSON(a.Credentials.Of(caller, g))
}
