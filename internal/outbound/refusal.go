package outbound

import (
	"bytes"
	"compress/gzip"
	"io"
	"net/http"
	"strings"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
)

// refusesToken reports whether a reply says that its token is no good. Whatever
// it reads of the body, it puts back.
func refusesToken(p *manifest.Provider, resp *http.Response) bool {
	if len(p.API.DeadErrors) == 0 || resp.ContentLength > oauth.MaxErrorBody ||
		resp.ContentLength < 0 && !isJSON(resp.Header.Get("Content-Type")) { // a stream must not be held up
		return oauth.RefusesToken(p, resp.StatusCode, nil)
	}
	start := editStart(resp, oauth.MaxErrorBody+1, func(start []byte) []byte { return start })
	if unzipped, err := gzip.NewReader(bytes.NewReader(start)); err == nil {
		start, _ = io.ReadAll(io.LimitReader(unzipped, oauth.MaxErrorBody+1)) // what is cut short matches nothing
	}
	return oauth.RefusesToken(p, resp.StatusCode, start)
}

// editStart reads up to limit bytes of a body, and puts back and returns what edit makes of them.
func editStart(resp *http.Response, limit int64, edit func([]byte) []byte) []byte {
	start, err := io.ReadAll(io.LimitReader(resp.Body, limit))
	rest := io.Reader(resp.Body)
	if start = edit(start); err != nil {
		rest = failedReader{err}
	}
	resp.Body = struct {
		io.Reader
		io.Closer
	}{io.MultiReader(bytes.NewReader(start), rest), resp.Body}
	return start
}

func isJSON(contentType string) bool {
	kind, _, _ := strings.Cut(strings.ToLower(contentType), ";")
	return strings.HasSuffix(kind, "/json") || strings.HasSuffix(kind, "+json")
}

type failedReader struct{ err error }

func (r failedReader) Read([]byte) (int, error) { return 0, r.err }

// askForReadableErrors keeps to the one compression that refusesToken can read.
func askForReadableErrors(p *manifest.Provider, header http.Header) {
	if accepted := header.Get("Accept-Encoding"); len(p.API.DeadErrors) > 0 && accepted != "" {
		if header.Set("Accept-Encoding", "identity"); strings.Contains(accepted, "gzip") {
			header.Set("Accept-Encoding", "gzip")
		}
	}
}

// endpointOf names what a request calls, with the ids in its path left out.
func endpointOf(req *http.Request) string {
	var name strings.Builder
	name.WriteString(req.Method)
	for segment := range strings.SplitSeq(req.URL.Path, "/") {
		if name.WriteByte('/'); name.Len() > 200 {
			break
		}
		if len(segment) <= 64 && !strings.ContainsAny(segment, "0123456789") {
			name.WriteString(segment)
		}
	}
	return name.String()
}
