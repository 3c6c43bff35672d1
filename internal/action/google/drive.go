package google

import (
	"cmp"
	"context"
	"encoding/base64"
	"io"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/google/jsonschema-go/jsonschema"
	"google.golang.org/api/drive/v3"
	"google.golang.org/api/googleapi"

	"github.com/grantd/grantd/internal/action"
)

var driveAPI = api{set: "drive", name: "Google Drive", thing: "file", missing: reasonFileNotFound}

type driveClient = client[drive.Service]

// NativePrefix starts the MIME types of Google's own kinds of file.
const NativePrefix = "application/vnd.google-apps."

const fileFields = "id,name,mimeType,modifiedTime,webViewLink,size,parents,shortcutDetails"

var driveMetadataScopes = scopes("drive.readonly", "drive.metadata.readonly", "drive.file", "drive",
	"drive.metadata", "drive.appdata", "drive.meet.readonly", "drive.photos.readonly")

func driveActions() action.Table {
	return action.Table{
		define(driveAPI, drive.NewService, action.Spec{
			ID: "drive.list", Scopes: driveMetadataScopes, ReadOnly: true,
			Description: "List or search Drive files, most recently changed first. Shared drives are included and the trash is not.",
		}, listFiles),
		define(driveAPI, drive.NewService, action.Spec{
			ID: "drive.get", Scopes: driveMetadataScopes, ReadOnly: true,
			Description: "Get a Drive file's name, type, size and link.",
		}, getFile),
		define(driveAPI, drive.NewService, action.Spec{
			ID: "drive.export", Scopes: scopes("drive.readonly", "drive.file", "drive"), ReadOnly: true,
			Description: "Export a Google document, spreadsheet or presentation as text, CSV, PDF or another format.",
		}, exportFile),
	}
}

// FileType narrows drive.list to one of Google's own kinds of file.
type FileType string

// JSONSchema implements action.Shaped.
func (FileType) JSONSchema() *jsonschema.Schema {
	return oneOf("spreadsheet", "document", "folder")
}

// ListFilesInput is the input of drive.list.
type ListFilesInput struct {
	Type      FileType `json:"type,omitempty" jsonschema:"Only files of this kind."`
	Search    string   `json:"search,omitempty" jsonschema:"Only files with a word in their name that starts with this text."`
	FolderID  string   `json:"folder_id,omitempty" jsonschema:"Only files directly in this folder, given by id or link."`
	Limit     int      `json:"limit,omitempty" jsonschema:"How many files to return: 100 by default, at most 1000."`
	PageToken string   `json:"page_token,omitempty" jsonschema:"The next_page_token of the same request's previous page."`
}

// Files is the output of drive.list.
type Files struct {
	Files         []File `json:"files"`
	NextPageToken string `json:"next_page_token" jsonschema:"Empty on the last page."`
	Incomplete    bool   `json:"incomplete" jsonschema:"Google did not search every shared drive, so files may be missing."`
}

// File is a Drive file, and the output of drive.get.
type File struct {
	ID           string    `json:"id"`
	Name         string    `json:"name"`
	MimeType     string    `json:"mime_type"`
	ModifiedTime time.Time `json:"modified_time"`
	WebViewLink  string    `json:"web_view_link"`
	Size         int64     `json:"size" jsonschema:"In bytes; 0 where Google gives none."`
}

func fileFrom(f *drive.File) File {
	modified, _ := time.Parse(time.RFC3339, f.ModifiedTime) // a file without a date is still a file
	return File{f.Id, f.Name, f.MimeType, modified.UTC(), f.WebViewLink, f.Size}
}

func (in ListFilesInput) query() (string, error) {
	quote := func(text string) string { return "'" + strings.NewReplacer(`\`, `\\`, `'`, `\'`).Replace(text) + "'" }
	clauses := []string{"trashed = false"}
	if in.Type != "" {
		clauses = append(clauses, "mimeType = "+quote(NativePrefix+string(in.Type)))
	}
	if search := strings.TrimSpace(in.Search); search != "" {
		clauses = append(clauses, "name contains "+quote(search))
	}
	if in.FolderID != "" {
		folder, err := action.ParseFileRef("folder_id", in.FolderID)
		if err != nil {
			return "", err
		}
		clauses = append(clauses, quote(folder.ID)+" in parents")
	}
	return strings.Join(clauses, " and "), nil
}

func listFiles(ctx context.Context, c driveClient, in ListFilesInput) (out Files, err error) {
	limit, err := pageSize(in.Limit, 100, 1000)
	if err != nil {
		return out, err
	}
	query, err := in.query()
	if err != nil {
		return out, err
	}
	call := c.service.Files.List().Q(query).OrderBy("modifiedTime desc").
		Corpora("allDrives").SupportsAllDrives(true).IncludeItemsFromAllDrives(true).
		Fields("nextPageToken,incompleteSearch,files(" + fileFields + ")").Context(ctx)
	out.Files, out.NextPageToken, err = fill(limit, in.PageToken, func(size int64, token string) (files []File, next string, err error) {
		page, err := send(ctx, c.session, reads, call.PageSize(size).PageToken(token).Do)
		if err != nil {
			return nil, "", err
		}
		for _, f := range page.Files {
			files = append(files, fileFrom(orZero(f)))
		}
		out.Incomplete = out.Incomplete || page.IncompleteSearch
		return files, page.NextPageToken, nil
	})
	return out, err
}

// FileInput is the input of drive.get.
type FileInput struct {
	FileID string `json:"file_id" jsonschema:"The file's id or link."`
}

func getFile(ctx context.Context, c driveClient, in FileInput) (File, error) {
	file, err := c.fileRef("file_id", in.FileID)
	if err != nil {
		return File{}, err
	}
	found, err := fetchFile(ctx, c, "file", file.ID)
	if err != nil {
		return File{}, err
	}
	return fileFrom(found), nil
}

// ExportInput is the input of drive.export.
type ExportInput struct {
	FileInput
	MimeType string `json:"mime_type,omitempty" jsonschema:"The format, such as application/pdf or text/markdown. By default text/plain, or text/csv (the first tab) for a spreadsheet."`
}

// Export is the output of drive.export.
type Export struct {
	Name     string `json:"name"`
	MimeType string `json:"mime_type"`
	Encoding string `json:"encoding" jsonschema:"utf-8 for a text format, otherwise base64."`
	Content  string `json:"content"`
}

// exportFormats has the kinds of file that can be exported, with their default formats.
var exportFormats = map[string]string{
	NativePrefix + "document":     "text/plain",
	NativePrefix + "presentation": "text/plain",
	NativePrefix + "spreadsheet":  "text/csv",
	NativePrefix + "drawing":      "image/png",
}

func exportFile(ctx context.Context, c driveClient, in ExportInput) (Export, error) {
	file, err := fetchTarget(ctx, c, "file", "file_id", in.FileID)
	if err != nil {
		return Export{}, err
	}
	if exportFormats[file.MimeType] == "" {
		return Export{}, rejected(reasonUnsupportedFile,
			"%q is of type %s, and Google exports only its own documents, spreadsheets, presentations and drawings. Download other files through the proxy, with alt=media.", file.Name, file.MimeType)
	}
	format := cmp.Or(in.MimeType, exportFormats[file.MimeType])
	content, err := send(ctx, c.session, reads, func(...googleapi.CallOption) ([]byte, error) {
		resp, err := c.service.Files.Export(file.Id, format).Context(ctx).Download()
		if err != nil {
			return nil, err
		}
		defer resp.Body.Close()
		return io.ReadAll(resp.Body)
	})
	if err != nil {
		return Export{}, err
	}
	if strings.HasPrefix(format, "text/") && utf8.Valid(content) {
		return Export{file.Name, format, "utf-8", strings.TrimPrefix(string(content), "\uFEFF")}, nil
	}
	return Export{file.Name, format, "base64", base64.StdEncoding.EncodeToString(content)}, nil
}
