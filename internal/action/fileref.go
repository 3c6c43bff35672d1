package action

import (
	"cmp"
	"net/url"
	"regexp"
	"strings"
)

var (
	fileID = regexp.MustCompile(`^[\w-]{1,200}$`)
	// A published link has /d/e/KEY, where KEY is not the file's id.
	idInPath = regexp.MustCompile(`/(?:d|folders)/([\w-]{2,200})(?:/|$)`)
)

// FileRef is a file as a person names it: by its id, or by a link copied from
// the browser.
type FileRef struct {
	ID          string
	TabID       string // the gid of a spreadsheet's link or the tab of a document's, if it has one
	ResourceKey string // without it, Google hides an older file that is shared by link
}

// ParseFileRef reads the value of an input field, which its error names. A link
// is only taken apart, never followed.
func ParseFileRef(field, text string) (FileRef, error) {
	text = strings.TrimSpace(text)
	if fileID.MatchString(text) {
		return FileRef{ID: text}, nil
	}
	if link, err := url.Parse(text); err == nil {
		params, _ := url.ParseQuery(link.Fragment + "&" + link.RawQuery) // what does parse is enough
		file := FileRef{ID: params.Get("id"), TabID: cmp.Or(params.Get("gid"), params.Get("tab"))}
		if m := idInPath.FindStringSubmatch(link.Path); m != nil {
			file.ID = m[1]
		}
		if key := params.Get("resourcekey"); fileID.MatchString(key) {
			file.ResourceKey = key
		}
		if fileID.MatchString(file.ID) {
			return file, nil
		}
	}
	return FileRef{}, invalid("%q must be a file's id, or its link as the browser's address bar shows it. A name or a published link does not work.", field)
}
