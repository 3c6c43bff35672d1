package main

import (
	"cmp"
	"context"
	"errors"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/store"
)

func keyCommand() *cobra.Command {
	owner := &keyOwner{}
	cmd := group("key", "Create, edit, list and revoke API keys", owner.createCommand(), owner.editCommand(), owner.listCommand(), owner.revokeCommand())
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

type keyRow struct {
	ID         string              `json:"id"`
	Name       string              `json:"name"`
	Can        []access.Permission `json:"can"`
	Allow      []string            `json:"allow"`
	ReadOnly   bool                `json:"read_only"`
	Actions    []string            `json:"actions"`
	Routes     []string            `json:"routes"`
	Rate       string              `json:"rate"`
	Issuer     string              `json:"issuer"`
	Audience   string              `json:"audience"`
	Subject    string              `json:"subject"`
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
	rules := strings.Trim(access.Rules{ReadOnly: r.ReadOnly, Actions: r.Actions, Routes: r.Routes}.String()+", "+r.Rate, ", ")
	trusts := strings.TrimSpace(r.Issuer + " " + r.Audience + " " + r.Subject)
	return strings.Join([]string{
		r.Name, access.Join(r.Can, ","), strings.Join(r.Allow, ","), when(r.LastUsedAt), when(r.ExpiresAt), cmp.Or(rules, "-"), cmp.Or(trusts, "-"),
	}, "\t")
}

func (o *keyOwner) listCommand() *cobra.Command {
	utc := func(t *time.Time) *time.Time {
		if t == nil {
			return nil
		}
		return new(t.UTC())
	}
	return listCommand("List the keys that are not revoked", "NAME\tCAN\tALLOW\tLAST USED\tEXPIRES\tRULES\tTRUSTS",
		func(ctx context.Context, db *store.Store) (rows []keyRow, err error) {
			org, err := o.id(ctx, db)
			if err != nil {
				return nil, err
			}
			keys, err := apikey.New(db).List(ctx, org)
			for _, k := range keys {
				rows = append(rows, keyRow{
					ID: k.ID, Name: k.Name, Can: k.Permissions, Allow: k.Patterns,
					ReadOnly: k.Rules.ReadOnly, Actions: append([]string{}, k.Rules.Actions...), Routes: append([]string{}, k.Rules.Routes...), Rate: k.Rate,
					Issuer: k.Trust.Issuer, Audience: k.Trust.Audience, Subject: k.Trust.Subject,
					CreatedBy: k.CreatedBy, CreatedAt: k.CreatedAt.UTC(), ExpiresAt: utc(k.ExpiresAt), LastUsedAt: utc(k.LastUsedAt),
				})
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
