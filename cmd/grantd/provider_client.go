package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/config"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauthapp"
	"github.com/grantd/grantd/internal/store"
)

func providerClientCommand() *cobra.Command {
	var clientID string
	var fromStdin bool
	cmd := &cobra.Command{
		Use:     "client CLIENT --id CLIENT_ID --secret-stdin",
		Short:   "Store an OAuth app, which running servers use at once",
		Long:    "Store the OAuth app for a manifest's `client`. The secret is sealed and never shown again.",
		Example: "  grantd provider client google --id 1234.apps.googleusercontent.com --secret-stdin < secret.txt",
		Args:    cobra.ExactArgs(1),
		RunE: withCatalog(func(cmd *cobra.Command, settings config.Config, catalog *manifest.Catalog, args []string) error {
			client := args[0]
			uses := func(m *manifest.Provider) bool { return m.Client == client }
			if !slices.ContainsFunc(catalog.All(), func(p *manifest.Provider) bool { return slices.ContainsFunc(p.AllMethods(), uses) }) {
				if p, ok := catalog.Get(client); ok {
					return fmt.Errorf("%s uses the OAuth app %q: name that instead", p.ID, p.Client)
				}
				return fmt.Errorf("no manifest uses the client %q: `grantd provider list` shows them", client)
			}
			if clientID == "" || !fromStdin {
				return errors.New("give the client id with --id, and the secret on standard input with --secret-stdin")
			}
			secret, err := io.ReadAll(io.LimitReader(cmd.InOrStdin(), 64<<10))
			if err != nil {
				return err
			}
			return withStore(func(ctx context.Context, cmd *cobra.Command, db *store.Store, _ []string) error {
				if err := oauthapp.New(db, settings.Apps).Set(ctx, access.CommandLine, client, clientID, strings.TrimPrefix(string(secret), "\ufeff")); err != nil {
					return err
				}
				cmd.PrintErrf("Stored the OAuth app %s.\n", client)
				if id, _ := settings.Apps(client); id != "" {
					cmd.PrintErrf("%s_CLIENT_ID is set and wins over it: unset that to use this one.\n", manifest.EnvPrefix(client))
				}
				return nil
			})(cmd, args)
		}),
	}
	cmd.Flags().StringVar(&clientID, "id", "", "the client id")
	cmd.Flags().BoolVar(&fromStdin, "secret-stdin", false, "read the client secret from standard input; empty for a public client")
	return cmd
}
