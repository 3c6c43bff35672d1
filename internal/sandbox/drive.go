package sandbox

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"time"
)

const (
	defaultFileFields = "kind,id,name,mimeType"
	maxExportBytes    = 10 << 20
)

func (s *Sandbox) routeDrive() {
	const files = "/drive/v3/files"
	create := []string{"drive", "drive.appdata", "drive.file"}
	metadata := slices.Concat(create, []string{"drive.meet.readonly", "drive.metadata", "drive.metadata.readonly", "drive.photos.readonly", "drive.readonly"})
	s.route("GET "+files, method{"drive.files.list", metadata, s.listFiles})
	s.route("GET "+files+"/{id}", method{"drive.files.get", metadata, s.inDrive(getFile)})
	s.route("GET "+files+"/{id}/export", method{"drive.files.export", []string{"drive", "drive.file", "drive.meet.readonly", "drive.readonly"}, s.exportFile})
	s.route("POST "+files, method{"drive.files.create", create, s.createInDrive})
	s.route("POST /upload"+files, method{"drive.files.create", create, s.createInDrive})
	s.route("POST "+files+"/{id}/copy", method{"drive.files.copy", append(create[:3:3], "drive.photos.readonly"), s.inDrive(s.copyFile)})
	s.route("PATCH "+files+"/{id}", method{"drive.files.update", append(create[:3:3], "drive.metadata", "drive.scripts"), s.inDrive(s.updateFile)})
	s.route("POST "+files+"/{id}/permissions", method{"drive.permissions.create", []string{"drive", "drive.file"}, s.inDrive(s.shareFile)})
}

type driveFile struct {
	Kind         string           `json:"kind"`
	ID           string           `json:"id"`
	Name         string           `json:"name"`
	MimeType     string           `json:"mimeType"`
	ModifiedTime string           `json:"modifiedTime"`
	WebViewLink  string           `json:"webViewLink"`
	Size         int64            `json:"size,string,omitempty"`
	Parents      []string         `json:"parents,omitempty"`
	Trashed      bool             `json:"trashed"`
	Shortcut     *shortcutDetails `json:"shortcutDetails,omitempty"`
}

type shortcutDetails struct {
	ID          string `json:"targetId"`
	MimeType    string `json:"targetMimeType"`
	ResourceKey string `json:"targetResourceKey,omitempty"`
}

func (f *file) resource() driveFile {
	out := driveFile{"drive#file", f.id, f.name, f.mimeType, f.modified.UTC().Format(time.RFC3339), f.link(), f.size, strings.Fields(f.parent), f.trashed, nil}
	if f.target != nil {
		out.Shortcut = &shortcutDetails{f.target.id, f.target.mimeType, f.target.resourceKey}
	}
	return out
}

func (c *call) describe(f *file) reply {
	return ok(f.resource()).masked(cmp.Or(c.query.Get("fields"), defaultFileFields))
}

func (c *call) seesInDrive(f *file) bool {
	return f != nil && c.mayView(f) && (f.openedToApp(c.account) || c.has("drive", "drive.readonly", "drive.metadata", "drive.metadata.readonly"))
}

// inDrive runs a method on the file whose id is in the path.
func (s *Sandbox) inDrive(run func(*call, *file) reply) func(*call) reply {
	return func(c *call) reply {
		f := s.file(c.PathValue("id"))
		if !c.seesInDrive(f) || f.inSharedDrive && c.query.Get("supportsAllDrives") != "true" {
			return fileNotFound(c.PathValue("id"))
		}
		return run(c, f)
	}
}

func (s *Sandbox) listFiles(c *call) reply {
	tests, valid := parseDriveQuery(c.query.Get("q"))
	if !valid {
		return apiError(http.StatusBadRequest, "invalid", "Invalid Value")
	}
	allDrives := c.query.Get("corpora") == "allDrives"
	if allDrives && (c.query.Get("supportsAllDrives") != "true" || c.query.Get("includeItemsFromAllDrives") != "true") {
		return apiError(http.StatusForbidden, "includeItemsFromAllDrivesRequired", "The includeItemsFromAllDrives parameter must be set to true.")
	}
	found := []driveFile{}
	for _, f := range s.files {
		fails := func(test func(*file) bool) bool { return !test(f) }
		if c.seesInDrive(f) && (allDrives || !f.inSharedDrive) && !slices.ContainsFunc(tests, fails) {
			found = append(found, f.resource())
		}
	}
	switch c.query.Get("orderBy") {
	case "":
	case "modifiedTime desc":
		slices.SortStableFunc(found, func(a, b driveFile) int { return cmp.Compare(b.ModifiedTime, a.ModifiedTime) })
	case "name":
		slices.SortStableFunc(found, func(a, b driveFile) int { return cmp.Compare(a.Name, b.Name) })
	default:
		return apiError(http.StatusBadRequest, "invalid", "Invalid Value")
	}
	files, next, valid := page(c, paging{"pageSize", 100, 1000, 7}, found)
	if !valid {
		return badPage()
	}
	return ok(struct {
		Files            []driveFile `json:"files"`
		NextPageToken    string      `json:"nextPageToken,omitempty"`
		IncompleteSearch bool        `json:"incompleteSearch"`
	}{Files: files, NextPageToken: next}).
		masked(cmp.Or(c.query.Get("fields"), "nextPageToken,incompleteSearch,files("+defaultFileFields+")"))
}

// parseDriveQuery knows clauses joined by "and". A quote or a backslash that
// is not escaped makes the whole query invalid.
func parseDriveQuery(q string) (tests []func(*file) bool, valid bool) {
	const quoted = `'((?:[^'\\]|\\['\\])*)'`
	clause := regexp.MustCompile(`^(?:trashed *= *(true|false)|(name contains|mimeType *=) *` + quoted + `|` + quoted + ` in parents)(?: and |$)`)
	for q != "" {
		m := clause.FindStringSubmatch(q)
		if m == nil {
			return nil, false
		}
		q = q[len(m[0]):]
		value := strings.NewReplacer(`\\`, `\`, `\'`, `'`).Replace(m[3] + m[4])
		tests = append(tests, func(f *file) bool {
			switch {
			case m[1] != "":
				return f.trashed == (m[1] == "true")
			case m[2] == "name contains": // only from the start of a word
				return strings.Contains(" "+strings.ToLower(f.name), " "+strings.ToLower(value))
			case m[2] != "":
				return f.mimeType == value
			}
			return f.parent == value
		})
	}
	return tests, true
}

func fileNotFound(id string) reply {
	return apiError(http.StatusNotFound, "notFound", "File not found: %s.", id)
}

func getFile(c *call, f *file) reply {
	switch {
	case c.query.Get("alt") != "media":
		return c.describe(f)
	case strings.HasPrefix(f.mimeType, "application/vnd.google-apps."):
		return apiError(http.StatusForbidden, "fileNotDownloadable", "Only files with binary content can be downloaded. Use Export with Docs Editors files.")
	case !c.has("drive", "drive.readonly") && (!c.has("drive.file") || !f.openedToApp(c.account)):
		return notAuthorized(f)
	}
	// A sample's content is shorter than its size.
	return reply{http.StatusOK, f.mimeType, slices.Concat(f.content, make([]byte, int(f.size)-len(f.content)))}
}

func (s *Sandbox) exportFile(c *call) reply {
	f, format := s.file(c.PathValue("id")), c.query.Get("mimeType")
	var body bytes.Buffer
	switch {
	case !c.seesInDrive(f):
		return fileNotFound(c.PathValue("id"))
	case f.mimeType != mimeSpreadsheet && f.mimeType != mimeDocument:
		return apiError(http.StatusForbidden, "fileNotExportable", "Export only supports Docs Editors files.")
	case f.size > maxExportBytes:
		return apiError(http.StatusForbidden, "exportSizeLimitExceeded", "This file is too large to be exported.")
	case format == mimePDF:
		body.WriteString("%PDF-1.4\n%\xe2\xe3\xcf\xd3\n% A sandbox export of " + f.name + "\n%%EOF\n")
	case format == "text/csv" && f.mimeType == mimeSpreadsheet:
		w := csv.NewWriter(&body)
		w.UseCRLF = true
		_ = w.WriteAll(f.firstGrid().text()) // a buffer takes every write
	case format == "text/plain" && f.mimeType == mimeDocument:
		body.WriteString("\uFEFF")
		walkText(f.tabs, func(text *string) { body.WriteString(*text + "\r\n") })
	default:
		return apiError(http.StatusBadRequest, "badRequest", "The requested conversion is not supported.")
	}
	return reply{http.StatusOK, format, body.Bytes()}
}
