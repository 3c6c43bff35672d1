package issuer

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"net/http"
	"sync"
	"time"

	"golang.org/x/time/rate"
)

const (
	readTimeout = 5 * time.Second
	// Each forged token makes go-oidc ask for the signing keys again, so reads are limited.
	readBurst    = 20
	readInterval = 5 * time.Second
	// maxStale is how long the last good copy serves while the issuer is down.
	maxStale = 24 * time.Hour
)

// documents is the transport through which go-oidc reads an issuer's discovery
// document and signing keys. It answers with the last good copy when the issuer
// is down, or has been asked too often.
type documents struct {
	client  *http.Client
	limiter *rate.Limiter

	mu      sync.Mutex
	copies  map[string]document // by URL
	failure error               // why the last request got nothing, if so
}

type document struct {
	body   []byte
	readAt time.Time
}

func newDocuments() *documents {
	return &documents{client: HTTPClient(), limiter: rate.NewLimiter(rate.Every(readInterval), readBurst), copies: map[string]document{}}
}

func (d *documents) RoundTrip(req *http.Request) (*http.Response, error) {
	body, err := d.read(req)
	d.mu.Lock()
	defer d.mu.Unlock()
	maps.DeleteFunc(d.copies, func(_ string, kept document) bool { return time.Since(kept.readAt) > maxStale })
	if err == nil {
		d.copies[req.URL.String()] = document{body, time.Now()}
	} else if kept, ok := d.copies[req.URL.String()]; ok {
		body, err = kept.body, nil
	}
	if d.failure = err; err != nil {
		return nil, err
	}
	return &http.Response{StatusCode: http.StatusOK, Header: http.Header{}, Body: io.NopCloser(bytes.NewReader(body)), Request: req}, nil
}

func (d *documents) read(req *http.Request) ([]byte, error) {
	if !secure(req.URL) {
		return nil, fmt.Errorf("%.200s is not an https URL", req.URL)
	}
	if !d.limiter.Allow() {
		return nil, fmt.Errorf("waiting before asking for %.200s again", req.URL)
	}
	ctx, cancel := context.WithTimeout(req.Context(), readTimeout)
	defer cancel()
	resp, err := d.client.Do(req.WithContext(ctx))
	if err != nil {
		return nil, err
	}
	defer resp.Body.Close()
	body, err := io.ReadAll(resp.Body)
	if err == nil && (resp.StatusCode != http.StatusOK || !json.Valid(body)) {
		err = fmt.Errorf("%.200s answered %d, and not with a JSON document", req.URL, resp.StatusCode)
	}
	return body, err
}

func (d *documents) lastFailure() error {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.failure
}
