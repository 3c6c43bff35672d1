package config

import (
	"bytes"
	"log/slog"
	"net/netip"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

func same[T any](t *testing.T, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.IgnoreFields(Config{}, "Apps"), cmpopts.EquateEmpty(), cmpopts.EquateComparable(netip.Prefix{})); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

var defaults = Config{
	Listen: "127.0.0.1:8080", BaseURL: "http://127.0.0.1:8080", DataDir: "./data", ProvidersDir: "./providers",
	ReadRetention: 720 * time.Hour, CacheBytes: 160 << 20,
}

func TestValues(t *testing.T) {
	for dotenv, change := range map[string]func(*Config){
		"":                         func(*Config) {},
		"GRANTD_LISTEN=:9000":      func(c *Config) { c.Listen, c.BaseURL = ":9000", "http://127.0.0.1:9000" },
		"GRANTD_LISTEN=[::]:9000":  func(c *Config) { c.Listen, c.BaseURL = "[::]:9000", "http://127.0.0.1:9000" },
		"GRANTD_LISTEN=[::1]:9000": func(c *Config) { c.Listen, c.BaseURL = "[::1]:9000", "http://[::1]:9000" },
		"GRANTD_BASE_URL=HTTPS://Example.com:443/Tools/": func(c *Config) { c.BaseURL, c.BaseURLIsSet = "https://example.com/Tools", true },
		"GRANTD_ENCRYPTION_KEYS=" + strings.Repeat("A", 43) + "=, " + strings.Repeat("_", 42) + "8": func(c *Config) {
			c.EncryptionKeys = [][]byte{make([]byte, 32), bytes.Repeat([]byte{0xff}, 32)}
		},
		"GRANTD_TRUSTED_PROXIES=10.1.2.3/8, ::1": func(c *Config) {
			c.TrustedProxies = []netip.Prefix{netip.MustParsePrefix("10.0.0.0/8"), netip.MustParsePrefix("::1/128")}
		},
		"GRANTD_RETURN_URLS=https://a.example/x?y=1,https://b.example/": func(c *Config) { c.ReturnURLs = []string{"https://a.example/x?y=1", "https://b.example/"} },
		"GRANTD_LOG_LEVEL=WARN\nGRANTD_LOG_FORMAT=json":                 func(c *Config) { c.LogLevel, c.LogJSON = slog.LevelWarn, true },
		"GRANTD_READ_RETENTION=2d\nGRANTD_CACHE_MB=0":                   func(c *Config) { c.ReadRetention, c.CacheBytes = 48*time.Hour, 0 },
		"GRANTD_DATABSE_URL=x\nGRANTD_SERVICE_HOST=x\nGRANTD_KEY=x": func(c *Config) {
			c.Warnings = []string{"GRANTD_DATABSE_URL is not a setting; did you mean GRANTD_DATABASE_URL?"}
		},
	} {
		env, err := parseDotenv([]byte(dotenv))
		must(t, err)
		got, err := Parse(env)
		must(t, err)
		want := defaults
		change(&want)
		same(t, want, got)
	}
}

func TestEveryBadValueIsNamedAndNoSecretIs(t *testing.T) {
	bad := map[string]string{
		"GRANTD_LISTEN":           "8080",
		"GRANTD_BASE_URL":         "https://me:hunter2@example.com",
		"GRANTD_DATABASE_URL":     "postgres://me:hunter2#@db:x/grantd",
		"GRANTD_ENCRYPTION_KEYS":  "hunter2",
		"GRANTD_ENGINE_URL":       "engine/hunter2",
		"GRANTD_ENGINE_TOKEN":     "hunter2\nhunter2",
		"GRANTD_WEBHOOK_URL":      "ftp://example.com/hunter2",
		"GRANTD_WEBHOOK_SECRET":   "whsec_hunter2!",
		"GRANTD_OIDC_ISSUER":      "example.com",
		"GRANTD_RETURN_URLS":      "https://*.example.com",
		"GRANTD_TRUSTED_PROXIES":  "everyone",
		"GRANTD_LOG_LEVEL":        "loud",
		"GRANTD_LOG_FORMAT":       "xml",
		"GRANTD_READ_RETENTION":   "30",
		"GRANTD_CACHE_MB":         "-1",
		"ACME_CLIENT_SECRET_FILE": "hunter2",
	}
	_, err := Parse(bad)
	bad["GRANTD_OIDC_CLIENT_ID"] = ""
	for name := range bad {
		if err == nil || !strings.Contains(err.Error(), name+" ") || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("for %s, got: %v", name, err)
		}
	}
	_, err = Parse(map[string]string{"GRANTD_WEBHOOK_URL": "https://example.com"})
	same(t, "GRANTD_WEBHOOK_SECRET must be set when GRANTD_WEBHOOK_URL is", err.Error())
}

func TestDotenv(t *testing.T) {
	for source, want := range map[string]string{
		"A=b":                           "b",
		"\ufeff  export A = b \r\n":     "b",
		"\xff\xfeA\x00=\x00b\x00":       "b",
		"A\u00a0=\u00a0b\u00a0":         "b",
		"# note\n\nA=x\nA=b # note":     "b",
		"A= # note":                     "",
		"A=pa$word${HOME}#1=":           "pa$word${HOME}#1=",
		`A=C:\new\table`:                `C:\new\table`,
		`A='b # \"c' # note`:            `b # \"c`,
		`A="b # \"c\" \$ \\ \n" # note`: `b # "c" $ \ \n`,
	} {
		env, err := parseDotenv([]byte(source))
		must(t, err)
		same(t, Env{"A": want}, env)
	}
	for _, line := range []string{"hunter2", "A: hunter2", `A="hunter2`, `A="hunter2"x`, "A=“hunter2”", "A=hunter2\xe9"} {
		_, err := parseDotenv([]byte("B=c\n" + line))
		if err == nil || !strings.HasPrefix(err.Error(), "line 2: ") || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("%q gave %v", line, err)
		}
	}
}

func TestLoadLaysTheEnvironmentOverTheFile(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("secret", []byte("from-a-file\r\n"), 0o600))
	must(t, os.WriteFile(".env", []byte(`
GRANTD_DATA_DIR=file
GRANTD_PROVIDERS_DIR=file
GRANTD_DATABASE_URL=postgres://file
GRANTD_ENGINE_TOKEN=file
MY_APP_CLIENT_ID=file
MY_APP_CLIENT_SECRET_FILE=secret
UNRELATED_FILE=absent
`), 0o600))
	t.Setenv("GRANTD_PROVIDERS_DIR", "environment")
	t.Setenv("GRANTD_DATABASE_URL", "")
	t.Setenv("GRANTD_ENGINE_TOKEN_FILE", "secret")

	c, err := Load()
	must(t, err)
	id, secret := c.Apps("my-app")
	same(t, []string{"file", "environment", "", "from-a-file", "file", "from-a-file"}, []string{c.DataDir, c.ProvidersDir, c.DatabaseURL, c.EngineToken, id, secret})
	same(t, "", os.Getenv("MY_APP_CLIENT_ID"))

	t.Setenv("GRANTD_ENGINE_TOKEN", "both")
	_, err = Load()
	same(t, "GRANTD_ENGINE_TOKEN and GRANTD_ENGINE_TOKEN_FILE are both set; keep one", err.Error())
}

func TestTheExampleAndTheManualListEverySetting(t *testing.T) {
	read := func(path string) string {
		data, err := os.ReadFile(path)
		must(t, err)
		return string(data)
	}
	example, manual := read("../../.env.example"), read("../../docs/configuration.md")
	for _, m := range regexp.MustCompile(`"(GRANTD_\w+)"`).FindAllStringSubmatch(read("config.go"), -1) {
		if !strings.Contains(example, m[1]+"=") || !strings.Contains(manual, "`"+m[1]+"`") {
			t.Errorf("%s is not in both", m[1])
		}
	}
	env, err := parseDotenv([]byte(example))
	must(t, err)
	c, err := Parse(env)
	must(t, err)
	same(t, defaults, c)
}

func TestPasswordsGoOffOnlyUnderSingleSignOn(t *testing.T) {
	if _, err := Parse(map[string]string{"GRANTD_PASSWORDS": "off"}); err == nil || !strings.Contains(err.Error(), "set GRANTD_OIDC_ISSUER") {
		t.Errorf("without an issuer: %v", err)
	}
}
