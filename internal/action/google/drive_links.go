package google

import (
	"context"
	"strings"

	"google.golang.org/api/drive/v3"

	"github.com/grantd/grantd/internal/action"
)

// namedFiles is what one run of an action has learnt about the files in its input.
type namedFiles struct {
	resourceKeys     string // as Drive's header takes them
	first            string // the id that the input named first
	shortcut, target string
}

func (f *namedFiles) addKey(id, key string) {
	if pair := id + "/" + key; key != "" && !strings.Contains(f.resourceKeys, pair) {
		f.resourceKeys = strings.TrimPrefix(f.resourceKeys+","+pair, ",")
	}
}

// fileRef reads a file's id or link from an input field. Later requests carry
// the link's resource key, and a shortcut that was followed becomes its target.
func (s session) fileRef(field, text string) (action.FileRef, error) {
	file, err := action.ParseFileRef(field, text)
	if err != nil {
		return file, err
	}
	s.files.addKey(file.ID, file.ResourceKey)
	if s.files.first == "" {
		s.files.first = file.ID
	}
	if file.ID == s.files.shortcut {
		file.ID = s.files.target
	}
	return file, nil
}

// followShortcut asks Drive, if the connection can, whether the file that the
// input named is a shortcut. If so, fileRef gives its target from now on.
func (s session) followShortcut(ctx context.Context) bool {
	if s.files.first == "" || !s.granted(driveMetadataScopes...) {
		return false
	}
	c, err := newClient(ctx, s.using(driveAPI, driveMetadataScopes), drive.NewService)
	if err != nil {
		return false
	}
	found, err := fetchFile(ctx, c, "file", s.files.first)
	if err != nil || found.ShortcutDetails == nil {
		return false
	}
	s.files.shortcut, s.files.target = s.files.first, found.ShortcutDetails.TargetId
	return true
}

// fetchFile gets a file's metadata, and keeps the resource key of a shortcut's target.
func fetchFile(ctx context.Context, c driveClient, thing, id string) (*drive.File, error) {
	found, err := send(ctx, c.using(driveAPI, driveMetadataScopes).about(thing, reasonFileNotFound), reads,
		c.service.Files.Get(id).SupportsAllDrives(true).Fields(fileFields).Context(ctx).Do)
	if err == nil && found.ShortcutDetails != nil {
		c.files.addKey(found.ShortcutDetails.TargetId, found.ShortcutDetails.TargetResourceKey)
	}
	return found, err
}

// fetchTarget is fetchFile for an input field, and goes through a shortcut.
func fetchTarget(ctx context.Context, c driveClient, thing, field, text string) (*drive.File, error) {
	file, err := c.fileRef(field, text)
	if err != nil {
		return nil, err
	}
	found, err := fetchFile(ctx, c, thing, file.ID)
	if err != nil || found.ShortcutDetails == nil {
		return found, err
	}
	return fetchFile(ctx, c, thing+" behind the shortcut", found.ShortcutDetails.TargetId)
}
