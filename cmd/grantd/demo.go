package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/app"
	"github.com/grantd/grantd/internal/config"
	"github.com/grantd/grantd/internal/login"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/sandbox"
	"github.com/grantd/grantd/internal/sandbox/notes"
)

const (
	demoOrg      = "demo"
	demoMember   = "member@example.com"
	demoAdmin    = "admin@example.com"
	demoPassword = "sandbox-demo-password"
)

const demoWelcome = `grantd is running against a sandbox that stands in for Google.

1. Open %[1]s
   Email:    %[2]s  (or %[3]s, who also sees the admin's and operator's pages)
   Password: %[4]s
2. Click Connect on Google Sheets. (Google Files shares only the files that you pick.)
3. Fetch its token, as a workflow step would:

   curl -H 'Authorization: Bearer %[5]s' %[1]s/v1/credentials/google_sheets_token

The Demo category has a remote MCP server, and a provider for each kind of credential that needs no browser.
The key file for those, and for Google's service account, is %[7]s
A manifest dropped into %[6]s goes live at once.
Ctrl-C stops the demo and deletes its data.
`

func demoCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "demo",
		Short: "Try grantd against a local stand-in for Google",
		Long:  "Run the real server against a local stand-in for Google, in a scratch folder.\nOf your settings it reads only GRANTD_LISTEN, which must be a loopback address.",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			listener, err := demoListener()
			if err != nil {
				return err
			}
			scratch, err := os.MkdirTemp("", "grantd-demo-")
			if err != nil {
				return err
			}
			defer os.RemoveAll(scratch)
			google, err := sandbox.Start(sandbox.Options{})
			if err != nil {
				return err
			}
			defer google.Close()
			remote := notes.Start(notes.Options{Ask: true})
			defer remote.Close()
			settings, err := config.Parse(map[string]string{
				"GRANTD_LISTEN": listener.Addr().String(), "GRANTD_DATA_DIR": scratch, "GRANTD_PROVIDERS_DIR": filepath.Join(scratch, "providers"),
				"GOOGLE_CLIENT_ID": google.ClientID, "GOOGLE_CLIENT_SECRET": google.ClientSecret,
			})
			if err != nil {
				return err
			}
			keyFile := filepath.Join(scratch, "service-account.json")
			if err := errors.Join(
				google.WriteManifest(settings.ProvidersDir), google.WriteDemoManifests(settings.ProvidersDir), os.WriteFile(keyFile, google.ServiceAccountKey(), 0o600),
				os.WriteFile(filepath.Join(settings.ProvidersDir, "demo-notes.yaml"), []byte(remote.Manifest()+"category: Demo\ndescription: A remote MCP server, whose tools become actions.\n"), 0o600),
			); err != nil {
				return err
			}
			settings.LogLevel, settings.Demo = slog.LevelWarn, true
			return serve(cmd.Context(), settings, newLogger(cmd.ErrOrStderr(), settings), listener, func(ctx context.Context, a *app.App) error {
				for _, p := range a.Manifests.Catalog().All() {
					google.AllowRedirect(a.Grants.RedirectURI(p.ID))
				}
				key, err := seedDemo(ctx, a)
				if err == nil {
					fmt.Fprintf(cmd.OutOrStdout(), demoWelcome, settings.BaseURL, demoMember, demoAdmin, demoPassword, key, settings.ProvidersDir, keyFile)
				}
				return err
			})
		},
	}
}

// demoListener stays on loopback, since the demo's password is no secret. If
// the usual port is taken and no other was asked for, any free one will do.
func demoListener() (net.Listener, error) {
	address := os.Getenv("GRANTD_LISTEN")
	if address == "" {
		if listener, err := listen("127.0.0.1:8080"); err == nil {
			return listener, nil
		}
		return listen("127.0.0.1:0")
	}
	if host, _, _ := net.SplitHostPort(address); host != "localhost" && !net.ParseIP(host).IsLoopback() {
		return nil, fmt.Errorf("the demo listens on loopback only: set GRANTD_LISTEN to 127.0.0.1:PORT, not %q", address)
	}
	return listen(address)
}

func seedDemo(ctx context.Context, a *app.App) (key string, err error) {
	created, err := org.New(a.Store).Create(ctx, access.CommandLine, demoOrg, "Sandbox demo")
	if err != nil {
		return "", err
	}
	for _, person := range []login.NewMember{
		{OrgID: created.ID, Email: demoAdmin, Password: demoPassword, Role: org.Admin, Operator: true},
		{OrgID: created.ID, Email: demoMember, Password: demoPassword, Role: org.Member},
	} {
		if err := login.NewAccounts(a.Store).Add(ctx, access.CommandLine, person); err != nil {
			return "", err
		}
	}
	return apikey.New(a.Store).Create(ctx, access.CommandLine, apikey.Spec{OrgID: created.ID, Name: "demo-workflow", Can: append([]access.Permission{access.Personal}, access.List...)})
}
