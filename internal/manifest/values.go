package manifest

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// maxValue leaves room for a captured token of several kilobytes.
const maxValue = 16 << 10

// Source names where a capture is read.
type Source string

// The sources, in the order in which a connection meets them.
const (
	FromCallback Source = "callback"
	FromToken    Source = "token"
	FromIDToken  Source = "id_token"
	FromAccount  Source = "account"
)

var sources = []Source{FromCallback, FromToken, FromIDToken, FromAccount}

// Path splits From into its source and the path within it.
func (c Capture) Path() (Source, string) {
	source, path, _ := strings.Cut(c.From, ".")
	return Source(source), path
}

// LabelPath is the path of the labels within the capture's source. Beside
// account.#.id, the labels account.#.name, #.name and name all mean the same.
func (c Capture) LabelPath() string {
	source, path := c.Path()
	label := strings.TrimPrefix(c.Label, string(source)+".")
	if each := strings.LastIndex(path, "#."); each >= 0 && label != "" && !strings.Contains(label, "#") {
		return path[:each+2] + label
	}
	return label
}

// Matches reports whether a value is fit to be the input or capture key:
// one line of text, or a PEM key, that matches the key's pattern, if it has one.
func (p *Provider) Matches(key, value string) bool {
	unfit := func(r rune) bool { return unicode.IsControl(r) && (r != '\n' || !p.Inputs[key].PEM) }
	if len(value) > maxValue || !utf8.ValidString(value) || strings.ContainsFunc(value, unfit) {
		return false
	}
	pattern := p.patterns[key]
	return pattern == nil || pattern.MatchString(value)
}

// FitsURLs says why a value cannot stand where the manifest's URLs put it. A
// loose pattern may pass one with which the connection could never be used.
func (p *Provider) FitsURLs(key, value string) error {
	for _, at := range p.places[key] {
		if _, err := escape(p, key, value, at); err != nil {
			return err
		}
	}
	return nil
}

var secretField = regexp.MustCompile(`(?i)secret|passw|(key|token)$`)

// IsSecret reports whether an input, capture or standard value is secret. Of a
// secret JSON input, so is a field that signs or is named like a secret, while
// one such as key_file.client_email may name the account.
func (p *Provider) IsSecret(key string) bool {
	if name, field, ok := strings.Cut(key, "."); ok {
		return p.Inputs[name].Secret && (secretField.MatchString(field) || names(p.JWT.Key, key))
	}
	return p.Inputs[key].Secret || p.Capture[key].Secret || slices.Contains(secretKeys, key)
}

func (p *Provider) isPrivateKey(key string) bool {
	return names(p.JWT.Key, key) && p.JWT.Alg != "HS256" || key == "client_secret" && p.Token.ClientAuth == AuthPrivateKeyJWT
}

// Secrets returns the secret inputs and captures among values, and for a JSON
// input the secret fields that templates read.
func (p *Provider) Secrets(values Values) (secrets []string) {
	for _, key := range Unique(slices.Concat(p.InputOrder, sortedKeys(p.Capture), sortedKeys(p.used))) {
		if value := p.valueOf(key, values); value != "" && p.IsSecret(key) && p.Inputs[key].Type != TypeJSON {
			secrets = append(secrets, value)
		}
	}
	return secrets
}
