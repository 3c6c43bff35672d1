package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/grantd/grantd/internal/app"
	"github.com/grantd/grantd/internal/config"
	"github.com/grantd/grantd/internal/login"
)

func serveCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "serve",
		Short: "Run the server",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			settings, err := config.Load()
			if err != nil {
				return err
			}
			listener, err := listen(settings.Listen)
			if err != nil {
				return err
			}
			log := newLogger(cmd.ErrOrStderr(), settings)
			return serve(cmd.Context(), settings, log, listener, func(ctx context.Context, a *app.App) error {
				log.Info("serving", "version", version(), "address", listener.Addr().String(), "url", settings.BaseURL)
				token, err := login.NewAccounts(a.Store).SetupToken(ctx)
				if token != "" {
					cmd.PrintErrf("\nNobody has an account yet. Create the first one at this link, which works once:\n\n  %s/setup?token=%s\n\n", settings.BaseURL, token)
				}
				return err
			})
		},
	}
}

func listen(address string) (net.Listener, error) {
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return nil, fmt.Errorf("%w; stop what is using the address, or set GRANTD_LISTEN to another", err)
	}
	return listener, nil
}

// serve runs a replica until it is signalled, calling welcome before it starts.
func serve(ctx context.Context, settings config.Config, log *slog.Logger, listener net.Listener, welcome func(context.Context, *app.App) error) error {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	for _, warning := range settings.Warnings {
		log.Warn(warning)
	}
	a, err := app.New(ctx, app.Options{Config: settings, Log: log, Version: version()})
	if err != nil {
		return err
	}
	if err := welcome(ctx, a); err != nil {
		return errors.Join(err, a.Store.Close())
	}
	// A second Ctrl-C ends it at once. A second SIGTERM does not: supervisors send those unasked.
	defer context.AfterFunc(ctx, func() {
		signal.Reset(os.Interrupt)
		log.Info("stopping once requests and refreshes under way are done")
	})()
	go paceCollector(ctx)
	return a.Run(ctx, listener)
}

func newLogger(to io.Writer, settings config.Config) *slog.Logger {
	options := &slog.HandlerOptions{Level: settings.LogLevel}
	if settings.LogJSON {
		return slog.New(slog.NewJSONHandler(to, options))
	}
	return slog.New(slog.NewTextHandler(to, options))
}
