package main

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"
)

func TestAnAuthorsFirstProvider(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("GRANTD_BASE_URL", "https://example.com/tools")
	t.Setenv("GRANTD_PROVIDERS_DIR", "")
	t.Setenv("GRANTD_DATABASE_URL", "postgres://never-opened.invalid/grantd")
	provider := func(args, wantOut, wantErr string) string {
		t.Helper()
		var out, log strings.Builder
		root := rootCommand()
		root.SetArgs(strings.Fields("provider " + args))
		root.SetOut(&out)
		root.SetErr(&log)
		err := root.Execute()
		if !strings.Contains(out.String(), wantOut) || (err == nil) != (wantErr == "") || err != nil && !strings.Contains(err.Error(), wantErr) {
			t.Fatalf("provider %s: %v\n%s%s", args, err, &out, &log)
		}
		return out.String()
	}

	provider("new Acme-CRM", "providers/acme-crm.yaml\n", "")
	provider("new acme-crm", "", "already a provider")
	provider("new slack", "", "already a provider")
	provider("new ../up", "", "cannot be a provider's id")
	provider("check", "", "")
	provider("chekc", "", "unknown command")
	provider("show acme-crm", "# Redirect URI: https://example.com/tools/oauth/acme-crm/callback\n# OAuth app:    ACME_CRM_CLIENT_ID", "")
	provider("show gmail", "url: https://oauth2.googleapis.com/token", "")
	provider("show _google", "client: google", "")
	provider("show slak", "", `did you mean "slack"?`)

	var rows []providerRow
	if err := json.Unmarshal([]byte(provider("list --json", "", "")), &rows); err != nil || !slices.Contains(rows, providerRow{
		"acme-crm", "Acme-crm", "acme_crm_token", "acme-crm", "providers/acme-crm.yaml", "https://example.com/tools/oauth/acme-crm/callback",
	}) {
		t.Errorf("listed %v, %v", rows, err)
	}

	if err := os.WriteFile("providers/acme-crm.yaml", []byte("name: Acme\nscopse: [read]\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	for _, args := range []string{"check", "check providers", "check ./providers/acme-crm.yaml providers/acme-crm.yaml"} {
		provider(args, "providers/acme-crm.yaml:2: unknown key \"scopse\"; did you mean \"scopes\"?\n", "3 problems")
	}
	if err := os.WriteFile("pasted.yaml", []byte("client_id: abc\nclientSecret: hush-hush\nauthorization_url: https://a.example\ntoken_url: https://a.example\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	for _, advice := range []string{
		`"client_id"; the OAuth app is not kept`, `"clientSecret"; the OAuth app is not kept`, `"authorization_url"; write it as authorize: {url`, `"token_url"; write it as token: {url`,
	} {
		if out := provider("check pasted.yaml", advice, "problems"); strings.Contains(out, "use one of") || strings.Contains(out, "hush") {
			t.Errorf("check printed %s", out)
		}
	}
	provider("check absent.yaml", "absent.yaml:1: the file cannot be read", "1 problem")
	provider("show acme-crm", "", "has problems")
	provider("new acme-crm", "", "already a provider")
	provider("list", "google_sheets_token", "")
}
