package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/action/google"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/store"
)

// keyFlags say what a key may do, for both create and edit.
type keyFlags struct {
	can, allow, actions, routes []string
	readOnly                    bool
	rate                        string
}

func (f *keyFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringSliceVar(&f.can, "can", nil, "permissions: read, use, manage, personal, metrics")
	flags.StringSliceVar(&f.allow, "allow", nil, "credential names that it may reach, as a `GLOB`; repeatable")
	flags.BoolVar(&f.readOnly, "read-only", false, "rule: only read-only actions, and GET and HEAD through the proxy")
	flags.StringSliceVar(&f.actions, "action", nil, "rule: actions that it may run, as a `GLOB`; repeatable")
	flags.StringArrayVar(&f.routes, "route", nil, "rule: proxied calls that it may make, as `'METHOD /path/GLOB'`; repeatable")
	flags.StringVar(&f.rate, "rate", "", "the most requests that each replica takes, as `N/s|m|h`")
	// An unset shell variable must not widen a key.
	cmd.PreRunE = func(*cobra.Command, []string) error {
		for _, name := range []string{"can", "allow", "action", "route", "rate", "issuer", "audience", "subject"} {
			if flags.Changed(name) && strings.Trim(flags.Lookup(name).Value.String(), `[]" `) == "" {
				return fmt.Errorf("--%s cannot be empty; give it a value, or leave it out", name)
			}
		}
		return nil
	}
}

// apply sets the parts of a key whose flags were given.
func (f *keyFlags) apply(cmd *cobra.Command, spec *apikey.Spec) {
	given := cmd.Flags().Changed
	if given("can") {
		spec.Can = nil
		for _, permission := range f.can {
			spec.Can = append(spec.Can, access.Permission(strings.TrimSpace(permission)))
		}
	}
	if given("allow") {
		spec.Allow = f.allow
	}
	if given("read-only") {
		spec.Rules.ReadOnly = f.readOnly
	}
	if given("action") {
		spec.Rules.Actions = f.actions
	}
	if given("route") {
		spec.Rules.Routes = f.routes
	}
	if given("rate") {
		spec.Rate = f.rate
	}
}

func (o *keyOwner) createCommand() *cobra.Command {
	var flags keyFlags
	var spec apikey.Spec
	cmd := &cobra.Command{
		Use:   "create NAME (--org SLUG | --service)",
		Short: "Make a key and print it, this once",
		Long: "Make a key and print it, this once.\n\nBy default it can read and use every credential. With a rule it can only use them,\n" +
			"and only as its rules say. With --issuer it has no secret: a JWT is the key.",
		Example: "  grantd key create agent --org acme --allow github_token --route 'GET /repos/acme/**' --rate 60/m\n" +
			"  grantd key create deploy --org acme --issuer https://token.actions.githubusercontent.com \\\n" +
			"    --audience https://grantd.example.com --subject 'repo:acme/site:*'",
		Args: cobra.ExactArgs(1),
		RunE: withStore(func(ctx context.Context, cmd *cobra.Command, db *store.Store, args []string) (err error) {
			spec.Name = args[0]
			flags.apply(cmd, &spec)
			if spec.OrgID, err = o.id(ctx, db); err != nil {
				return err
			}
			secret, err := apikey.New(db).Create(ctx, access.CommandLine, spec)
			if err != nil {
				return err
			}
			if secret == "" {
				cmd.PrintErrf("Created %s. It has no secret: the workload sends its JWT as the key.\n", spec.Name)
			} else if _, err := fmt.Fprintln(cmd.OutOrStdout(), secret); err != nil {
				return err
			}
			warnAboutKey(ctx, cmd, db, spec)
			return nil
		}),
	}
	flags.addTo(cmd)
	cmd.Flags().StringVar(&spec.Trust.Issuer, "issuer", "", "accept JWTs from this OpenID Connect `URL` in place of a secret")
	cmd.Flags().StringVar(&spec.Trust.Audience, "audience", "", "the aud that those JWTs must have")
	cmd.Flags().StringVar(&spec.Trust.Subject, "subject", "", "the sub that those JWTs must have, as a `GLOB`")
	return cmd
}

func (o *keyOwner) editCommand() *cobra.Command {
	var flags keyFlags
	var remove []string
	cmd := &cobra.Command{
		Use:     "edit NAME (--org SLUG | --service)",
		Short:   "Change what a key may do; each flag replaces what the key had",
		Example: "  grantd key edit agent --org acme --can use --action 'sheets.*' --clear route",
		Args:    cobra.ExactArgs(1),
		RunE: withStore(func(ctx context.Context, cmd *cobra.Command, db *store.Store, args []string) error {
			clearers := map[string]func(*apikey.Spec){
				"read-only": func(s *apikey.Spec) { s.Rules.ReadOnly = false },
				"action":    func(s *apikey.Spec) { s.Rules.Actions = nil },
				"route":     func(s *apikey.Spec) { s.Rules.Routes = nil },
				"rate":      func(s *apikey.Spec) { s.Rate = "" },
			}
			if slices.ContainsFunc(remove, func(name string) bool { return clearers[name] == nil }) {
				return errors.New("--clear takes read-only, action, route or rate")
			}
			id, err := o.id(ctx, db)
			if err != nil {
				return err
			}
			var hadRules bool
			spec, err := apikey.New(db).Edit(ctx, access.CommandLine, id, args[0], func(spec *apikey.Spec) {
				hadRules = !spec.Rules.IsZero()
				for _, name := range remove {
					clearers[name](spec)
				}
				flags.apply(cmd, spec)
			})
			if err != nil {
				return err
			}
			cmd.PrintErrln(spec)
			if hadRules && spec.Rules.IsZero() {
				cmd.PrintErrln("Warning: it has no rules left, so it may run any action and proxy any call.")
			}
			warnAboutKey(ctx, cmd, db, spec)
			return nil
		}),
	}
	flags.addTo(cmd)
	cmd.Flags().StringSliceVar(&remove, "clear", nil, "what to remove: read-only, action, route, rate")
	return cmd
}

// warnAboutKey fails no command, since the key is saved by now.
func warnAboutKey(ctx context.Context, cmd *cobra.Command, db *store.Store, spec apikey.Spec) {
	reviewer, err := apikey.New(db).Reviewer(ctx, spec.OrgID, google.Actions().ReadOnlyByID())
	if err != nil {
		cmd.PrintErrln("Warning: its patterns could not be compared with the connections:", err)
		return
	}
	for _, warning := range reviewer.Warnings(spec) {
		cmd.PrintErrln("Warning:", warning)
	}
}
