package oauth

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/tidwall/gjson"
)

const (
	maxOutlineDepth = 4
	maxOutlinePaths = 200
	maxPathsShown   = 12
)

var (
	// fieldName is narrow, because some replies are keyed by an id, an address or a token.
	fieldName  = regexp.MustCompile(`^[A-Za-z_][A-Za-z_-]{0,30}[0-9]?$`)
	tokenField = regexp.MustCompile(`(?i)(^|\.)((\w*access|auth|oauth|bearer|session)?[_-]?token|jwt)$`)
	idField    = regexp.MustCompile(`(^|[._-])(?i:id|sub|uid|uuid|guid|gid)$|[a-z]I[dD]$`)
)

// adviseOnPath says where a reply may hold what a manifest's key did not find at
// its path. It gives the names of fields, and never a value.
func adviseOnPath(body gjson.Result, known secrets, key, path string, likely *regexp.Regexp) string {
	paths := outline(body, "", known, maxOutlineDepth, nil)
	if len(paths) == 0 {
		return ""
	}
	found := slices.DeleteFunc(slices.Clone(paths), func(p string) bool { return p == path || !likely.MatchString(p) })
	switch len(found) {
	case 0:
		return fmt.Sprintf("Set %s in the manifest to one of the reply's fields: %s.", key, someOf(paths))
	case 1:
		return fmt.Sprintf("The reply has it at %[2]s, not at %[3]s. Set %[1]s in the manifest to %[2]s.", key, found[0], path)
	}
	return fmt.Sprintf("Set %s in the manifest to the right one of these, which the reply has: %s.", key, someOf(found))
}

// outline adds the paths of a document's text and numbers. Of a list it reads the first item.
func outline(v gjson.Result, at string, known secrets, depth int, paths []string) []string {
	switch {
	case len(paths) >= maxOutlinePaths || depth < 0:
	case v.IsArray():
		return outline(v.Get("0"), at+".0", known, depth-1, paths)
	case v.IsObject():
		v.ForEach(func(name, value gjson.Result) bool {
			isSecret := slices.ContainsFunc(known, func(secret string) bool { return secret != "" && strings.Contains(name.Str, secret) })
			if fieldName.MatchString(name.Str) && !isSecret {
				paths = outline(value, at+"."+name.Str, known, depth-1, paths)
			}
			return len(paths) < maxOutlinePaths
		})
	case at != "" && token(v) != "":
		return append(paths, at[1:])
	}
	return paths
}

func someOf(paths []string) string {
	if len(paths) > maxPathsShown {
		return strings.Join(paths[:maxPathsShown], ", ") + " and more"
	}
	return strings.Join(paths, ", ")
}
