package main

import (
	"fmt"
	"io"
	"net/http"
	"os"
	"strings"
	"time"

	"github.com/grantd/grantd/test/rig"
)

// target is a credential, and the key of its org.
type target struct{ org, name, user, key string }

// request is what is sent for a target. One with a body is a POST.
type request struct {
	target
	path, body string
}

func (t target) fetch() request { return request{target: t, path: "/v1/credentials/" + t.name} }

func (r request) method() string {
	if r.body != "" {
		return http.MethodPost
	}
	return http.MethodGet
}

func (r request) header() http.Header {
	header := http.Header{"Authorization": {"Bearer " + r.key}}
	if r.user != "" {
		header.Set("Grantd-User", r.user)
	}
	if r.body != "" {
		header.Set("Content-Type", "application/json")
		header.Set("Content-Length", fmt.Sprint(len(r.body)))
	}
	return header
}

var client = &http.Client{Timeout: time.Minute, Transport: &http.Transport{MaxIdleConnsPerHost: connections}}

// sendTo copies the reply's body to w, and fails unless it is a 200.
func (r request) sendTo(server *rig.Process, w io.Writer) (int64, error) {
	req, err := http.NewRequest(r.method(), server.URL+r.path, strings.NewReader(r.body))
	if err != nil {
		return 0, err
	}
	req.Header = r.header()
	resp, err := client.Do(req)
	if err != nil {
		return 0, err
	}
	defer resp.Body.Close()
	if resp.StatusCode != http.StatusOK {
		body, _ := io.ReadAll(resp.Body)
		return 0, fmt.Errorf("%s got %s: %s", r.path, resp.Status, body)
	}
	// Without ReadFrom, or io.Discard would read 8 KiB at a time and set the pace.
	return io.CopyBuffer(struct{ io.Writer }{w}, resp.Body, make([]byte, min(max(resp.ContentLength, 512), 1<<20)))
}

func (r request) send(server *rig.Process) (string, error) {
	var body strings.Builder
	_, err := r.sendTo(server, &body)
	return body.String(), err
}

// traffic is a file of requests for wrk.
type traffic struct {
	name, file string
	size       int
	sample     request
}

// traffic writes a request for each target.
func (s *site) traffic(name string, targets []target, build func(target) request) (traffic, error) {
	var text strings.Builder
	for _, t := range targets {
		r := build(t)
		fmt.Fprintf(&text, "%s %s HTTP/1.1\r\nHost: bench\r\n", r.method(), r.path)
		_ = r.header().Write(&text) // a Builder cannot fail
		text.WriteString("\r\n" + r.body + "\x00")
	}
	t := traffic{name, s.Dir + "/requests-" + name, len(targets), build(targets[0])}
	return t, os.WriteFile(t.file, []byte(text.String()), 0o600)
}
