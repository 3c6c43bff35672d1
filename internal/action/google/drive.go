package google

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/google/jsonschema-go/jsonschema"
	"google.golang.org/api/drive/v3"

	"github.com/grantd/grantd/internal/action"
)

var driveAPI = api{set: "drive", name: "Google Drive", thing: "file", missing: reasonFileNotFound}

type driveClient = client[drive.Service]

// NativePrefix starts the MIME types of Google's own kinds of file.
const NativePrefix = "application/vnd.google-apps."

const folderType = NativePrefix + "folder"

const fileFields = "id,name,mimeType,modifiedTime,webViewLink,size,parents,shortcutDetails"

var driveMetadataScopes = scopes("drive.readonly", "drive.metadata.readonly", "drive.file", "drive",
	"drive.metadata", "drive.appdata", "drive.meet.readonly", "drive.photos.readonly")

func driveActions() action.Table {
	content := scopes("drive.readonly", "drive.file", "drive", "drive.meet.readonly")
	// A new file needs only drive.file. An action on an existing one asks for
	// drive first, or the member would have to consent twice.
	create := scopes("drive.file", "drive", "drive.appdata")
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
			ID: "drive.export", Scopes: content, ReadOnly: true,
			Description: "Export a Google document, spreadsheet or presentation as text, CSV, PDF or another format.",
		}, exportFile),
		define(driveAPI, drive.NewService, action.Spec{
			ID: "drive.download", Scopes: slices.Concat(content, scopes("drive.appdata", "drive.photos.readonly")), ReadOnly: true,
			Description: "Get the content of a Drive file that is not one of Google's own kinds, such as a PDF or an image.",
		}, downloadFile),
		define(driveAPI, drive.NewService, action.Spec{
			ID: "drive.upload", Scopes: create,
			Description: "Add a file to Drive, as it is or converted to a Google document, spreadsheet or presentation. No file is replaced.",
		}, uploadFile),
		define(driveAPI, drive.NewService, action.Spec{
			ID: "drive.create_folder", Scopes: create,
			Description: "Make a Drive folder.",
		}, createFolder),
		define(driveAPI, drive.NewService, action.Spec{
			ID: "drive.copy", Scopes: scopes("drive", "drive.file", "drive.appdata", "drive.photos.readonly"),
			Description: "Copy a Drive file.",
		}, copyFile),
		define(driveAPI, drive.NewService, action.Spec{
			ID: "drive.move", Scopes: scopes("drive", "drive.file", "drive.appdata", "drive.metadata"), Destructive: true, Idempotent: true,
			Description: "Move a Drive file or folder to another folder, rename it, or both. It takes on the new folder's sharing.",
		}, moveFile),
		define(driveAPI, drive.NewService, action.Spec{
			ID: "drive.share", Scopes: scopes("drive", "drive.file"), Destructive: true,
			Description: "Give a person, a group, a domain or anyone with the link access to a Drive file or folder. Nobody is emailed unless notify is set.",
		}, shareFile),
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
	ID             string    `json:"id"`
	Name           string    `json:"name"`
	MimeType       string    `json:"mime_type"`
	ModifiedTime   time.Time `json:"modified_time"`
	WebViewLink    string    `json:"web_view_link"`
	Size           int64     `json:"size" jsonschema:"In bytes; 0 where Google gives none."`
	FolderID       string    `json:"folder_id" jsonschema:"The folder that it is in; empty if the account cannot see one."`
	TargetID       string    `json:"target_id" jsonschema:"For a shortcut, the file that it leads to; otherwise empty."`
	TargetMimeType string    `json:"target_mime_type"`
}

func fileFrom(f *drive.File) File {
	modified, _ := time.Parse(time.RFC3339, f.ModifiedTime) // a file without a date is still a file
	shortcut := orZero(f.ShortcutDetails)
	return File{
		ID: f.Id, Name: f.Name, MimeType: f.MimeType, ModifiedTime: modified.UTC(), WebViewLink: f.WebViewLink, Size: f.Size,
		FolderID: append(f.Parents, "")[0], TargetID: shortcut.TargetId, TargetMimeType: shortcut.TargetMimeType,
	}
}

func (in ListFilesInput) query(s session) (string, error) {
	quote := func(text string) string { return "'" + strings.NewReplacer(`\`, `\\`, `'`, `\'`).Replace(text) + "'" }
	clauses := []string{"trashed = false"}
	if in.Type != "" {
		clauses = append(clauses, "mimeType = "+quote(NativePrefix+string(in.Type)))
	}
	if search := strings.TrimSpace(in.Search); search != "" {
		clauses = append(clauses, "name contains "+quote(search))
	}
	if in.FolderID != "" {
		folder, err := s.fileRef("folder_id", in.FolderID)
		if err != nil {
			return "", err
		}
		clauses = append(clauses, quote(folder.ID)+" in parents")
	}
	return strings.Join(clauses, " and "), nil
}

func listFiles(ctx context.Context, c driveClient, in ListFilesInput) (Files, error) {
	out, err := searchFiles(ctx, c, in)
	// To Drive, a shortcut to a folder holds nothing, and the folder's page tokens are not its own.
	if (err == nil && len(out.Files) == 0 || hasReason(err, reasonRefused)) && c.followShortcut(ctx) {
		return searchFiles(ctx, c, in)
	}
	return out, err
}

func searchFiles(ctx context.Context, c driveClient, in ListFilesInput) (out Files, err error) {
	limit, err := pageSize(in.Limit, 100, 1000)
	if err != nil {
		return out, err
	}
	query, err := in.query(c.session)
	if err != nil {
		return out, err
	}
	call := c.service.Files.List().Q(query).OrderBy("modifiedTime desc").
		Corpora("allDrives").SupportsAllDrives(true).IncludeItemsFromAllDrives(true).
		Fields("nextPageToken,incompleteSearch,files(" + fileFields + ")").Context(ctx)
	out.Files, out.NextPageToken, err = fill(limit, in.PageToken, func(size int64, token string) (files []File, next string, err error) {
		page, err := send(ctx, c.about("folder", reasonFileNotFound), reads, call.PageSize(size).PageToken(token).Do)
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
