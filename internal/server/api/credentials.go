package api

import (
	"context"
	"math"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/internal/credential"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/refresh"
)

func (a *API) fetch(c *fiber.Ctx, caller *access.Caller) error {
	var want refresh.Want
	if query := c.Request().URI().QueryArgs(); query.Len() > 0 {
		seconds, err := wholeNumber(c, "min_ttl", 0, 0, math.MaxInt32)
		if err != nil {
			return err
		}
		want.MinTTL = time.Duration(seconds) * time.Second
		for _, scopes := range query.PeekMulti("scope") {
			want.Scopes = append(want.Scopes, strings.Fields(string(scopes))...)
		}
	}
	token, err := a.Credentials.Fetch(context.Background(), caller, c.Params("name"), want)
	return sendToken(c, token, err)
}

type refreshRequest struct {
	RejectedToken string `json:"rejected_token,omitempty"`
}

func (a *API) refresh(c *fiber.Ctx, caller *access.Caller) error {
	var req refreshRequest
	if err := decode(c, &req); err != nil {
		return err
	}
	token, err := a.Credentials.Refresh(c.UserContext(), caller, c.Params("name"), req.RejectedToken)
	return sendToken(c, token, err)
}

func sendToken(c *fiber.Ctx, json string, err error) error {
	if err != nil {
		return err
	}
	c.Response().Header.SetContentType(fiber.MIMEApplicationJSON)
	return c.SendString(json)
}

type credentialList struct {
	Credentials   []credential.Credential `json:"credentials"`
	NextPageToken string                  `json:"next_page_token"`
}

func (a *API) listCredentials(c *fiber.Ctx, caller *access.Caller) error {
	token, limit, err := paging(c)
	if err != nil {
		return err
	}
	include := c.Query("include")
	if include != "" && include != "revoked" {
		return problem.New(problem.InvalidRequest, "include takes only the value revoked.")
	}
	list, next, err := a.Credentials.List(c.UserContext(), caller, credential.Page{Revoked: include != "", Token: token, Limit: limit})
	if err != nil {
		return err
	}
	return c.JSON(credentialList{list, next})
}

func (a *API) importGrant(c *fiber.Ctx, caller *access.Caller) error {
	var in connect.Import
	if err := decode(c, &in); err != nil {
		return err
	}
	g, err := a.Connector.Import(c.UserContext(), caller, c.Params("name"), in)
	if err != nil {
		return err
	}
	return c.JSON(a.Credentials.Of(caller, g))
}

func (a *API) check(c *fiber.Ctx, caller *access.Caller) error {
	result, err := a.Checker.Check(c.UserContext(), caller, c.Params("name"))
	return respond(c, result, err)
}

func (a *API) disconnect(c *fiber.Ctx, caller *access.Caller) error {
	if err := a.Revoker.Disconnect(c.UserContext(), caller, c.Params("name")); err != nil {
		return err
	}
	c.Status(fiber.StatusNoContent)
	return nil
}
