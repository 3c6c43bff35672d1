package main

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/grantd/grantd/internal/config"
	"github.com/grantd/grantd/internal/store"
)

func moveCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "move-to POSTGRES_URL",
		Short: "Copy a stopped SQLite installation into an empty PostgreSQL database",
		Long: "Copy a stopped SQLite installation into an empty PostgreSQL database, and check the copy.\n" +
			"The SQLite database is left as it is. If the move is interrupted, run it again.",
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			settings, err := config.Load()
			if err != nil {
				return err
			}
			ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM) // so that the working copy is removed
			defer stop()
			var shown time.Time
			rows, err := store.Move(ctx, store.Options{DataDir: settings.DataDir, Keys: settings.EncryptionKeys}, args[0], func(table string, done, total int64) {
				if done == total || time.Since(shown) > time.Second {
					cmd.PrintErrf("%s: %d of %d\n", table, done, total)
					shown = time.Now()
				}
			})
			if err != nil && ctx.Err() != nil {
				return errors.New("the move was interrupted, and the SQLite database is as it was: run move-to again")
			} else if err != nil {
				return err
			}
			fmt.Fprintf(cmd.OutOrStdout(), "Moved and checked %d rows.\n", rows)
			keys := "keep GRANTD_ENCRYPTION_KEYS as it is"
			if len(settings.EncryptionKeys) == 0 {
				keys = "GRANTD_ENCRYPTION_KEYS to the content of " + filepath.Join(settings.DataDir, store.KeyFile)
			}
			cmd.PrintErrf("\nSet GRANTD_DATABASE_URL to that URL and %s, then start the server.\n"+
				"Do not serve the SQLite database again: the two would spend each other's refresh tokens.\n", keys)
			return nil
		},
	}
}
