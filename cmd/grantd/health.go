package main

import (
	"cmp"
	"fmt"
	"net"
	"net/http"
	"time"

	"github.com/spf13/cobra"

	"github.com/grantd/grantd/internal/config"
)

// healthCommand is for a container's health check, since the image has no curl.
func healthCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "health",
		Short: "Exit with 0 if the server at GRANTD_LISTEN is ready",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			settings, err := config.Load()
			if err != nil {
				return err
			}
			host, port, _ := net.SplitHostPort(settings.Listen) // Load has checked it
			if net.ParseIP(host).IsUnspecified() {
				host = ""
			}
			address := net.JoinHostPort(cmp.Or(host, "127.0.0.1"), port)
			direct := &http.Client{Transport: &http.Transport{DisableKeepAlives: true}, Timeout: 4 * time.Second}
			resp, err := direct.Get("http://" + address + "/readyz")
			if err != nil {
				return fmt.Errorf("no server answers at %s: %w", address, err)
			}
			defer resp.Body.Close()
			if resp.StatusCode != http.StatusOK {
				return fmt.Errorf("the server at %s is not ready (%s); its log has the cause", address, resp.Status)
			}
			_, err = fmt.Fprintln(cmd.OutOrStdout(), "ready")
			return err
		},
	}
}
