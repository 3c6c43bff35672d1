package main

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/grantd/grantd/internal/login"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/storetest"
)

func TestOrgsUsersAndKeysFromTheCommandLine(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"GRANTD_DATABASE_URL", "GRANTD_DATA_DIR", "GRANTD_ENCRYPTION_KEYS"} {
		t.Setenv(name, "")
	}
	run := func(args, stdin, wantErr string) string {
		t.Helper()
		var out, log strings.Builder
		root := rootCommand()
		root.SetArgs(strings.Fields(args))
		root.SetIn(strings.NewReader(stdin))
		root.SetOut(&out)
		root.SetErr(&log)
		if err := root.Execute(); (err == nil) != (wantErr == "") || err != nil && !strings.Contains(err.Error(), wantErr) {
			t.Fatalf("grantd %s: %v\n%s%s", args, err, &out, &log)
		}
		return out.String()
	}

	if got := run("org list --json", "", ""); got != "[]\n" {
		t.Errorf("an empty list is %q", got)
	}
	run("org create north", "", "")
	run("org create south --name South", "", "")
	run("org create north", "", "already an org")
	run("org craete x", "", "unknown command")

	const password = " two spaces kept "
	run("user add ana@example.com --org north", "", "--password-stdin")
	run("user add ana@example.com --org nowhere --password-stdin", password, "no org")
	run("user add ana@example.com --org north --password-stdin", "short\n", "Choose a password")
	run("user add ana@example.com --org north --role owner --password-stdin", password, "not a role")
	run("user add Ana@Example.com --org north --role admin --password-stdin", "\ufeff"+password+"\r\n", "")
	run("user add ana@example.com --org south --operator --password-stdin", "another-password\n", "")
	run("user add ana@example.com --org north", "", "") // keeps her role
	var users []userRow
	if err := json.Unmarshal([]byte(run("user list --json", "", "")), &users); err != nil || !slices.Equal(users, []userRow{
		{"ana@example.com", "north", org.Admin, true}, {"ana@example.com", "south", org.Member, true},
	}) {
		t.Errorf("listed %v, %v", users, err)
	}

	accounts := login.NewAccounts(storetest.Open(t, store.Options{DataDir: "data"}))
	signIn, err := accounts.SignIn(t.Context(), "ana@example.com", password, "")
	if err != nil {
		t.Fatal(err)
	}
	run("user password ana@example.com --password-stdin", "a-third-password", "")
	if session, err := accounts.Session(t.Context(), signIn); session != nil || err != nil {
		t.Errorf("after a new password, the old sign-in gives %v, %v", session, err)
	}
	run("user remove ana@example.com --org north", "", "last admin")
	run("user remove ana@example.com --org south", "", "")
	run("user remove ana@example.com --org south", "", "not a member")

	run("user add olga@example.com --org south --operator --password-stdin", password, "")
	run("user remove olga@example.com --org south", "", "")
	for _, listed := range []bool{true, false} { // an operator with no org stays in sight until dismissed
		if list := run("user list", "", ""); strings.Contains(list, "olga") != listed {
			t.Errorf("listed %s", list)
		}
		run("user dismiss-operator olga@example.com", "", "")
	}

	run("key create steps", "", "either --org")
	run("key create steps --org north --service", "", "either --org")
	run("key create steps --org north --allow=", "", "cannot be empty")
	run("key create steps --org north --can raed", "", "not a permission")
	key := run("key create steps --org north --allow google_* --allow acme_token", "", "")
	run("key create steps --service --can metrics", "", "")
	if list := run("key list --org north", "", ""); len(strings.Fields(key)) != 1 || !strings.Contains(list, "read,use  google_*,acme_token") {
		t.Errorf("key %q, list:\n%s", key, list)
	}
	run("key revoke steps --org north", "", "")
	run("key revoke steps --org north", "", "no key named")
	if list := run("key list --service --json", "", ""); !strings.Contains(list, `"metrics"`) {
		t.Errorf("the service key of the same name is gone: %s", list)
	}
}
