package api

import (
	"github.com/gofiber/fiber/v2"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/text"
)

const userHeader = "Grantd-User"

// forUser turns a caller to the personal connections of the user whom the request names, if it names one.
func (a *API) forUser(c *fiber.Ctx, caller *access.Caller) (*access.Caller, error) {
	named := c.Request().Header.PeekAll(userHeader)
	if len(named) == 0 {
		return caller, nil
	}
	if err := caller.Check("", access.Personal); err != nil {
		return nil, a.Trail.Refuse(caller, "", err)
	}
	// An empty header is most likely an unset variable, and must not reach the shared connection.
	personal := caller.For(string(named[0]))
	if len(named) > 1 || personal.User == "" || !text.IsLine(personal.User, 256) {
		return nil, problem.New(problem.InvalidRequest,
			"%s must be one member's email or one id of your own users, up to 256 bytes. Leave it out to use the org's shared connections.", userHeader)
	}
	return personal, nil
}
