package main

import (
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/grantd/grantd/internal/config"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/providers"
)

func providerCommand() *cobra.Command {
	return group("provider", "Write, check and list provider manifests",
		providerNewCommand(),
		providerCheckCommand(),
		providerShowCommand(),
		providerListCommand(),
		providerClientCommand(),
	)
}

// withCatalog makes the body of a command that needs the manifests and no database.
func withCatalog(run func(cmd *cobra.Command, settings config.Config, catalog *manifest.Catalog, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		settings, err := config.Load()
		if err != nil {
			return err
		}
		return run(cmd, settings, readCatalog(settings.ProvidersDir), args)
	}
}

func readCatalog(dir string) *manifest.Catalog {
	return manifest.NewRegistry(providers.FS, dir, slog.New(slog.DiscardHandler)).Catalog()
}

func printProblems(to io.Writer, problems []manifest.Problem) {
	for _, p := range problems {
		fmt.Fprintln(to, p)
	}
}

func providerNewCommand() *cobra.Command {
	var flow string
	cmd := &cobra.Command{
		Use:   "new ID",
		Short: "Write a commented starter into the providers folder",
		Args:  cobra.ExactArgs(1),
		RunE: withCatalog(func(cmd *cobra.Command, settings config.Config, catalog *manifest.Catalog, args []string) error {
			id := strings.ToLower(args[0])
			starter, err := manifest.Starter(id, flow)
			if err != nil {
				return err
			}
			if _, exists := catalog.Get(id); exists || len(catalog.ProblemsOf(id)) > 0 {
				return fmt.Errorf("there is already a provider %s; choose another id, or see it with `grantd provider show %s`", id, id)
			}
			path := filepath.Join(settings.ProvidersDir, id+".yaml")
			if err := createFile(path, starter); err != nil {
				return err
			}
			fmt.Fprintln(cmd.OutOrStdout(), path)
			cmd.PrintErrln("Put in the provider's URLs and scopes, then run `grantd provider check`.")
			return nil
		}),
	}
	cmd.Flags().StringVar(&flow, "flow", manifest.FlowAuthorizationCode, "the kind of credential: authorization_code, api_key, client_credentials or jwt_bearer")
	return cmd
}

func createFile(path, content string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if err != nil {
		return err
	}
	_, err = f.WriteString(content)
	return errors.Join(err, f.Close())
}

func providerCheckCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "check [FILE...]",
		Short: "Report every problem in the given manifests, or in the providers folder",
		RunE: withCatalog(func(cmd *cobra.Command, settings config.Config, catalog *manifest.Catalog, paths []string) error {
			var problems manifest.Problems
			if len(paths) == 0 {
				problems = catalog.Problems()
				if _, err := os.Stat(settings.ProvidersDir); errors.Is(err, os.ErrNotExist) {
					cmd.PrintErrf("There is no folder %s (GRANTD_PROVIDERS_DIR), so only the built-in providers are checked.\n", settings.ProvidersDir)
				}
			}
			for _, path := range paths {
				if info, err := os.Stat(path); err == nil && info.IsDir() {
					problems = append(problems, readCatalog(path).Problems()...)
				} else {
					problems = append(problems, manifest.Check(providers.FS, settings.ProvidersDir, path)...)
				}
			}
			problems = problems.Sorted()
			printProblems(cmd.OutOrStdout(), problems)
			switch len(problems) {
			case 0:
				cmd.PrintErrln("No problems.")
				return nil
			case 1:
				return errors.New("1 problem")
			}
			return fmt.Errorf("%d problems", len(problems))
		}),
	}
}

func providerShowCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "show ID",
		Short: "Print a manifest with what it inherits, and its redirect URI",
		Args:  cobra.ExactArgs(1),
		RunE: withCatalog(func(cmd *cobra.Command, settings config.Config, catalog *manifest.Catalog, args []string) error {
			id, out := strings.ToLower(args[0]), cmd.OutOrStdout()
			printProblems(cmd.ErrOrStderr(), catalog.ProblemsOf(id))
			source, err := catalog.YAML(id)
			if err != nil {
				return err
			}
			if p, ok := catalog.Get(id); ok {
				printSummary(out, settings, p)
				if !settings.BaseURLIsSet && slices.ContainsFunc(p.AllMethods(), (*manifest.Provider).UsesBrowser) {
					cmd.PrintErrln("GRANTD_BASE_URL is not set here, so this redirect URI is only the default. If the server has another address, set it and run this again.")
				}
			}
			_, err = out.Write(source)
			return err
		}),
	}
}

// printSummary writes what an operator needs to set a provider up, as YAML comments.
func printSummary(out io.Writer, settings config.Config, p *manifest.Provider) {
	var methods, clients []string
	for _, m := range p.AllMethods() {
		methods = append(methods, m.MethodID()+" ("+m.Flow+")")
		if m.NeedsApp {
			clients = append(clients, m.Client)
		}
	}
	if slices.ContainsFunc(p.AllMethods(), (*manifest.Provider).UsesBrowser) {
		fmt.Fprintf(out, "# Redirect URI: %s\n", redirectURI(settings, p))
	}
	for _, client := range manifest.Unique(clients) {
		fmt.Fprintf(out, "# OAuth app:    %[1]s_CLIENT_ID and %[1]s_CLIENT_SECRET, or `grantd provider client %s`\n", manifest.EnvPrefix(client), client)
	}
	fmt.Fprintf(out, "# Credential:   %s\n# Source:       %s\n# Methods:      %s\n", p.Credential, p.Source, strings.Join(methods, ", "))
}

func redirectURI(settings config.Config, p *manifest.Provider) string {
	return settings.BaseURL + "/oauth/" + p.ID + "/callback"
}

type providerRow struct {
	ID          string `json:"id"`
	Name        string `json:"name"`
	Credential  string `json:"credential"`
	Client      string `json:"client"`
	Source      string `json:"source"`
	RedirectURI string `json:"redirect_uri"`
}

func (r providerRow) cells() string {
	return strings.Join([]string{r.ID, r.Name, r.Credential, r.Client, r.Source}, "\t")
}

func providerListCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "list", Short: "List the providers, built in and dropped", Args: cobra.NoArgs}
	list := lister[providerRow](cmd, "ID\tNAME\tCREDENTIAL\tCLIENT\tSOURCE")
	cmd.RunE = withCatalog(func(cmd *cobra.Command, settings config.Config, catalog *manifest.Catalog, _ []string) error {
		printProblems(cmd.ErrOrStderr(), catalog.Problems())
		var rows []providerRow
		for _, p := range catalog.All() {
			rows = append(rows, providerRow{p.ID, p.Name, p.Credential, p.Client, p.Source, redirectURI(settings, p)})
		}
		return list(rows)
	})
	return cmd
}
