package sandbox

import (
	"slices"
	"strings"
)

const (
	scopePrefix = "https://www.googleapis.com/auth/"
	scopeOpenID = "openid"
)

// scopeWords has every API scope that the sandbox knows, as its consent screen puts it.
var scopeWords = map[string]string{
	"spreadsheets":             "Read and change all your spreadsheets",
	"spreadsheets.readonly":    "Read all your spreadsheets",
	"documents":                "Read and change all your documents",
	"documents.readonly":       "Read all your documents",
	"drive":                    "Read and change all your Drive files",
	"drive.readonly":           "Read and download all your Drive files",
	"drive.metadata.readonly":  "See the names and details of your Drive files",
	"drive.file":               "Read and change the Drive files that this app makes",
	"gmail.readonly":           "Read your email",
	"gmail.send":               "Send email as you",
	"gmail.compose":            "Write drafts and send email as you",
	"gmail.modify":             "Read, organize and send your email",
	"gmail.metadata":           "Read your email's headers and labels",
	"gmail.labels":             "See and change your email labels",
	"calendar.freebusy":        "See when you are busy",
	"calendar":                 "Read and change your calendars",
	"calendar.readonly":        "Read your calendars",
	"calendar.events":          "Read and change your events",
	"calendar.events.readonly": "Read your events",
}

func isIdentityScope(scope string) bool {
	return scope == scopeOpenID || scope == scopePrefix+"userinfo.email" || scope == scopePrefix+"userinfo.profile"
}

func describeScope(scope string) string {
	if name, found := strings.CutPrefix(scope, scopePrefix); found {
		return scopeWords[name]
	}
	return ""
}

// canonicalScopes renames scopes as Google's replies do: email and profile
// become URLs, and bring openid with them.
func canonicalScopes(scopes []string) []string {
	var out []string
	for _, scope := range scopes {
		if scope == "email" || scope == "profile" {
			scope = scopePrefix + "userinfo." + scope
		}
		out = append(out, scope)
		if isIdentityScope(scope) {
			out = append(out, scopeOpenID)
		}
	}
	slices.Sort(out)
	return slices.Compact(out)
}
