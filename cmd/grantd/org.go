package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/spf13/cobra"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/store"
)

func orgCommand() *cobra.Command {
	return group("org", "Create and list orgs", orgCreateCommand(), listCommand("List the orgs", "SLUG\tNAME\tCREATED", listOrgs))
}

func orgCreateCommand() *cobra.Command {
	var name string
	cmd := &cobra.Command{
		Use:   "create SLUG",
		Short: "Create an org",
		Args:  cobra.ExactArgs(1),
		RunE: withStore(func(ctx context.Context, cmd *cobra.Command, db *store.Store, args []string) error {
			org, err := org.New(db).Create(ctx, access.CommandLine, args[0], name)
			if err == nil {
				cmd.PrintErrf("Created %[1]s. Give it an admin on the Orgs page, or with `grantd user add EMAIL --org %[1]s --role admin --password-stdin`.\n", org.Slug)
			}
			return err
		}),
	}
	cmd.Flags().StringVar(&name, "name", "", "the name that pages show (default: the slug)")
	return cmd
}

type orgRow struct {
	ID        string    `json:"id"`
	Slug      string    `json:"slug"`
	Name      string    `json:"name"`
	CreatedAt time.Time `json:"created_at"`
}

func (r orgRow) cells() string {
	return fmt.Sprintf("%s\t%s\t%s", r.Slug, r.Name, r.CreatedAt.Format(time.DateOnly))
}

func listOrgs(ctx context.Context, db *store.Store) (rows []orgRow, err error) {
	orgs, _, err := org.New(db).List(ctx, "", math.MaxInt32-1)
	for _, org := range orgs {
		rows = append(rows, orgRow{org.ID, org.Slug, org.Name, org.CreatedAt.UTC()})
	}
	return rows, err
}

// orgID finds the org that --org names.
func orgID(ctx context.Context, db *store.Store, slug string) (string, error) {
	if slug == "" {
		return "", errors.New("say which org with --org SLUG; `grantd org list` shows them")
	}
	org, err := org.New(db).BySlug(ctx, slug)
	if err != nil {
		return "", err
	}
	return org.ID, nil
}
