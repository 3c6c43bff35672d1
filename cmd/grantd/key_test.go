package main

import (
	"strings"
	"testing"
)

func TestKeysWithRulesFromTheCommandLine(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"GRANTD_DATABASE_URL", "GRANTD_DATA_DIR", "GRANTD_ENCRYPTION_KEYS"} {
		t.Setenv(name, "")
	}
	const trust = " --issuer https://ci.example --audience grantd --subject "
	// In the arguments, ~ stands for a space.
	for _, c := range []struct{ args, want string }{
		{"create a --read-only --can read,use", "cannot have the permission read"},
		{"create a --route GET~/x --can manage", "cannot have the permission manage"},
		{"create a --can personal", "one of those too"},
		{"create a --action=", "cannot be empty"},
		{"create a --route=", "cannot be empty"},
		{"create a --route= --route GET~/x", "one method and one path"},
		{"create a --rate=", "cannot be empty"},
		{"create a --rate 0/s", "not a rate"},
		{"create a --rate 5/d", "not a rate"},
		{"create a --issuer https://ci.example", "an issuer, an audience and a subject"},
		{"create a --issuer http://ci.example --audience a --subject b", "https URL"},
		{"create a --route GET~/x,y --action sheets.read --rate 60/M", "grantd_"},
		{"list", "sheets.read, GET /x,y, 60/m"},
		{"edit a --allow crm", "a: use on crm; only sheets.read, GET /x,y; up to 60/m\nWarning: crm matches no connection yet."},
		{"edit a --read-only --action sheets.clear", "sheets.clear matches no read-only action"},
		{"edit a --can read", "cannot have the permission read"},
		{"edit a --clear routes", "--clear takes"},
		{"edit a --clear route,action,read-only", "no rules left"},
		{"edit b --rate 1/s", "no key named"},
		{"create b" + trust + "repo:north*", "may let in strangers"},
		{"create c" + trust + "repo:north*", "already trusts"},
		{"list --json", `"subject": "repo:north*"`},
	} {
		args := strings.Fields("key " + c.args + " --org north")
		for i := range args {
			args[i] = strings.ReplaceAll(args[i], "~", " ")
		}
		var out strings.Builder
		for _, args := range [][]string{{"org", "create", "north"}, args} {
			out.Reset()
			root := rootCommand()
			root.SetArgs(args)
			root.SetOut(&out)
			root.SetErr(&out)
			if err := root.Execute(); err != nil {
				out.WriteString(err.Error())
			}
		}
		if !strings.Contains(out.String(), c.want) {
			t.Errorf("key %s: want %q, got %s", c.args, c.want, &out)
		}
	}
}
