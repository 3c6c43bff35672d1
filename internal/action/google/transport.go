package google

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net/http"

	"github.com/grantd/grantd/internal/action"
)

// maxReplyBytes bounds what one of Google's replies may make us hold in memory.
const maxReplyBytes = 32 << 20

// transport adds resource keys, bounds replies, and sees that a request can be
// sent again after a 401.
type transport struct {
	conn  *action.Connection
	files *namedFiles
}

func (t transport) RoundTrip(req *http.Request) (*http.Response, error) {
	req = req.Clone(req.Context())
	if t.files.resourceKeys != "" {
		req.Header.Set("X-Goog-Drive-Resource-Keys", t.files.resourceKeys)
	}
	if req.Body != nil && req.GetBody == nil { // as the clients leave a send or an upload
		body, err := io.ReadAll(req.Body)
		if err = errors.Join(err, req.Body.Close()); err != nil {
			return nil, err
		}
		req.GetBody = func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(body)), nil }
		req.Body, _ = req.GetBody()
		req.ContentLength = int64(len(body))
	}
	resp, err := t.conn.RoundTrip(req)
	if err != nil {
		return nil, err
	}
	resp.Body = http.MaxBytesReader(nil, resp.Body, maxReplyBytes)
	if req.Method == http.MethodGet { // the reply to a write is small, and must be heard
		resp.Body = reservedBody{limitCells(req.Context(), resp.Body), req.Context()}
	}
	return resp, nil
}

// reservedBody claims memory for a reply as it arrives.
type reservedBody struct {
	io.ReadCloser
	ctx context.Context
}

func (b reservedBody) Read(p []byte) (int, error) {
	n, err := b.ReadCloser.Read(p)
	if refusal := action.ReserveJSON(b.ctx, p[:n]); refusal != nil {
		return 0, refusal
	}
	return n, err
}
