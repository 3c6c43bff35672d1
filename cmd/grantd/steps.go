package main

import (
	"encoding/json"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/grantd/grantd/client"
	"github.com/grantd/grantd/internal/action"
)

// A step's commands read no .env: one in a checked-out repository could send the key elsewhere.
const stepHelp = "\n\nIt asks the server at GRANTD_URL, with GRANTD_KEY or GRANTD_KEY_FILE.\nA service key also needs GRANTD_ORG. GRANTD_USER picks a person's own connections."

func minTTLFlag(cmd *cobra.Command, need *client.Need) {
	cmd.Flags().DurationVar(&need.MinTTL, "min-ttl", 0, "refresh first if a token has less than this left, such as 10m")
}

func getCommand() *cobra.Command {
	var (
		need   client.Need
		asJSON bool
	)
	cmd := &cobra.Command{
		Use:   "get NAME",
		Short: "Print a live access token",
		Long:  "Print a credential's live access token." + stepHelp,
		Args:  cobra.ExactArgs(1),
		RunE: asStep(func(cmd *cobra.Command, grantd *client.Client, args []string) (err error) {
			credential, err := grantd.Get(cmd.Context(), args[0], need)
			if err != nil {
				return err
			}
			if asJSON {
				return printReply(cmd, credential)
			}
			_, err = fmt.Fprintln(cmd.OutOrStdout(), credential.AccessToken)
			return err
		}),
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the whole credential")
	minTTLFlag(cmd, &need)
	return cmd
}

func callCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "call NAME ACTION [JSON | -]",
		Short:   "Run an action through a credential",
		Long:    "Run an action through a credential, and print its result. With -, the input is read from standard input." + stepHelp,
		Example: `  grantd call team_sheets sheets.append '{"values": [["Ana", 34]]}'`,
		Args:    cobra.RangeArgs(2, 3),
		RunE: asStep(func(cmd *cobra.Command, grantd *client.Client, args []string) (err error) {
			var input, output json.RawMessage
			if len(args) == 3 && args[2] != "-" {
				input = json.RawMessage(args[2])
			} else if len(args) == 3 {
				// One byte over the limit is enough for the server to refuse it.
				if input, err = io.ReadAll(io.LimitReader(cmd.InOrStdin(), action.MaxInputBytes+1)); err != nil {
					return err
				}
			}
			if err := grantd.Call(cmd.Context(), args[0], args[1], input, &output); err != nil {
				return err
			}
			return printReply(cmd, output)
		}),
	}
}

func printReply(cmd *cobra.Command, reply any) error {
	encoder := json.NewEncoder(cmd.OutOrStdout())
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(reply)
}
