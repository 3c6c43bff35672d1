package google

import (
	"bytes"
	"cmp"
	"context"
	"encoding/csv"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"strings"

	"google.golang.org/api/drive/v3"
	"google.golang.org/api/googleapi"
	"google.golang.org/api/sheets/v4"
)

// ExportInput is the input of drive.export.
type ExportInput struct {
	FileInput
	MimeType string `json:"mime_type,omitempty" jsonschema:"The format, such as application/pdf or text/markdown. By default text/plain, or for a spreadsheet text/csv: the tab that the link points at, else the first."`
}

// exportFormats has the kinds of file that can be exported, with their default formats.
var exportFormats = map[string]string{
	"document": "text/plain", "presentation": "text/plain", "spreadsheet": "text/csv", "drawing": "image/png",
}

// separators has the formats that hold only one tab of a spreadsheet.
var separators = map[string]rune{"text/csv": ',', "text/tab-separated-values": '\t'}

func exportFile(ctx context.Context, c driveClient, in ExportInput) (Content, error) {
	file, err := fetchTarget(ctx, c, "file", "file_id", in.FileID)
	if err != nil {
		return Content{}, err
	}
	kind := strings.TrimPrefix(file.MimeType, NativePrefix)
	if exportFormats[kind] == "" {
		return Content{}, wrongWayToRead(file)
	}
	format := cmp.Or(in.MimeType, exportFormats[kind])
	link, _ := c.fileRef("file_id", in.FileID) // fetchTarget has checked it
	if kind == "spreadsheet" && separators[format] != 0 && link.TabID != "" {
		if data, isFirst, err := exportTab(ctx, c.session, file.Id, link.TabID, separators[format]); !isFirst {
			return contentOf(file.Name, format, data), err
		}
	}
	data, err := download(ctx, c.about(kind, reasonFileNotFound), c.service.Files.Export(file.Id, format).Context(ctx).Download)
	if isText(format) {
		data = bytes.TrimPrefix(data, []byte("\uFEFF"))
	}
	return contentOf(file.Name, format, data), err
}

// exportTab reads a tab through Sheets, unless it is the first, which is all
// that Drive exports. Where Sheets cannot be asked, gid 0 is taken for the first.
func exportTab(ctx context.Context, s session, id, gid string, separator rune) (data []byte, isFirst bool, err error) {
	if !s.reaches(sheetsAPI) {
		return nil, gid == "0", invalid("Drive exports only a spreadsheet's first tab in this format, and the link points at a tab that may be another. Use a connection that offers the Sheets actions, or give the id alone for the first tab.")
	}
	c, err := newClient(ctx, s.using(sheetsAPI, s.scopes), sheets.NewService)
	if err != nil {
		return nil, false, err
	}
	book, err := getSpreadsheet(ctx, c, SpreadsheetInput{id})
	if err != nil {
		return nil, gid == "0" && hasReason(err, reasonAPIDisabled), err
	}
	title, err := book.TabTitle(gid)
	if err != nil {
		return nil, gid == "0", rejected(reasonTabNotFound, "The spreadsheet no longer has the tab that the link points at. Copy its link again.")
	}
	if first := book.Sheets[0]; gid == strconv.FormatInt(first.ID, 10) && !first.Hidden {
		return nil, true, nil
	}
	cells, err := send(ctx, c.session, reads, c.service.Spreadsheets.Values.Get(id, quoteTab(title)).Context(ctx).Do)
	if err != nil {
		return nil, false, err
	}
	return delimited(cells.Values, separator), false, nil
}

// delimited writes ragged rows at one width, as Drive's own export does.
func delimited(rows [][]any, separator rune) []byte {
	width := 0
	for _, row := range rows {
		width = max(width, len(row))
	}
	var text bytes.Buffer
	w := csv.NewWriter(&text)
	w.Comma, w.UseCRLF = separator, true
	for _, row := range rows {
		line := make([]string, width)
		for i, cell := range row {
			line[i] = fmt.Sprint(cell)
		}
		_ = w.Write(line) // a buffer takes every write
	}
	w.Flush()
	return text.Bytes()
}

func downloadFile(ctx context.Context, c driveClient, in FileInput) (Content, error) {
	file, err := fetchTarget(ctx, c, "file", "file_id", in.FileID)
	switch {
	case err != nil:
		return Content{}, err
	case strings.HasPrefix(file.MimeType, NativePrefix):
		return Content{}, wrongWayToRead(file)
	case file.Size > maxReplyBytes:
		return Content{}, rejected(reasonFileTooLarge, "%q is over %d MiB. Download it through the proxy, with alt=media.", file.Name, maxReplyBytes>>20)
	}
	data, err := download(ctx, c.session, c.service.Files.Get(file.Id).SupportsAllDrives(true).Context(ctx).Download)
	return contentOf(file.Name, file.MimeType, data), err
}

func wrongWayToRead(file *drive.File) error {
	advice := "Drive has no content to give for such a file."
	switch kind, native := strings.CutPrefix(file.MimeType, NativePrefix); {
	case !native:
		advice = "Google exports only its own kinds of file. Get it with drive.download."
	case exportFormats[kind] != "":
		advice = "Get it with drive.export, in the format that you need."
	case file.MimeType == folderType:
		advice = `List its files with drive.list and "folder_id".`
	}
	return rejected(reasonUnsupportedFile, "%q is of type %s. %s", file.Name, file.MimeType, advice)
}

func download(ctx context.Context, s session, start func(...googleapi.CallOption) (*http.Response, error)) ([]byte, error) {
	return send(ctx, s, reads, func(...googleapi.CallOption) ([]byte, error) {
		resp, err := start()
		if err != nil {
			return nil, err
		}
		defer resp.Body.Close()
		return io.ReadAll(resp.Body)
	})
}
