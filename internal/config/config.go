// Package config reads grantd's settings from the environment and .env.
package config

import (
	"cmp"
	"errors"
	"log/slog"
	"maps"
	"net/netip"
	"strings"
	"time"

	"github.com/grantd/grantd/internal/manifest"
)

// Config is every setting, checked and with its default.
type Config struct {
	Listen  string
	BaseURL string // no trailing slash
	// BaseURLIsSet is false when BaseURL was only made from Listen.
	BaseURLIsSet bool

	DataDir        string
	DatabaseURL    string // "" for SQLite
	ProvidersDir   string
	EncryptionKeys [][]byte // the first seals, all open

	EngineURL, EngineToken string
	WebhookURL             string
	WebhookSecret          string // "whsec_" and base64, or any other text as raw bytes

	OIDC            struct{ Issuer, ClientID, ClientSecret string }
	PasswordsOff    bool // people sign in through OIDC alone
	ReturnURLs      []string
	TrustedProxies  []netip.Prefix
	PrivateNetworks []netip.Prefix // which addresses that members type may lead to

	LogLevel slog.Level
	LogJSON  bool

	ReadRetention time.Duration // of read counts and routine refreshes in the audit trail
	CacheBytes    int64         // 0 turns the credential cache off

	// Apps returns the OAuth app that the environment sets for a manifest's client.
	Apps func(client string) (id, secret string)

	// Demo is set by `grantd demo` alone, and makes every page say so.
	Demo bool

	// Warnings name GRANTD_ variables that look like a slip for a real one, and network settings that will not work.
	Warnings []string
}

// Load reads the settings of this process.
func Load() (Config, error) {
	env, err := ReadEnv()
	if err != nil {
		return Config{}, err
	}
	if err := exportNetwork(env); err != nil {
		return Config{}, err
	}
	return Parse(env)
}

// Parse checks a set of variables. Its error lists every bad one with the fix,
// and repeats no value that could hold a secret.
func Parse(vars map[string]string) (Config, error) {
	env := Env{}
	maps.Copy(env, vars)
	p := &parser{env: env}
	p.errs = append(p.errs, env.readFiles(func(name string) bool {
		return strings.HasPrefix(name, "GRANTD_") || strings.HasSuffix(name, "_CLIENT_ID") || strings.HasSuffix(name, "_CLIENT_SECRET")
	}))

	c := Config{
		Listen:          p.address("GRANTD_LISTEN", "127.0.0.1:8080"),
		BaseURL:         p.baseURL("GRANTD_BASE_URL"),
		DataDir:         cmp.Or(p.get("GRANTD_DATA_DIR"), "./data"),
		DatabaseURL:     p.databaseURL("GRANTD_DATABASE_URL"),
		ProvidersDir:    cmp.Or(p.get("GRANTD_PROVIDERS_DIR"), "./providers"),
		EncryptionKeys:  p.keys("GRANTD_ENCRYPTION_KEYS"),
		EngineURL:       p.baseURL("GRANTD_ENGINE_URL"),
		EngineToken:     p.headerValue("GRANTD_ENGINE_TOKEN"),
		WebhookURL:      p.url("GRANTD_WEBHOOK_URL"),
		WebhookSecret:   p.webhookSecret("GRANTD_WEBHOOK_SECRET"),
		ReturnURLs:      p.urls("GRANTD_RETURN_URLS"),
		TrustedProxies:  p.prefixes("GRANTD_TRUSTED_PROXIES"),
		PrivateNetworks: p.prefixes("GRANTD_PRIVATE_NETWORKS"),
		LogLevel:        p.level("GRANTD_LOG_LEVEL"),
		LogJSON:         p.oneOf("GRANTD_LOG_FORMAT", "text", "json") == "json",
		ReadRetention:   p.duration("GRANTD_READ_RETENTION", 30*24*time.Hour),
		CacheBytes:      p.megabytes("GRANTD_CACHE_MB", 160),
		Apps: func(client string) (id, secret string) {
			prefix := manifest.EnvPrefix(client)
			return env.Get(prefix + "_CLIENT_ID"), env.Get(prefix + "_CLIENT_SECRET")
		},
	}
	c.BaseURLIsSet = c.BaseURL != ""
	c.BaseURL = cmp.Or(c.BaseURL, localURL(c.Listen))
	c.OIDC.Issuer = p.url("GRANTD_OIDC_ISSUER")
	c.OIDC.ClientID = p.get("GRANTD_OIDC_CLIENT_ID")
	c.OIDC.ClientSecret = p.get("GRANTD_OIDC_CLIENT_SECRET")

	if c.PasswordsOff = p.oneOf("GRANTD_PASSWORDS", "on", "off") == "off"; c.PasswordsOff && p.get("GRANTD_OIDC_ISSUER") == "" {
		p.refuse("GRANTD_PASSWORDS", "can be off only under single sign-on; set GRANTD_OIDC_ISSUER too")
	}

	p.needs("GRANTD_WEBHOOK_URL", "GRANTD_WEBHOOK_SECRET")
	p.needs("GRANTD_OIDC_ISSUER", "GRANTD_OIDC_CLIENT_ID")
	p.needs("GRANTD_OIDC_CLIENT_ID", "GRANTD_OIDC_ISSUER")
	c.Warnings = append(p.slips(), networkWarnings(env)...)
	return c, errors.Join(p.errs...)
}
