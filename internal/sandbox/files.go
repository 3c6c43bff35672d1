package sandbox

import (
	"net/http"
	"slices"
	"strings"
	"time"
)

const (
	mimeSpreadsheet = "application/vnd.google-apps.spreadsheet"
	mimeDocument    = "application/vnd.google-apps.document"
	mimeFolder      = "application/vnd.google-apps.folder"
	mimeShortcut    = "application/vnd.google-apps.shortcut"
	mimeXLSX        = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
	mimeDOCX        = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
	mimePDF         = "application/pdf"
)

// file is a Drive file, which Sheets and Docs open too.
type file struct {
	id, name, mimeType, parent string
	modified                   time.Time
	size                       int64
	editors, viewers           []string
	trashed, inSharedDrive     bool
	madeByApp                  bool     // within reach of the drive.file scope
	pickedBy                   []string // and so it is for the accounts that picked it

	resourceKey string // with it, any account may view the file
	target      *file  // a shortcut's

	content []byte    // of a file that is not one of Google's own kinds
	grids   []*grid   // a spreadsheet's tabs
	tabs    []*docTab // a document's
}

func (f *file) link() string {
	switch f.mimeType {
	case mimeSpreadsheet:
		return "https://docs.google.com/spreadsheets/d/" + f.id + "/edit"
	case mimeDocument:
		return "https://docs.google.com/document/d/" + f.id + "/edit"
	case mimeFolder:
		return "https://drive.google.com/drive/folders/" + f.id
	}
	return "https://drive.google.com/file/d/" + f.id + "/view"
}

func (c *call) mayEdit(f *file) bool { return slices.Contains(f.editors, c.account.Email) }

func (c *call) mayView(f *file) bool {
	keys := strings.Split(c.Header.Get("X-Goog-Drive-Resource-Keys"), ",")
	return c.mayEdit(f) || slices.Contains(f.viewers, c.account.Email) || slices.Contains(f.viewers, "anyone") ||
		f.resourceKey != "" && slices.Contains(keys, f.id+"/"+f.resourceKey)
}

// openedToApp reports whether the drive.file scope reaches the file.
func (f *file) openedToApp(a *account) bool {
	return f.madeByApp || slices.Contains(f.pickedBy, a.Email)
}

func (s *Sandbox) file(id string) *file {
	if i := slices.IndexFunc(s.files, func(f *file) bool { return f.id == id }); i >= 0 {
		return s.files[i]
	}
	return nil
}

func (s *Sandbox) createFile(c *call, name, mimeType string) *file {
	f := &file{
		id: randomID("1sandbox-"), name: name, mimeType: mimeType,
		modified: time.Now(), editors: []string{c.account.Email}, madeByApp: true,
	}
	s.files = append(s.files, f)
	return f
}

// editor is Sheets or Docs: an API that opens one kind of file by its id.
type editor struct {
	native, office string
	scope          string
}

func (e editor) writeScopes() []string { return []string{e.scope, "drive", "drive.file"} }

// open makes a method that runs on the file whose id is in the path.
func (s *Sandbox) open(e editor, op string, write bool, run func(*call, *file) reply) method {
	scopes := e.writeScopes()
	if !write {
		scopes = append(scopes, e.scope+".readonly", "drive.readonly")
	}
	broad := slices.DeleteFunc(slices.Clone(scopes), func(scope string) bool { return scope == "drive.file" })
	return method{op, scopes, func(c *call) reply {
		f := s.file(c.PathValue("id"))
		switch {
		case f == nil, f.mimeType != e.native && f.mimeType != e.office, !f.openedToApp(c.account) && !c.has(broad...):
			return apiError(http.StatusNotFound, "", "Requested entity was not found.")
		case !c.mayView(f), write && !c.mayEdit(f):
			return apiError(http.StatusForbidden, "", "The caller does not have permission")
		case f.mimeType == e.office:
			return apiError(http.StatusBadRequest, "FAILED_PRECONDITION", "This operation is not supported for this document")
		}
		out := run(c, f)
		if write && out.status == http.StatusOK {
			f.modified = time.Now()
		}
		return out
	}}
}
