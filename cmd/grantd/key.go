package main

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/store"
)

func keyCommand() *cobra.Command {
	owner := &keyOwner{}
	cmd := group("key", "Create, list and revoke API keys", owner.createCommand(), owner.listCommand(), owner.revokeCommand())
	cmd.PersistentFlags().StringVar(&owner.slug, "org", "", "the keys of this org")
	cmd.PersistentFlags().BoolVar(&owner.service, "service", false, "service keys, which name an org in each request")
	return cmd
}

// keyOwner is whose keys a command is about.
type keyOwner struct {
	slug    string
	service bool
}

func (o *keyOwner) id(ctx context.Context, db *store.Store) (string, error) {
	switch {
	case o.service == (o.slug != ""):
		return "", errors.New("give either --org SLUG, for one org's keys, or --service, for keys that serve every org")
	case o.service:
		return "", nil
	}
	return orgID(ctx, db, o.slug)
}

func (o *keyOwner) createCommand() *cobra.Command {
	var can, allow []string
	cmd := &cobra.Command{
		Use:   "create NAME (--org SLUG | --service)",
		Short: "Make a key and print it, this once",
		Args:  cobra.ExactArgs(1),
		RunE: withStore(func(ctx context.Context, cmd *cobra.Command, db *store.Store, args []string) (err error) {
			// An unset shell variable must not widen a key to the defaults.
			if len(can) == 0 || len(allow) == 0 {
				return errors.New("--can and --allow cannot be empty; leave one out for its default")
			}
			spec := apikey.Spec{Name: args[0]}
			for _, permission := range can {
				spec.Can = append(spec.Can, access.Permission(strings.TrimSpace(permission)))
			}
			for _, pattern := range allow {
				spec.Allow = append(spec.Allow, strings.TrimSpace(pattern))
			}
			if spec.OrgID, err = o.id(ctx, db); err != nil {
				return err
			}
			key, err := apikey.New(db).Create(ctx, access.CommandLine, spec)
			if err == nil {
				_, err = fmt.Fprintln(cmd.OutOrStdout(), key)
			}
			return err
		}),
	}
	cmd.Flags().StringSliceVar(&can, "can", []string{"read", "use"}, "permissions: read, use, manage, metrics")
	cmd.Flags().StringSliceVar(&allow, "allow", []string{"*"}, "credential names that it may reach, as a `GLOB`; repeatable")
	return cmd
}

type keyRow struct {
	ID         string              `json:"id"`
	Name       string              `json:"name"`
	Can        []access.Permission `json:"can"`
	Allow      []string            `json:"allow"`
	CreatedBy  string              `json:"created_by"`
	CreatedAt  time.Time           `json:"created_at"`
	ExpiresAt  *time.Time          `json:"expires_at"`
	LastUsedAt *time.Time          `json:"last_used_at"`
}

func (r keyRow) cells() string {
	when := func(t *time.Time) string {
		if t == nil {
			return "never"
		}
		return t.Format(time.RFC3339)
	}
	return strings.Join([]string{r.Name, access.Join(r.Can, ","), strings.Join(r.Allow, ","), when(r.LastUsedAt), when(r.ExpiresAt)}, "\t")
}

func (o *keyOwner) listCommand() *cobra.Command {
	utc := func(t *time.Time) *time.Time {
		if t == nil {
			return nil
		}
		return new(t.UTC())
	}
	return listCommand("List the keys that are not revoked", "NAME\tCAN\tALLOW\tLAST USED\tEXPIRES",
		func(ctx context.Context, db *store.Store) (rows []keyRow, err error) {
			org, err := o.id(ctx, db)
			if err != nil {
				return nil, err
			}
			keys, err := apikey.New(db).List(ctx, org)
			for _, k := range keys {
				rows = append(rows, keyRow{k.ID, k.Name, k.Permissions, k.Patterns, k.CreatedBy, k.CreatedAt.UTC(), utc(k.ExpiresAt), utc(k.LastUsedAt)})
			}
			return rows, err
		})
}

func (o *keyOwner) revokeCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "revoke NAME (--org SLUG | --service)",
		Short: "End a key; running servers refuse it within a second",
		Args:  cobra.ExactArgs(1),
		RunE: withStore(func(ctx context.Context, cmd *cobra.Command, db *store.Store, args []string) error {
			org, err := o.id(ctx, db)
			if err != nil {
				return err
			}
			if err := apikey.New(db).Revoke(ctx, access.CommandLine, org, args[0]); err != nil {
				return err
			}
			cmd.PrintErrf("Revoked %s.\n", args[0])
			return nil
		}),
	}
}
