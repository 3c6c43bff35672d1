package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/app"
	"github.com/grantd/grantd/internal/login"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/store"
)

func userCommand() *cobra.Command {
	return group("user", "Add, list and remove members, and set passwords",
		userAddCommand(), userListCommand(), userRemoveCommand(), userDismissCommand(), userPasswordCommand())
}

func userAddCommand() *cobra.Command {
	var slug string
	var member login.NewMember
	cmd := &cobra.Command{
		Use:     "add EMAIL --org SLUG --password-stdin",
		Short:   "Add someone to an org; an existing user keeps their password",
		Example: "  grantd user add ana@example.com --org acme --role admin --password-stdin < password.txt",
		Args:    cobra.ExactArgs(1),
		RunE: withStore(func(ctx context.Context, cmd *cobra.Command, db *store.Store, args []string) (err error) {
			accounts := login.NewAccounts(db)
			if member.OrgID, err = orgID(ctx, db, slug); err != nil {
				return err
			}
			member.Email = args[0]
			existing, _ := accounts.ByEmail(ctx, member.Email) // Add reports any error
			if existing == nil {
				if member.Password, err = readPassword(cmd); err != nil {
					return err
				}
			}
			if err := accounts.Add(ctx, access.CommandLine, member); err != nil {
				return err
			}
			cmd.PrintErrf("%s is in %s.\n", member.Email, slug)
			if existing != nil {
				cmd.PrintErrln("The account already existed and keeps its password. grantd verifies no email address, so be sure whose it is.")
			}
			return nil
		}),
	}
	cmd.Flags().StringVar(&slug, "org", "", "the org's slug")
	cmd.Flags().StringVar((*string)(&member.Role), "role", "", "member or admin (default: member, or the role they have)")
	cmd.Flags().BoolVar(&member.Operator, "operator", false, "also let them create orgs and set OAuth apps")
	addPasswordFlag(cmd)
	return cmd
}

type userRow struct {
	Email    string   `json:"email"`
	Org      string   `json:"org"`
	Role     org.Role `json:"role"`
	Operator bool     `json:"operator"`
}

func (r userRow) cells() string {
	return fmt.Sprintf("%s\t%s\t%s\t%t", r.Email, r.Org, r.Role, r.Operator)
}

func userListCommand() *cobra.Command {
	var slug string
	cmd := listCommand("List the members of every org, or of one", "EMAIL\tORG\tROLE\tOPERATOR",
		func(ctx context.Context, db *store.Store) (rows []userRow, err error) {
			if slug != "" {
				if _, err := orgID(ctx, db, slug); err != nil {
					return nil, err
				}
			}
			members, err := org.New(db).AllMembers(ctx)
			for _, m := range members {
				if slug == "" || slug == m.OrgSlug {
					rows = append(rows, userRow{m.Email, m.OrgSlug, m.Role, m.Operator})
				}
			}
			return rows, err
		})
	cmd.Flags().StringVar(&slug, "org", "", "only this org")
	return cmd
}

func userRemoveCommand() *cobra.Command {
	var slug string
	cmd := &cobra.Command{
		Use:   "remove EMAIL --org SLUG",
		Short: "Take someone out of an org, and end their sign-ins and personal connections",
		Args:  cobra.ExactArgs(1),
		RunE: withApp(func(ctx context.Context, cmd *cobra.Command, a *app.App, args []string) error {
			db := a.Store
			id, err := orgID(ctx, db, slug)
			if err != nil {
				return err
			}
			user, err := a.Accounts.ByEmail(ctx, args[0])
			if err != nil {
				return err
			}
			if err := org.New(db).RemoveMember(ctx, access.CommandLine, id, user.ID, a.Revoker.DisconnectOwner); err != nil {
				return err
			}
			cmd.PrintErrf("%s is removed from %s and signed out.\n", user.Email, slug)
			if user.Operator {
				cmd.PrintErrf("They are still an operator, until `grantd user dismiss-operator %s`.\n", user.Email)
			}
			made, err := db.ConnectedBy(ctx, id, user.ID)
			if len(made) > 0 {
				cmd.PrintErrf("The connections they made keep working: %s.\n", strings.Join(made, ", "))
			}
			return err
		}),
	}
	cmd.Flags().StringVar(&slug, "org", "", "the org's slug")
	return cmd
}

func userDismissCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "dismiss-operator EMAIL",
		Short: "Take the operator's rights from someone",
		Args:  cobra.ExactArgs(1),
		RunE: withStore(func(ctx context.Context, cmd *cobra.Command, db *store.Store, args []string) error {
			accounts := login.NewAccounts(db)
			user, err := accounts.ByEmail(ctx, args[0])
			if err == nil && user.Operator {
				err = accounts.DismissOperator(ctx, access.CommandLine, user.ID)
			}
			if err == nil {
				cmd.PrintErrf("%s is not an operator.\n", user.Email)
			}
			return err
		}),
	}
}

func userPasswordCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "password EMAIL --password-stdin",
		Short: "Set someone's password, and end their sign-ins",
		Args:  cobra.ExactArgs(1),
		RunE: withStore(func(ctx context.Context, cmd *cobra.Command, db *store.Store, args []string) error {
			accounts := login.NewAccounts(db)
			user, err := accounts.ByEmail(ctx, args[0])
			if err != nil {
				return err
			}
			password, err := readPassword(cmd)
			if err != nil {
				return err
			}
			if err := accounts.ResetPassword(ctx, access.CommandLine, user, password); err != nil {
				return err
			}
			cmd.PrintErrf("%s has a new password, and is signed out everywhere.\n", user.Email)
			if user.SSOSubject != "" {
				cmd.PrintErrln("Their single sign-on identity is unlinked. They can link it again on the Account page.")
			}
			return nil
		}),
	}
	addPasswordFlag(cmd)
	return cmd
}

func addPasswordFlag(cmd *cobra.Command) {
	cmd.Flags().Bool("password-stdin", false, "read the password from the first line of standard input")
}

// readPassword keeps spaces, but not the line ending or byte-order mark that a file or a shell adds.
func readPassword(cmd *cobra.Command) (string, error) {
	if given, _ := cmd.Flags().GetBool("password-stdin"); !given {
		return "", errors.New("give the password on standard input, with --password-stdin")
	}
	line, err := bufio.NewReader(io.LimitReader(cmd.InOrStdin(), 4096)).ReadString('\n')
	if err != nil && !errors.Is(err, io.EOF) {
		return "", err
	}
	if strings.ContainsRune(line, 0) {
		return "", errors.New("the password is not UTF-8 text, so nobody could type it; save it as UTF-8")
	}
	return strings.TrimPrefix(strings.TrimRight(line, "\r\n"), "\ufeff"), nil
}
