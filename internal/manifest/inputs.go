package manifest

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/tidwall/gjson"

	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/signing"
)

// MissingInputs lists the inputs that need a value and have none.
func (p *Provider) MissingInputs(typed map[string]string) []string {
	return slices.DeleteFunc(sortedKeys(p.Inputs), func(key string) bool {
		return trim(typed[key]) != "" || p.Inputs[key].Default != "" || p.Inputs[key].Optional
	})
}

// CheckInputs returns what a member typed or pasted, tidied and with defaults.
func (p *Provider) CheckInputs(typed map[string]string) (map[string]string, error) {
	return checkValues(p, typed, p.InputOrder)
}

// CheckValues is CheckInputs for a caller who may bring captures too. An import
// must bring those that a URL needs; other flows are about to find them.
func (p *Provider) CheckValues(values map[string]string) (map[string]string, error) {
	return checkValues(p, values, slices.Concat(p.InputOrder, sortedKeys(p.Capture)))
}

// checkValues never quotes a value, since any may be a secret in the wrong field.
func checkValues(p *Provider, given map[string]string, keys []string) (map[string]string, error) {
	refuse := func(format string, args ...any) (map[string]string, error) {
		return nil, problem.New(problem.InvalidRequest, format, args...)
	}
	values := make(map[string]string, len(keys))
	for _, key := range sortedKeys(given) {
		if len(keys) == 0 {
			return refuse("%s takes no values; leave out %.64q.", p.Name, key)
		}
		if !slices.Contains(keys, key) {
			return refuse("%s has no value named %.64q; %s", p.Name, key, suggest(key, keys))
		}
		values[key] = trim(given[key])
	}

	for _, key := range keys {
		input, isInput := p.Inputs[key]
		value := p.valueOf(key, values)
		if isInput && value != "" {
			var err error
			if value, err = tidy(p, key, value); err != nil {
				return refuse("%s cannot use %s: %v.", p.Name, describe(p, key), err)
			}
		}
		switch {
		case value == "" && (isInput && !input.Optional || len(p.places[key]) > 0 && p.UsesBrowser()):
			return refuse("%s needs %s.%s", p.Name, describe(p, key), advise(p, key))
		case value == "":
			delete(values, key)
		case !p.Matches(key, value):
			return refuse("The value for %s is not in the form that %s expects.%s", describe(p, key), p.Name, advise(p, key))
		default:
			if err := p.FitsURLs(key, value); err != nil {
				return refuse("%s cannot use this value: %v.", p.Name, err)
			}
			values[key] = value
		}
	}
	for name := range p.API.Headers {
		if _, err := headerName(p, name, values); err != nil {
			return refuse("%s cannot use this value: %v.", p.Name, err)
		}
	}
	return values, nil
}

// trim also drops the byte-order marks and zero-width spaces that come with a paste.
func trim(value string) string {
	return strings.TrimFunc(value, func(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' })
}

var (
	bearerPrefix = regexp.MustCompile(`(?i)^(authorization:\s*)?bearer([\s\p{Zs}]+|$)`)
	pemText      = regexp.MustCompile(`-----BEGIN [^"]*`)
)

// tidy takes an input as people paste it.
func tidy(p *Provider, key, value string) (string, error) {
	input := p.Inputs[key]
	switch {
	case len(value) > maxValue:
		return "", fmt.Errorf("it is over %d KiB", maxValue>>10)
	case input.PEM:
		return signing.TidyPEM(value)
	case input.Type == TypeJSON:
		return tidyJSON(p, key, value)
	case !p.UsesBrowser() && value[0] == '{' && json.Valid([]byte(value)):
		return "", errors.New("it is a JSON object; give the one value, as text")
	case input.Type == TypeURL:
		return tidyAddress(value)
	case p.Flow == FlowAPIKey && key == KeyInput:
		return bearerPrefix.ReplaceAllString(value, ""), nil
	case input.Secret || p.Matches(key, value):
		return value, nil
	}
	if i := slices.IndexFunc(input.Options, func(option string) bool { return strings.EqualFold(option, value) }); i >= 0 {
		return input.Options[i], nil
	}
	// Phones capitalise the first letter, and a host gets copied from the address bar.
	host := strings.TrimRight(strings.TrimPrefix(strings.ToLower(value), "https://"), "/")
	for _, meant := range []string{strings.ToLower(value), strings.TrimRight(value, "/"), host} {
		if p.Matches(key, meant) {
			return meant, nil
		}
	}
	return value, nil
}

func tidyJSON(p *Provider, key, value string) (string, error) {
	// A shell's echo turns the \n in a key file into line breaks.
	value = pemText.ReplaceAllStringFunc(value, strings.NewReplacer("\r", "", "\n", `\n`).Replace)
	var compact bytes.Buffer
	if json.Compact(&compact, []byte(value)) != nil || value[0] != '{' {
		return "", errors.New("it is not a JSON object; give the whole file, from { to }")
	}
	for _, used := range sortedKeys(p.used) {
		if field, ok := strings.CutPrefix(used, key+"."); ok && p.used[used] && gjson.Get(value, field).String() == "" {
			return "", fmt.Errorf("it has no %s, so it may be another kind of file", field)
		}
	}
	return compact.String(), nil
}

func tidyAddress(value string) (string, error) {
	if !strings.Contains(value, "://") {
		value = "https://" + value
	}
	u, err := parseURL(value)
	if err != nil {
		return "", err
	}
	if strings.Contains(value, "?") {
		return "", errors.New("it cannot have a ?query")
	}
	return u.Scheme + "://" + strings.ToLower(u.Host) + strings.TrimRight(u.EscapedPath(), "/"), nil
}

func describe(p *Provider, key string) string {
	if label := p.Inputs[key].Label; label != "" && label != key {
		return label + " (" + key + ")"
	}
	return key
}

func advise(p *Provider, key string) string {
	input := p.Inputs[key]
	switch pattern := input.Pattern + p.Capture[key].Pattern; {
	case len(input.Options) > 0:
		return " Choose one of " + strings.Join(input.Options, ", ") + "."
	case input.Example != "":
		return " For example: " + input.Example
	case pattern != "":
		return " It must match " + pattern
	case input.PEM || input.Type == TypeJSON:
		return " Give the whole file."
	}
	return " It must be one line of text."
}
