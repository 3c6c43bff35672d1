package diagnose

import (
	"strings"
	"testing"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
)

func TestOnlyTheOperatorsFailuresHaveANextStep(t *testing.T) {
	browser := &manifest.Provider{Flow: manifest.FlowAuthorizationCode}
	key := &manifest.Provider{Flow: manifest.FlowAPIKey, Inputs: map[string]manifest.Input{"api_key": {}}}
	for _, c := range []struct {
		provider *manifest.Provider
		failure  oauth.Error
		want     string
		aboutApp bool
	}{
		{browser, oauth.Error{Class: oauth.Misconfigured, Code: "invalid_client", Status: 401}, "Copy the client id", true},
		{browser, oauth.Error{Code: "http_401", Status: 401}, "Copy the client id", true},
		{browser, oauth.Error{Class: oauth.Misconfigured, Code: "redirect_uri_mismatch"}, "https://grantd.example/callback", true},
		{browser, oauth.Error{Code: "unreadable_reply", Retry: true, Advice: "It is at data.token."}, "data.token", false},
		{browser, oauth.Error{Code: "http_404", Status: 404}, "URL and method", false},
		{browser, oauth.Error{Code: "access_denied"}, "", false},
		{browser, oauth.Error{Class: oauth.Dead, Code: "invalid_grant", Status: 400}, "", false},
		{browser, oauth.Error{Code: "http_503", Status: 503, Retry: true}, "", false},
		{key, oauth.Error{Class: oauth.Dead, Code: "http_401", Status: 401}, "", false},
		{key, oauth.Error{Code: "http_404", Status: 404}, "", false},
		{key, oauth.Error{Class: oauth.Misconfigured, Code: oauth.CodeNotPublic}, "", false},
		{key, oauth.Error{Code: "account_unknown"}, "account.id", false},
	} {
		got, aboutApp := nextStep(c.provider, &c.failure, "https://grantd.example/callback")
		if !strings.Contains(got, c.want) || (got == "") != (c.want == "") || aboutApp != c.aboutApp {
			t.Errorf("%s, %s: got %q, %t", c.provider.Flow, c.failure.Code, got, aboutApp)
		}
	}
}
