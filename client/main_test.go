package client_test

import (
	"context"
	"log/slog"
	"net"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/action/google"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/app"
	"github.com/grantd/grantd/internal/config"
	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/sandbox"
)

// TestMain gives the examples a real server, with Google Sheets connected to the sandbox.
func TestMain(m *testing.M) {
	ctx, stop := context.WithCancel(context.Background())
	dir := must(os.MkdirTemp("", "grantd-examples-"))
	defer os.RemoveAll(dir)
	fake := must(sandbox.Start(sandbox.Options{}))
	defer fake.Close()
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	settings := must(config.Parse(map[string]string{
		"GRANTD_LISTEN": listener.Addr().String(), "GRANTD_DATA_DIR": dir, "GRANTD_PROVIDERS_DIR": filepath.Join(dir, "providers"),
		"GOOGLE_CLIENT_ID": fake.ClientID, "GOOGLE_CLIENT_SECRET": fake.ClientSecret,
	}))
	check(fake.WriteManifest(settings.ProvidersDir))
	server := must(app.New(ctx, app.Options{Config: settings, Log: slog.New(slog.DiscardHandler)}))

	org := must(org.New(server.Store).Create(ctx, access.CommandLine, "north", ""))
	member := access.Member(access.CommandLine, org.ID, org.Slug)
	token, refreshToken := fake.Issue(sandbox.Ana, "openid", "email", "https://www.googleapis.com/auth/spreadsheets")
	must(server.Connector.Import(ctx, member, "google_sheets_token", connect.Import{
		Provider: "google-sheets", AccessToken: token, RefreshToken: refreshToken, ExpiresAt: new(time.Now().Add(time.Hour)),
	}))
	check(server.Connector.LookUpAccount(ctx, org.ID, "google_sheets_token"))
	check(server.Credentials.SetSettings(ctx, member, "google_sheets_token", google.Defaults{SpreadsheetID: sandbox.Leads}))
	for name, value := range map[string]string{
		"GRANTD_URL": settings.BaseURL, "GRANTD_ORG": org.Slug, "GRANTD_KEY_FILE": "", "SPREADSHEET_ID": sandbox.Leads,
		"GRANTD_KEY": must(apikey.New(server.Store).Create(ctx, access.CommandLine, apikey.Spec{Name: "examples"})),
	} {
		check(os.Setenv(name, value))
	}

	stopped := make(chan error)
	go func() { stopped <- server.Run(ctx, listener) }()
	m.Run()
	stop()
	check(<-stopped)
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}
