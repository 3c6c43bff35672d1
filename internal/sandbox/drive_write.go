package sandbox

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"mime"
	"mime/multipart"
	"net/http"
	"slices"
	"strings"
)

type fileMetadata struct {
	Name     string   `json:"name"`
	MimeType string   `json:"mimeType"`
	Parents  []string `json:"parents"`
}

func notAuthorized(f *file) reply {
	return apiError(http.StatusForbidden, "appNotAuthorizedToFile", "The user has not granted the app 1234567890 access to the file %s.", f.id)
}

// refusesChange checks the token's reach, which drive.readonly does not widen, and then the account's rights.
func (c *call) refusesChange(f *file) *reply {
	switch {
	case !f.openedToApp(c.account) && !c.has("drive", "drive.metadata"):
		return new(notAuthorized(f))
	case !c.mayEdit(f):
		return new(apiError(http.StatusForbidden, "insufficientFilePermissions", "The user does not have sufficient permissions for this file."))
	}
	return nil
}

// destination checks a file's parents. The folder is nil for the top of My Drive.
func (s *Sandbox) destination(c *call, parents []string) (folder *file, refusal *reply) {
	switch {
	case len(parents) > 1:
		return nil, new(apiError(http.StatusForbidden, "cannotAddParent", "Increasing the number of parents is not allowed."))
	case len(parents) == 0, parents[0] == "root":
		return nil, nil
	}
	switch folder = s.file(parents[0]); {
	case !c.seesInDrive(folder):
		return nil, new(fileNotFound(parents[0]))
	case folder.mimeType != mimeFolder:
		return nil, new(apiError(http.StatusForbidden, "parentNotAFolder", "The specified parent is not a folder."))
	}
	return folder, c.refusesChange(folder)
}

// putIn shares a file with everyone who has the folder.
func (f *file) putIn(folder *file) {
	if f.parent = ""; folder != nil {
		f.parent, f.editors, f.viewers = folder.id, slices.Concat(f.editors, folder.editors), slices.Concat(f.viewers, folder.viewers)
	}
}

func (s *Sandbox) createInDrive(c *call) reply {
	var in fileMetadata
	var content []byte
	if strings.HasPrefix(c.URL.Path, "/upload/") {
		var err error
		if content, err = c.readUpload(&in); err != nil {
			return apiError(http.StatusBadRequest, "badContent", "Malformed multipart body.")
		}
	} else if refusal := c.decode(&in); refusal != nil {
		return *refusal
	}
	folder, refusal := s.destination(c, in.Parents)
	if refusal != nil {
		return *refusal
	}
	f := s.createFile(c, cmp.Or(in.Name, "Untitled"), cmp.Or(in.MimeType, "application/octet-stream"))
	f.putIn(folder)
	switch f.mimeType { // the sandbox converts only plain text and CSV
	case mimeDocument:
		f.tabs = newTabs(string(content))
	case mimeSpreadsheet:
		f.grids = []*grid{gridFromCSV(content)}
	default:
		f.content, f.size = content, int64(len(content))
	}
	return c.describe(f)
}

// readUpload reads a multipart upload: the metadata, and then the content.
func (c *call) readUpload(metadata *fileMetadata) ([]byte, error) {
	mimeType, params, _ := mime.ParseMediaType(c.Header.Get("Content-Type"))
	if mimeType != "multipart/related" || c.query.Get("uploadType") != "multipart" {
		return nil, errors.New("not a multipart upload")
	}
	parts := multipart.NewReader(c.Body, params["boundary"])
	part, err := parts.NextPart()
	if err != nil {
		return nil, err
	}
	if err := json.NewDecoder(part).Decode(metadata); err != nil {
		return nil, err
	}
	if part, err = parts.NextPart(); err != nil {
		return nil, err
	}
	return io.ReadAll(part)
}

func gridFromCSV(content []byte) *grid {
	reader := csv.NewReader(bytes.NewReader(content))
	reader.FieldsPerRecord = -1
	lines, _ := reader.ReadAll() // anything else makes an empty tab
	rows := make([][]any, len(lines))
	for i, line := range lines {
		for _, cell := range line {
			rows[i] = append(rows[i], cell)
		}
	}
	return newGrid(0, FirstTab, rows...)
}

// copyFile puts a copy beside its original, unless the request names a folder.
func (s *Sandbox) copyFile(c *call, original *file) reply {
	var in fileMetadata
	if refusal := c.decode(&in); refusal != nil {
		return *refusal
	}
	folder, refusal := s.destination(c, in.Parents)
	switch {
	case refusal != nil:
		return *refusal
	case !original.openedToApp(c.account) && !c.has("drive"):
		return notAuthorized(original)
	case original.mimeType == mimeFolder:
		return apiError(http.StatusForbidden, "cannotCopyFile", "This file cannot be copied by the user.")
	case len(in.Parents) == 0:
		folder = s.file(original.parent)
	}
	f := s.createFile(c, cmp.Or(in.Name, "Copia de "+original.name), original.mimeType)
	f.putIn(folder)
	f.content, f.size, f.target, f.tabs = original.content, original.size, original.target, cloneTabs(original.tabs)
	f.grids = original.draft().grids
	return c.describe(f)
}

func (s *Sandbox) updateFile(c *call, f *file) reply {
	var in fileMetadata
	if refusal := cmp.Or(c.decode(&in), c.refusesChange(f)); refusal != nil {
		return *refusal
	}
	if in.Parents != nil {
		return apiError(http.StatusForbidden, "fieldNotWritable", "The parents field is not directly writable in update requests. Use the addParents and removeParents parameters instead.")
	}
	if added := c.query.Get("addParents"); added != "" {
		parents := strings.Split(added, ",")
		if f.parent != "" && f.parent != added && f.parent != c.query.Get("removeParents") {
			parents = append(parents, f.parent)
		}
		folder, refusal := s.destination(c, parents)
		if refusal != nil {
			return *refusal
		}
		for above := folder; above != nil; above = s.file(above.parent) {
			if above == f {
				return apiError(http.StatusBadRequest, "badRequest", "A folder cannot be moved into itself.")
			}
		}
		f.putIn(folder)
	}
	f.name = cmp.Or(in.Name, f.name)
	return c.describe(f)
}

// shareFile emails a person or a group unless it is told not to.
func (s *Sandbox) shareFile(c *call, f *file) reply {
	var in struct {
		Type   string `json:"type"`
		Role   string `json:"role"`
		Email  string `json:"emailAddress"`
		Domain string `json:"domain"`
	}
	if refusal := cmp.Or(c.decode(&in), c.refusesChange(f)); refusal != nil {
		return *refusal
	}
	who := map[string]string{"user": in.Email, "group": in.Email, "domain": in.Domain, "anyone": "anyone"}[in.Type]
	emails := in.Email != "" && c.query.Get("sendNotificationEmail") != "false"
	switch {
	case who == "", !slices.Contains([]string{"reader", "commenter", "writer"}, in.Role):
		return apiError(http.StatusBadRequest, "required", "The permission's type, role or grantee is missing or invalid.")
	case in.Email == "" && c.query.Has("sendNotificationEmail"):
		return apiError(http.StatusForbidden, "notificationForNonUserOrGroup", "The sendNotificationEmail parameter is only applicable for permissions of type 'user' or 'group'.")
	case in.Type == "user" && s.account(who) == nil && !emails:
		return apiError(http.StatusBadRequest, "invalidSharingRequest", "There is no Google account associated with this email address.")
	case in.Role == "writer":
		f.editors = append(slices.Clip(f.editors), who)
	default:
		f.viewers = append(slices.Clip(f.viewers), who)
	}
	if emails {
		s.notified = append(s.notified, who)
	}
	return ok(object{"id": randomID(""), "type": in.Type, "role": in.Role})
}
