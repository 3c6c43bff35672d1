package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/grantd/grantd/client"
)

// asStep makes the body of a command that asks the server, as a workflow step does.
func asStep(run func(*cobra.Command, *client.Client, []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		grantd, err := client.FromEnv()
		if err != nil {
			return err
		}
		return run(cmd, grantd, args)
	}
}

// credentialRow hides the fields that only a fetch fills in.
type credentialRow struct {
	client.Credential
	AccessToken struct{} `json:"access_token,omitzero"`
	Headers     struct{} `json:"headers,omitzero"`
	Params      struct{} `json:"params,omitzero"`
}

func (r credentialRow) cells() string {
	return strings.Join([]string{r.Name, r.Provider, r.Status, cmp.Or(r.Account.Label, r.Account.ID, "-")}, "\t")
}

func listCredentialsCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "list", Short: "List the credentials that the key can reach", Args: cobra.NoArgs}
	cmd.Long = cmd.Short + "." + stepHelp
	list := lister[credentialRow](cmd, "NAME\tPROVIDER\tSTATUS\tACCOUNT")
	cmd.RunE = asStep(func(cmd *cobra.Command, grantd *client.Client, _ []string) error {
		credentials, err := grantd.List(cmd.Context())
		if err != nil {
			return err
		}
		var rows []credentialRow
		for _, c := range credentials {
			rows = append(rows, credentialRow{Credential: c})
		}
		return list(rows)
	})
	return cmd
}

type actionRow client.Action

func (r actionRow) cells() string {
	summary, _, _ := strings.Cut(strings.Join(strings.FieldsFunc(r.Description, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }), " "), ". ")
	effect := "writes"
	if r.ReadOnly {
		effect = "reads"
	}
	if short := fmt.Sprintf("%.100s", summary); short != summary {
		summary = strings.TrimRight(short[:strings.LastIndex(short, " ")+1], " ,") + "…"
	}
	return fmt.Sprintf("%s\t%s\t%s", r.ID, effect, strings.TrimSuffix(summary, "."))
}

func actionsCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "actions [NAME]", Short: "List the actions, or those of one credential", Args: cobra.MaximumNArgs(1)}
	cmd.Long = cmd.Short + ". With --json, each has the schema of its input." + stepHelp
	list := lister[actionRow](cmd, "ACTION\tEFFECT\tDESCRIPTION")
	cmd.RunE = asStep(func(cmd *cobra.Command, grantd *client.Client, args []string) error {
		actions, err := grantd.Actions(cmd.Context(), cmp.Or(args...))
		if err != nil {
			return err
		}
		var rows []actionRow
		for _, a := range actions {
			rows = append(rows, actionRow(a))
		}
		return list(rows)
	})
	return cmd
}

func checkCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "check NAME", Short: "Ask the provider now whether a connection works", Args: cobra.ExactArgs(1)}
	cmd.Long = cmd.Short + ". One that is marked reconnect_required comes back if it does." + stepHelp
	report := cmd.Flags().Bool("report", false, "print what worked, with no secret or personal detail, for a bug report")
	cmd.RunE = asStep(func(cmd *cobra.Command, grantd *client.Client, args []string) error {
		checked, err := grantd.Check(cmd.Context(), args[0])
		if *report {
			subject := checked
			if all, _ := grantd.List(cmd.Context()); err != nil { // the list still describes one that failed
				i := slices.IndexFunc(all, func(c client.Credential) bool { return c.Name == args[0] })
				if i < 0 {
					return err
				}
				subject = &client.Checked{Credential: all[i]}
			}
			printReport(cmd.OutOrStdout(), subject)
		}
		switch {
		case err != nil:
			return err
		case !passed(checked.Steps.Refresh) || !passed(checked.Steps.Account):
			failure := fmt.Sprintf("%s is still served, but its check failed (refresh: %s, account: %s).", args[0], checked.Steps.Refresh, checked.Steps.Account)
			if checked.LastError != nil {
				failure += " " + checked.LastError.Detail
			}
			return errors.New(failure)
		case *report:
		case checked.Steps.Refresh == "skipped" && checked.Steps.Account == "skipped":
			fmt.Fprintf(cmd.OutOrStdout(), "%s is connected, but its manifest has no request to test it with.\n", args[0])
		default:
			fmt.Fprintf(cmd.OutOrStdout(), "%s works%s.\n", args[0], strings.TrimSuffix(", as "+cmp.Or(checked.Account.Label, checked.Account.ID), ", as "))
		}
		return nil
	})
	return cmd
}

func passed(step string) bool { return step == "ok" || step == "skipped" }

// printReport leaves out names, accounts, values, hosts and the provider's own
// words, any of which could identify someone. So could a granted scope, which
// may hold a tenant's address; the missing ones come from the manifest.
func printReport(out io.Writer, c *client.Checked) {
	lastError, expiry := "none", "none given"
	if c.LastError != nil {
		lastError = c.LastError.Code
	}
	if c.ExpiresAt != nil {
		expiry = "in " + time.Until(*c.ExpiresAt).Round(time.Minute).String()
	}
	fmt.Fprintf(out, "grantd: %s\nprovider: %s\nmethod: %s\nstatus: %s\nrefresh: %s\naccount request: %s\naccount named: %t\n"+
		"token expires: %s\nscopes granted: %d\nscopes missing: %s\nlast error: %s\n",
		version(), c.Provider, c.Method, c.Status, cmp.Or(c.Steps.Refresh, "not reached or failed"), cmp.Or(c.Steps.Account, "not reached or failed"),
		c.Account.ID != "", expiry, len(c.Scopes), cmp.Or(strings.Join(c.MissingScopes, " "), "none"), lastError)
}
