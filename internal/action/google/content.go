package google

import (
	"cmp"
	"encoding/base64"
	"mime"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/google/jsonschema-go/jsonschema"
)

// Encoding says how a file's bytes are written in JSON.
type Encoding string

// JSONSchema implements action.Shaped.
func (Encoding) JSONSchema() *jsonschema.Schema { return oneOf("utf-8", "base64") }

// Content is a file with its bytes: the output of drive.export, drive.download
// and gmail.attachment. It can be passed on unchanged as a ContentInput.
type Content struct {
	Name     string   `json:"name"`
	MimeType string   `json:"mime_type"`
	Encoding Encoding `json:"encoding" jsonschema:"utf-8 for a text format, otherwise base64."`
	Content  string   `json:"content"`
}

func contentOf(name, mimeType string, data []byte) Content {
	if isText(mimeType) && utf8.Valid(data) {
		return Content{name, mimeType, "utf-8", string(data)}
	}
	return Content{name, mimeType, "base64", base64.StdEncoding.EncodeToString(data)}
}

func isText(mimeType string) bool {
	mimeType, _, _ = strings.Cut(mimeType, ";")
	return strings.HasPrefix(mimeType, "text/") || mimeType == "application/json" || mimeType == "application/xml"
}

// ContentInput is a file to upload or attach.
type ContentInput struct {
	Name     string   `json:"name" jsonschema:"The file's name, such as report.pdf."`
	MimeType string   `json:"mime_type,omitempty" jsonschema:"Its type, such as application/pdf. By default what the name's ending suggests."`
	Encoding Encoding `json:"encoding,omitempty" jsonschema:"How content is written. It may be left out only for a text format, and then means utf-8."`
	Content  string   `json:"content" jsonschema:"The file's text, or its bytes in base64."`
}

// typesByEnding has common types that package mime may know only from the host's own files.
var typesByEnding = map[string]string{
	".txt": "text/plain", ".csv": "text/csv", ".tsv": "text/tab-separated-values", ".md": "text/markdown", ".ics": "text/calendar",
	".docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
	".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
	".pptx": "application/vnd.openxmlformats-officedocument.presentationml.presentation",
}

// decode checks the file, and returns its bytes and its type without parameters.
func (in ContentInput) decode() (data []byte, mimeType string, err error) {
	if strings.TrimSpace(in.Name) == "" || len(in.Name) > 255 || strings.ContainsFunc(in.Name, breaksHeader) {
		return nil, "", invalid(`A file's "name" must be one line of at most 255 bytes, and not blank.`)
	}
	ending := strings.ToLower(path.Ext(in.Name))
	mimeType, _, err = mime.ParseMediaType(cmp.Or(in.MimeType, typesByEnding[ending], mime.TypeByExtension(ending), "application/octet-stream"))
	if err != nil || !strings.Contains(mimeType, "/") || len(mimeType) > 255 {
		return nil, "", invalid(`The "mime_type" of %.100q must be a type such as application/pdf.`, in.Name)
	}
	switch {
	case in.Encoding == "utf-8", in.Encoding == "" && isText(mimeType):
		return []byte(in.Content), mimeType, nil
	case in.Encoding != "base64": // a guess could store the base64 itself as the file
		return nil, "", invalid(`%.100q is of type %s, so "encoding" must say whether "content" is base64 or utf-8.`, in.Name, mimeType)
	}
	if data, err = decodeBase64(in.Content); err != nil {
		return nil, "", invalid(`The "content" of %.100q is not base64. For text, set "encoding" to utf-8.`, in.Name)
	}
	return data, mimeType, nil
}

// decodeBase64 takes either alphabet, with or without padding and line breaks.
func decodeBase64(text string) ([]byte, error) {
	encoding := base64.RawStdEncoding
	if strings.ContainsAny(text, "-_") {
		encoding = base64.RawURLEncoding
	}
	return encoding.DecodeString(strings.TrimRight(text, "=\r\n"))
}

// nativeTypeFor is the kind of Google file that a type is converted to, or "".
func nativeTypeFor(mimeType string) string {
	for native, marks := range map[string][]string{
		"document":     {"text/plain", "text/html", "text/markdown", "rtf", "msword", "wordprocessingml", "opendocument.text"},
		"spreadsheet":  {"text/csv", "text/tab-separated-values", "ms-excel", "spreadsheetml", "opendocument.spreadsheet"},
		"presentation": {"ms-powerpoint", "presentationml", "opendocument.presentation"},
	} {
		if slices.ContainsFunc(marks, func(mark string) bool { return strings.Contains(mimeType, mark) }) {
			return NativePrefix + native
		}
	}
	return ""
}
