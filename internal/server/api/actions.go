package api

import (
	"github.com/gofiber/fiber/v2"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/action"
	"github.com/grantd/grantd/internal/action/google"
	"github.com/grantd/grantd/internal/remote"
	"github.com/grantd/grantd/internal/server"
)

type actionInfo struct {
	ID           string   `json:"id"`
	Description  string   `json:"description"`
	Scopes       []string `json:"scopes"`
	ReadOnly     bool     `json:"read_only"`
	Destructive  bool     `json:"destructive"`
	Idempotent   bool     `json:"idempotent"`
	InputSchema  any      `json:"input_schema"`
	OutputSchema any      `json:"output_schema"`
}

type actionList struct {
	Actions       []actionInfo `json:"actions"`
	NextPageToken string       `json:"next_page_token"`
}

func (a *API) listActions(c *fiber.Ctx, caller *access.Caller) error {
	if err := caller.Check("", access.List...); err != nil {
		return a.Trail.Refuse(caller, "", err)
	}
	return sendActions(c, a.Actions.Table().Allowed(caller.Rules))
}

func (a *API) listOffered(c *fiber.Ctx, caller *access.Caller) error {
	ctx, name := server.CallerContext(c), c.Params("name")
	if err := a.Grants.CheckAccess(caller, name, access.List...); err != nil {
		return err
	}
	g, err := a.Grants.Load(ctx, caller, name)
	if err != nil {
		return err
	}
	offered, err := a.Actions.Offered(ctx, caller, new(a.Credentials.Of(caller, g.Grant)), g.Manifest, remote.UntilListed)
	if err != nil {
		return err
	}
	return sendActions(c, offered)
}

func sendActions(c *fiber.Ctx, actions action.Table) error {
	page, next, err := pageOf(c, actions, func(listed *action.Action) string { return listed.ID })
	if err != nil {
		return err
	}
	list := actionList{Actions: make([]actionInfo, len(page)), NextPageToken: next}
	for i, listed := range page {
		list.Actions[i] = actionInfo{
			ID: listed.ID, Description: listed.Description, Scopes: listed.Scopes,
			ReadOnly: listed.ReadOnly, Destructive: listed.Destructive, Idempotent: listed.Idempotent,
		}
		if info := &list.Actions[i]; listed.Tool == nil {
			info.InputSchema, info.OutputSchema = listed.InputSchema(), listed.OutputSchema()
		} else if info.InputSchema, info.OutputSchema = listed.Tool.InputSchema, listed.Tool.OutputSchema; listed.Tool.OutputSchema == nil {
			info.OutputSchema = struct{}{}
		}
	}
	return c.JSON(list)
}

func (a *API) runAction(c *fiber.Ctx, caller *access.Caller) error {
	input, err := jsonBody(c)
	if err != nil {
		return err
	}
	output, err := a.Actions.Run(server.CallerContext(c), caller, c.Params("name"), c.Params("action"), input)
	if err != nil {
		return err
	}
	return c.JSON(output)
}

func (a *API) getSettings(c *fiber.Ctx, caller *access.Caller) error {
	var settings google.Defaults
	if err := a.Credentials.Settings(c.UserContext(), caller, c.Params("name"), &settings); err != nil {
		return err
	}
	return c.JSON(settings)
}

func (a *API) putSettings(c *fiber.Ctx, caller *access.Caller) error {
	var settings google.Defaults
	if err := decode(c, &settings); err != nil {
		return err
	}
	settings, err := google.SetDefaults(c.UserContext(), a.Credentials, a.Actions, caller, c.Params("name"), settings)
	if err != nil {
		return err
	}
	return c.JSON(settings)
}
