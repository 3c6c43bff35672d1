package e2e

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/storetest"
)

func TestProxyRelaysCompressedBodiesAndLinks(t *testing.T) {
	t.Parallel()
	w := apptest.New(t, storetest.SQLite(t))
	w.Import("acme", "acme_token")
	serveAcmeAPI(w, func(reply http.ResponseWriter, r *http.Request) {
		reply.Header().Set("Seen-Encoding", r.Header.Get("Content-Encoding"))
		reply.Header().Set("Link", `</api/items?page=2>; rel="next"`)
		reply.Header().Set("Location", w.Acme.URL+"/api/items/7")
		echoRequest(reply, r)
	})
	sent := w.API("POST", acmeProxy+"/x", "\x1f\x8b never inflated", "Content-Encoding", "gzip").Want(http.StatusTeapot)
	wantEqual(t, "what arrived", sent.Header.Get("Seen-Encoding")+" "+sent.Body, "gzip /api/x \x1f\x8b never inflated")
	wantEqual(t, "a link, unasked", sent.Header.Get("Location"), w.Acme.URL+"/api/items/7")
	w.API("POST", "/v1/credentials/acme_token/refresh", "{}", "Content-Encoding", "gzip").WantProblem(400, "invalid_request")

	page := w.API("GET", acmeProxy+"/items", nil, "Grantd-Links", "proxy")
	wantEqual(t, "the next page", page.Header.Get("Link"), "<"+w.URL+acmeProxy+`/items?page=2>; rel="next"`)
	wantEqual(t, "the location", page.Header.Get("Location"), w.URL+acmeProxy+"/items/7")
	w.API("GET", acmeProxy+"/items", nil, "Grantd-Links", "yes").WantProblem(400, "invalid_request")

	own := strings.TrimPrefix(w.Acme.URL, "http://")
	wantEqual(t, "a link that names its host", w.API("GET", acmeProxy+"/f?a=1&grantd-host="+own, nil, "Grantd-Host", "unused.example").Body, "/api/f?a=1 ")
	other, visits := bystander(t)
	w.API("GET", acmeProxy+"/f?grantd-host="+strings.TrimPrefix(other.URL, "http://"), nil).WantProblem(403, "forbidden")
	wantEqual(t, "visits to a host that no manifest names", visits.Load(), 0)
}

func TestACallEndsWhenItsCallerLeaves(t *testing.T) {
	t.Parallel()
	w := apptest.New(t, storetest.SQLite(t), apptest.Manifest("acme", "actions: [drive]\napi: {endpoints: {drive: ACME/api/}}"))
	tokens := w.Acme.Issue("ana")
	w.API("PUT", "/v1/credentials/acme_token", map[string]any{
		"provider": "acme", "access_token": tokens.AccessToken, "expires_at": time.Now().Add(time.Hour), "scopes": []string{googleAuth + "drive.readonly"},
	}).Want(200)
	arrived, ended := make(chan struct{}, 9), make(chan bool, 9)
	serveAcmeAPI(w, func(_ http.ResponseWriter, r *http.Request) {
		_, _ = io.Copy(io.Discard, r.Body)
		if strings.HasSuffix(r.URL.Path, "/slow") {
			time.Sleep(100 * time.Millisecond)
			return
		}
		arrived <- struct{}{}
		select {
		case <-r.Context().Done():
			ended <- true
		case <-time.After(20 * time.Second):
			ended <- false
		}
	})
	post := func(conn net.Conn, path, body string) {
		fmt.Fprintf(conn, "POST %s HTTP/1.1\r\nHost: grantd\r\nAuthorization: Bearer %s\r\nContent-Type: application/json\r\nContent-Length: %d\r\n\r\n%s", path, w.Key, len(body), body)
	}
	dial := func() net.Conn {
		conn, err := net.Dial("tcp", strings.TrimPrefix(w.URL, "http://"))
		w.Must(err)
		return conn
	}
	for path, body := range map[string]string{
		acmeProxy + "/x": "{}", "/v1/credentials/acme_token/actions/drive.list": "{}",
		"/mcp": `{"jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": {"name": "drive_list"}}`,
	} {
		conn := dial()
		post(conn, path, body)
		w.Eventually(path+" reaches the provider", func() bool { return len(arrived) > 0 })
		<-arrived
		w.Must(conn.Close())
		wantEqual(t, path+" ended with its caller", <-ended, true)
	}

	// A caller who stays loses nothing, even of a request sent while another is under way.
	conn := dial()
	defer conn.Close()
	replies := bufio.NewReader(conn)
	for range 2 {
		post(conn, acmeProxy+"/slow", "{}")
		time.Sleep(50 * time.Millisecond)
		post(conn, acmeProxy+"/slow", "{}")
		for range 2 {
			resp, err := http.ReadResponse(replies, nil)
			w.Must(err)
			w.Must(resp.Body.Close())
			wantEqual(t, "a reply on the same connection", resp.StatusCode, 200)
		}
	}
	wantEqual(t, "calls sent again", len(arrived), 0)
	wantEqual(t, "errors logged", strings.Count(w.Log.String(), "level=ERROR"), 0)
}
