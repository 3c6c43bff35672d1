package config

import (
	"os"
	"strings"
	"testing"
)

func TestNetworkSettingsInDotenvReachGo(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range networkVariables {
		for _, spelt := range []string{name, strings.ToLower(name)} {
			t.Setenv(spelt, "") // so that it is put back
			_ = os.Unsetenv(spelt)
		}
	}
	t.Setenv("no_proxy", "from.environment")
	dotenv := "SSL_CERT_FILE=.env\r\nSSL_CERT_DIR=gone\nhttps_proxy = proxy.example:3128\nHTTP_PROXY=http://me:hunter%2@proxy\nNO_PROXY=from.file\nACME_CLIENT_SECRET=s\n"
	if err := os.WriteFile(".env", []byte(dotenv), 0o600); err != nil {
		t.Fatal(err)
	}
	c, err := Load()
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{"SSL_CERT_FILE": ".env", "HTTPS_PROXY": "proxy.example:3128", "NO_PROXY": "", "ACME_CLIENT_SECRET": ""} {
		if got := os.Getenv(name); got != want {
			t.Errorf("%s is %q, want %q", name, got, want)
		}
	}
	warnings := strings.Join(c.Warnings, "\n")
	for text, want := range map[string]bool{"no PEM certificate": true, "open gone": true, "HTTP_PROXY is not": true, "HTTPS_PROXY": false, "hunter": false} {
		if strings.Contains(warnings, text) != want {
			t.Errorf("%q should be there: %v\n%s", text, want, warnings)
		}
	}
}
