package config

import (
	"crypto/x509"
	"errors"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// networkVariables are read by Go's own TLS and HTTP code, from the process's
// environment alone. The proxy ones may also be in lower case.
var networkVariables = []string{"SSL_CERT_FILE", "SSL_CERT_DIR", "HTTPS_PROXY", "HTTP_PROXY", "NO_PROXY"}

// exportNetwork copies those that .env sets into the environment. It must run
// before the first request, since Go reads them once.
func exportNetwork(env Env) error {
	var errs []error
	for _, name := range networkVariables {
		lower := strings.ToLower(name)
		_, hasUpper := os.LookupEnv(name)
		_, hasLower := os.LookupEnv(lower)
		if value := env.eitherCase(name); value != "" && !hasUpper && !hasLower {
			errs = append(errs, os.Setenv(name, value))
		}
	}
	return errors.Join(errs...)
}

func (e Env) eitherCase(name string) string {
	if value := e.Get(name); value != "" {
		return value
	}
	return e.Get(strings.ToLower(name))
}

// networkWarnings names the values that Go would pass over in silence.
func networkWarnings(env Env) (warnings []string) {
	file, dirs := env.eitherCase("SSL_CERT_FILE"), env.eitherCase("SSL_CERT_DIR")
	if file+dirs != "" && (runtime.GOOS == "darwin" || runtime.GOOS == "windows") {
		warnings = append(warnings, "SSL_CERT_FILE and SSL_CERT_DIR have no effect on this system: add the certificate to its own trust store")
	}
	if file != "" {
		if pem, err := os.ReadFile(file); err != nil {
			warnings = append(warnings, "SSL_CERT_FILE is not used: "+err.Error())
		} else if !x509.NewCertPool().AppendCertsFromPEM(pem) {
			warnings = append(warnings, "SSL_CERT_FILE is not used, since it holds no PEM certificate: convert it with `openssl x509 -inform der -in FILE`")
		}
	}
	for _, dir := range filepath.SplitList(dirs) {
		if _, err := os.ReadDir(dir); err != nil {
			warnings = append(warnings, "a folder in SSL_CERT_DIR is not used: "+err.Error())
		}
	}
	for _, name := range []string{"HTTPS_PROXY", "HTTP_PROXY"} {
		if value := env.eitherCase(name); value != "" && !isProxyURL(value) { // never quoted: it may hold a password
			warnings = append(warnings, name+" is not a proxy's URL: write it as http://USER:PASSWORD@HOST:PORT, with %-escapes in the password")
		}
	}
	return warnings
}

func isProxyURL(value string) bool {
	if !strings.Contains(value, "://") {
		value = "http://" + value
	}
	u, err := url.Parse(value)
	return err == nil && u.Hostname() != "" && slices.Contains([]string{"http", "https", "socks5", "socks5h"}, u.Scheme)
}
