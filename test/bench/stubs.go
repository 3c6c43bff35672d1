package main

import (
	"bytes"
	"crypto/rand"
	"fmt"
	"net"
	"os"
	"strings"
	"sync"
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

var sheetsScopes = []string{
	"openid", "https://www.example-api.io/auth/userinfo.email",
	"https://www.example-api.io/auth/spreadsheets", "https://www.example-api.io/auth/drive.readonly",
}

func newToken(size int) string { return strings.Repeat(rand.Text(), size/26+1)[:size] }

var calendarScopes = []string{"openid", "https://www.googleapis.com/auth/calendar"}

const (
	calendarsPath = "/users/me/calendarList"
	calendarID    = "team@example.com"
	calendars     = `{"kind":"calendar#calendarList","etag":"\"p33c9n9bkqmc8a0o\"","nextSyncToken":"CNiT3S6msYUDEhB0ZWFtQGV4YW1wbGUuY29t","items":[
{"kind":"calendar#calendarListEntry","etag":"\"1766500000000000\"","id":"` + calendarID + `","summary":"Team","timeZone":"Europe/Paris",
"colorId":"14","backgroundColor":"#9fe1e7","foregroundColor":"#000000","selected":true,"accessRole":"owner","defaultReminders":[],"primary":true}]}`

	downloadPath = "/download"
	downloadMiB  = 200
)

// provider answers everything at once, so that grantd is what is measured.
type provider struct {
	app       *fiber.App
	address   string
	refreshes atomic.Int64
}

func (p *provider) manifest(scopes []string, rest string) string {
	return fmt.Sprintf(`name: Bench
client: bench
scopes: [%s]
authorize: {url: "http://%s/authorize"}
token: {url: "http://%[2]s/token"}
`, strings.Join(scopes, ", "), p.address) + rest
}

func (p *provider) sheets() string {
	return p.manifest(sheetsScopes, `api: {base_url: "https://sheets.bench-api.test", hosts: [sheets.bench-api.test, www.bench-api.test]}`)
}

func (p *provider) calendar() string {
	return p.manifest(calendarScopes, fmt.Sprintf("actions: [calendar]\napi: {base_url: %q, endpoints: {calendar: %[1]q}}", "http://"+p.address))
}

func startProvider() (*provider, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return nil, err
	}
	p := &provider{app: fiber.New(fiber.Config{DisableStartupMessage: true}), address: listener.Addr().String()}
	p.app.Get(calendarsPath, func(c *fiber.Ctx) error {
		c.Response().Header.SetContentType(fiber.MIMEApplicationJSON)
		return c.SendString(calendars)
	})
	download := sync.OnceValue(func() []byte { return bytes.Repeat([]byte("0123456789abcdef"), downloadMiB<<16) })
	p.app.Get(downloadPath, func(c *fiber.Ctx) error { return c.Send(download()) })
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
