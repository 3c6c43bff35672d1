package api

import (
	"github.com/gofiber/fiber/v2"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/orgapp"
)

type appList struct {
	Apps          []orgapp.App `json:"apps"`
	NextPageToken string       `json:"next_page_token"`
}

func (a *API) listApps(c *fiber.Ctx, caller *access.Caller) error {
	apps, err := a.OrgApps.List(c.UserContext(), caller)
	if err != nil {
		return err
	}
	page, next, err := pageOf(c, apps, func(app orgapp.App) string { return app.Client })
	return respond(c, appList{page, next}, err)
}

func (a *API) putApp(c *fiber.Ctx, caller *access.Caller) error {
	var in orgapp.Credentials
	if err := decode(c, &in); err != nil {
		return err
	}
	app, err := a.OrgApps.Set(c.UserContext(), caller, c.Params("client"), in)
	return respond(c, app, err)
}

func (a *API) removeApp(c *fiber.Ctx, caller *access.Caller) error {
	app, err := a.OrgApps.Remove(c.UserContext(), caller, c.Params("client"))
	return respond(c, app, err)
}

func respond[T any](c *fiber.Ctx, reply T, err error) error {
	if err != nil {
		return err
	}
	return c.JSON(reply)
}
