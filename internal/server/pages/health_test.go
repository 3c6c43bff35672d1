package pages

import (
	"io/fs"
	"strings"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/credential"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/providers"
)

func TestHealthOf(t *testing.T) {
	now := time.Now()
	past, future, failure := now.Add(-time.Hour), now.Add(time.Hour), &credential.LastError{Code: "code", Detail: "Open the console."}
	oauth, bareKey, checkedKey := &manifest.Provider{}, &manifest.Provider{}, &manifest.Provider{}
	oauth.Flow, bareKey.Flow, checkedKey.Flow, checkedKey.Account.URL = manifest.FlowAuthorizationCode, manifest.FlowAPIKey, manifest.FlowAPIKey, "https://acme.example/me"
	lacks := []string{"https://acme.example/auth/mail.read"}
	type conn = credential.Credential
	for _, c := range []struct {
		name  string
		p     *manifest.Provider
		c     conn
		label string
		tone  tone
		mend  string
	}{
		{"well", oauth, conn{}, "Working", good, ""},
		{"a checked key", checkedKey, conn{}, "Working", good, ""},
		{"a key that nobody checked", bareKey, conn{}, "Not verified", "", ""},
		{"such a key, refused", bareKey, conn{LastError: failure}, "Failing", warn, ""},
		{"an outage outranks a scope", oauth, conn{LastError: failure, MissingScopes: lacks}, "Failing", warn, ""},
		{"a scope unticked", oauth, conn{MissingScopes: lacks}, "Missing access", warn, "Grant access"},
		{"no refresh token", oauth, conn{Unrenewable: true, ExpiresAt: &future}, "Will expire", warn, "Reconnect"},
		{"expired, and not yet marked", oauth, conn{Unrenewable: true, ExpiresAt: &past}, "Needs reconnecting", bad, "Reconnect"},
		{"expired, but renewable", oauth, conn{ExpiresAt: &past}, "Working", good, ""},
		{"dead", oauth, conn{Status: store.ReconnectRequired, LastError: failure}, "Needs reconnecting", bad, "Reconnect"},
		{"a refused app", oauth, conn{NeedsOperator: true, LastError: failure}, "Waiting on the operator", bad, ""},
		{"dead, with no manifest to reconnect by", oauth, conn{ProviderMissing: true, Status: store.ReconnectRequired}, "Waiting on the operator", bad, ""},
	} {
		c.c.FailingSince = past
		h := healthOf(c.c, c.p, now)
		if h.Label != c.label || h.Tone != c.tone || h.Mend != c.mend || h.Since.Equal(past) != (c.c.LastError != nil) ||
			(h.Text == "") != (h.Tone == good) || strings.Contains(h.Text, "console") || strings.Contains(h.Text, "https:") {
			t.Errorf("%s: got %+v", c.name, h)
		}
	}
}

func TestTheCommonProvidersAreBuiltIn(t *testing.T) {
	for _, id := range common {
		if _, err := fs.Stat(providers.FS, id+".yaml"); err != nil {
			t.Error(err)
		}
	}
}
