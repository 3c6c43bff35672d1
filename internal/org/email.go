package org

import (
	"net/mail"
	"strings"
	"unicode"

	"github.com/grantd/grantd/internal/problem"
)

// ParseEmail returns an address as members are stored: trimmed, in lower case.
func ParseEmail(typed string) (string, error) {
	email := strings.ToLower(strings.TrimSpace(typed))
	parsed, err := mail.ParseAddress(email)
	hidden := strings.ContainsFunc(email, func(r rune) bool { return !unicode.IsPrint(r) || r == unicode.ReplacementChar })
	if err != nil || parsed.Address != email || len(email) > 254 || hidden {
		return "", problem.New(problem.InvalidRequest, "That is not an email address. Give one alone, such as ana@example.com.")
	}
	return email, nil
}
