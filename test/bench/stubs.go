package main

import (
	"crypto/rand"
	"fmt"
	"net"
	"os"
	"strings"
	"sync/atomic"

	"github.com/gofiber/fiber/v2"
)

// floorBody is the variable that makes this program the floor, and holds its reply.
const floorBody = "BENCH_FLOOR_BODY"

// serveFloor is the least that a Fiber server can do for a fetch.
func serveFloor(body string) error {
	app := fiber.New(fiber.Config{DisableStartupMessage: true})
	app.Get("/*", func(c *fiber.Ctx) error {
		c.Response().Header.SetContentType(fiber.MIMEApplicationJSON)
		return c.SendString(body)
	})
	return app.Listen(os.Getenv("GRANTD_LISTEN"))
}

// These are the sizes of Google's tokens, scopes and hosts for a spreadsheet.
const (
	accessTokenSize  = 254
	refreshTokenSize = 103
)

var scopes = []string{
	"openid", "https://www.example-api.io/auth/userinfo.email",
	"https://www.example-api.io/auth/spreadsheets", "https://www.example-api.io/auth/drive.readonly",
}

func newToken(size int) string { return strings.Repeat(rand.Text(), size/26+1)[:size] }

// provider refreshes any token at once, so that grantd is what is measured.
type provider struct {
	app       *fiber.App
	manifest  string
	refreshes atomic.Int64
}

func startProvider() (*provider, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return nil, err
	}
	p := &provider{app: fiber.New(fiber.Config{DisableStartupMessage: true}), manifest: fmt.Sprintf(`name: Bench
scopes: [%s]
authorize: {url: "http://%s/authorize"}
token: {url: "http://%[2]s/token"}
api: {base_url: "https://sheets.bench-api.test", hosts: [sheets.bench-api.test, www.bench-api.test]}
`, strings.Join(scopes, ", "), listener.Addr())}
	p.app.Post("/token", func(c *fiber.Ctx) error {
		p.refreshes.Add(1)
		return c.JSON(struct {
			AccessToken  string `json:"access_token"`
			RefreshToken string `json:"refresh_token"`
			ExpiresIn    int    `json:"expires_in"`
		}{newToken(accessTokenSize), newToken(refreshTokenSize), 3599})
	})
	go func() { _ = p.app.Listener(listener) }() // a failure shows as refreshes that never end
	return p, nil
}

func (p *provider) close() { _ = p.app.Shutdown() }
