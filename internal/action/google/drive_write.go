package google

import (
	"bytes"
	"cmp"
	"context"
	"slices"
	"strings"

	"google.golang.org/api/drive/v3"
	"google.golang.org/api/googleapi"
)

// myDrive is Drive's name for the top of the account's own files.
const myDrive = "root"

// DestinationInput names the folder for a new file.
type DestinationInput struct {
	FolderID string `json:"folder_id,omitempty" jsonschema:"The folder to put it in, by id or link; whoever can open that folder can open it. By default the top of My Drive."`
}

// parents always names a folder. Left to itself, Drive puts a copy beside its
// original, and so shares it with everyone who can open that folder.
func (in DestinationInput) parents(ctx context.Context, c driveClient) ([]string, error) {
	if in.FolderID == "" || in.FolderID == myDrive {
		return []string{myDrive}, nil
	}
	folder, err := fetchTarget(ctx, c, "folder", "folder_id", in.FolderID)
	if err != nil {
		return nil, err
	}
	if folder.MimeType != folderType {
		return nil, invalid(`"folder_id" must name a folder, and %q is of type %s.`, folder.Name, folder.MimeType)
	}
	return []string{folder.Id}, nil
}

// create adds a file, with content if media gives any.
func (in DestinationInput) create(ctx context.Context, c driveClient, file *drive.File, media func(*drive.FilesCreateCall)) (_ File, err error) {
	if file.Parents, err = in.parents(ctx, c); err != nil {
		return File{}, err
	}
	created, err := send(ctx, c.about("folder", reasonFileNotFound), adds, func(...googleapi.CallOption) (*drive.File, error) {
		call := c.service.Files.Create(file).SupportsAllDrives(true).Fields(fileFields).Context(ctx)
		media(call) // afresh for each try, which reads it to its end
		return call.Do()
	})
	return fileFrom(orZero(created)), err
}

// UploadInput is the input of drive.upload.
type UploadInput struct {
	ContentInput
	DestinationInput
	Convert bool `json:"convert,omitempty" jsonschema:"Turn text, Markdown, HTML, CSV or an Office file into a Google document, spreadsheet or presentation. A CSV's cells are read as if typed, formulas included."`
}

func uploadFile(ctx context.Context, c driveClient, in UploadInput) (File, error) {
	data, mimeType, err := in.decode()
	if err != nil {
		return File{}, err
	}
	if strings.HasPrefix(mimeType, NativePrefix) {
		return File{}, invalid(`"mime_type" must be the type of the content itself, such as text/csv. Set "convert" to get one of Google's own kinds of file.`)
	}
	file := &drive.File{Name: in.Name, MimeType: mimeType}
	if in.Convert {
		if file.MimeType = nativeTypeFor(mimeType); file.MimeType == "" {
			return File{}, invalid(`A file of type %s cannot be converted. Leave out "convert", or correct "mime_type".`, mimeType)
		}
	}
	return in.create(ctx, c, file, func(call *drive.FilesCreateCall) {
		call.Media(bytes.NewReader(data), googleapi.ContentType(mimeType), googleapi.ChunkSize(0))
	})
}

// CreateFolderInput is the input of drive.create_folder.
type CreateFolderInput struct {
	Name string `json:"name" jsonschema:"The new folder's name. Drive allows several of one name."`
	DestinationInput
}

func createFolder(ctx context.Context, c driveClient, in CreateFolderInput) (File, error) {
	if strings.TrimSpace(in.Name) == "" {
		return File{}, invalid(`"name" must not be blank.`)
	}
	return in.create(ctx, c, &drive.File{Name: in.Name, MimeType: folderType}, func(*drive.FilesCreateCall) {})
}

// CopyInput is the input of drive.copy.
type CopyInput struct {
	FileInput
	Name string `json:"name,omitempty" jsonschema:"The copy's name. By default the original's."`
	DestinationInput
}

func copyFile(ctx context.Context, c driveClient, in CopyInput) (File, error) {
	original, err := fetchTarget(ctx, c, "file", "file_id", in.FileID)
	if err != nil {
		return File{}, err
	}
	if original.MimeType == folderType {
		return File{}, rejected(reasonUnsupportedFile, "%q is a folder, which Drive cannot copy. Make one with drive.create_folder, and copy each file into it.", original.Name)
	}
	return in.copy(ctx, c, original.Id, cmp.Or(strings.TrimSpace(in.Name), original.Name))
}

func (in DestinationInput) copy(ctx context.Context, c driveClient, id, name string) (File, error) {
	parents, err := in.parents(ctx, c)
	if err != nil {
		return File{}, err
	}
	made, err := send(ctx, c.about("file or folder", reasonFileNotFound), adds,
		c.service.Files.Copy(id, &drive.File{Name: name, Parents: parents}).SupportsAllDrives(true).Fields(fileFields).Context(ctx).Do)
	return fileFrom(orZero(made)), err
}

// MoveInput is the input of drive.move.
type MoveInput struct {
	FileInput
	FolderID string `json:"folder_id,omitempty" jsonschema:"The folder to move it to, by id or link, or root for the top of My Drive."`
	Name     string `json:"name,omitempty" jsonschema:"A new name for it."`
}

// moveFile moves a shortcut itself, as Drive's own pages do.
func moveFile(ctx context.Context, c driveClient, in MoveInput) (File, error) {
	if in.Name = strings.TrimSpace(in.Name); in.Name == "" && in.FolderID == "" {
		return File{}, invalid(`drive.move needs "folder_id", "name" or both.`)
	}
	link, err := c.fileRef("file_id", in.FileID)
	if err != nil {
		return File{}, err
	}
	file, err := fetchFile(ctx, c, "file", link.ID)
	if err != nil {
		return File{}, err
	}
	call := c.service.Files.Update(file.Id, &drive.File{Name: in.Name}).SupportsAllDrives(true).Fields(fileFields).Context(ctx)
	if in.FolderID != "" {
		parents, err := DestinationInput{in.FolderID}.parents(ctx, c)
		if err != nil {
			return File{}, err
		}
		if !slices.Equal(parents, file.Parents) {
			call.AddParents(parents[0]).RemoveParents(strings.Join(file.Parents, ","))
		}
	}
	moved, err := send(ctx, c.about("file or folder", reasonFileNotFound), overwrites, call.Do)
	return fileFrom(orZero(moved)), err
}
