// Command grantd holds an organization's OAuth connections and hands live
// credentials to its workflows.
package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	_ "time/tzdata" // a static binary may run where there is no zone database

	"github.com/spf13/cobra"

	"github.com/grantd/grantd/internal/app"
	"github.com/grantd/grantd/internal/config"
	"github.com/grantd/grantd/internal/store"
)

func main() {
	if err := rootCommand().Execute(); err != nil {
		fmt.Fprintln(os.Stderr, "grantd:", err)
		if exit, ok := errors.AsType[exitError](err); ok {
			os.Exit(exit.status)
		}
		os.Exit(1)
	}
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:           "grantd",
		Short:         "Hold OAuth connections, and hand live credentials to workflows",
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see `%s --help`", err, cmd.CommandPath())
	})
	root.AddCommand(
		serveCommand(),
		demoCommand(),
		orgCommand(),
		userCommand(),
		keyCommand(),
		getCommand(),
		execCommand(),
		callCommand(),
		listCredentialsCommand(),
		actionsCommand(),
		checkCommand(),
		providerCommand(),
		keygenCommand(),
		rekeyCommand(),
		backupCommand(),
		moveCommand(),
		healthCommand(),
		versionCommand(),
	)
	return root
}

// withStore makes the body of an operator's command, which opens the database
// directly and so works whether or not a server is running.
func withStore(run func(ctx context.Context, cmd *cobra.Command, db *store.Store, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		settings, err := config.Load()
		if err != nil {
			return err
		}
		db, err := app.OpenStore(cmd.Context(), settings)
		if err != nil {
			return err
		}
		defer db.Close()
		noteNewDatabase(cmd, settings, db)
		return run(cmd.Context(), cmd, db, args)
	}
}

// withApp is withStore for a command that needs the services too. It leaves their jobs to a server.
func withApp(run func(ctx context.Context, cmd *cobra.Command, a *app.App, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		settings, err := config.Load()
		if err != nil {
			return err
		}
		a, err := app.New(cmd.Context(), app.Options{Config: settings, Log: slog.New(slog.DiscardHandler)})
		if err != nil {
			return err
		}
		defer a.Store.Close()
		noteNewDatabase(cmd, settings, a.Store)
		return run(cmd.Context(), cmd, a, args)
	}
}

// noteNewDatabase catches a command that was run in the wrong folder, or without the server's settings.
func noteNewDatabase(cmd *cobra.Command, settings config.Config, db *store.Store) {
	switch {
	case !db.Created:
	case settings.DatabaseURL != "":
		cmd.PrintErrln("Created a new database where GRANTD_DATABASE_URL points. If you meant an existing one, check that setting.")
	default:
		path, _ := filepath.Abs(filepath.Join(settings.DataDir, store.DatabaseFile)) // it was just opened from here
		cmd.PrintErrf("Created a new database at %s. If you meant an existing one, set GRANTD_DATA_DIR or GRANTD_DATABASE_URL as its server has it.\n", path)
	}
}
