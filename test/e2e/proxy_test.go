package e2e

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
)

const acmeProxy = "/v1/credentials/acme_token/proxy"

func serveAcmeAPI(w *apptest.World, api http.HandlerFunc) {
	w.Acme.Set(func(b *acme.Behaviour) { b.API = api })
}

func echoRequest(w http.ResponseWriter, r *http.Request) {
	body, _ := io.ReadAll(r.Body)
	w.Header().Set("Seen-Method", r.Method)
	w.WriteHeader(http.StatusTeapot)
	fmt.Fprintf(w, "%s %s", r.RequestURI, body)
}

// bystander is a server that no manifest names. It answers with the Authorization that it got.
func bystander(t *testing.T) (server *httptest.Server, visits *atomic.Int32) {
	visits = &atomic.Int32{}
	server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		visits.Add(1)
		fmt.Fprint(w, r.Header.Get("Authorization"))
	}))
	t.Cleanup(server.Close)
	return server, visits
}

// getVerbatim sends a request target that Go's client would clean up or refuse.
func getVerbatim(w *apptest.World, target string) (status int, body string) {
	w.T.Helper()
	conn, err := net.Dial("tcp", strings.TrimPrefix(w.URL, "http://"))
	w.Must(err)
	defer conn.Close()
	fmt.Fprintf(conn, "GET %s HTTP/1.1\r\nHost: grantd\r\nAuthorization: Bearer %s\r\n\r\n", target, w.Key)
	resp, err := http.ReadResponse(bufio.NewReader(conn), nil)
	w.Must(err)
	defer resp.Body.Close()
	text, err := io.ReadAll(resp.Body)
	w.Must(err)
	return resp.StatusCode, string(text)
}

func TestProxyKeepsTheRequestAndTheStatus(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "acme_token")
		serveAcmeAPI(w, echoRequest)
		for sent, want := range map[string]string{
			"": "/api", "/": "/api/", "?a=1": "/api?a=1", "/files/": "/api/files/", "//a//b": "/api//a//b", "/a..b/...": "/api/a..b/...",
			"/a%2Fb/%41%20c:run?q=a+b%26c&q=;&z": "/api/a%2Fb/%41%20c:run?q=a+b%26c&q=;&z",
			"/a%2Fb/é|{x}?q=é":                   "/api/a%2Fb/%C3%A9%7C%7Bx%7D?q=%C3%A9",
			"/@other.example/http://x":           "/api/@other.example/http://x",
			acmeProxy + "/again":                 "/api" + acmeProxy + "/again",
		} {
			status, body := getVerbatim(w, acmeProxy+sent)
			wantEqual(t, sent, fmt.Sprint(status, " ", body), "418 "+want+" ")
		}
		large := strings.Repeat("\x00\xff{", 1<<20)
		for _, method := range []string{"GET", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"} {
			reply := w.API(method, acmeProxy+"/x", large).Want(http.StatusTeapot)
			if reply.Header.Get("Seen-Method") != method || reply.Body != "/api/x "+large {
				t.Errorf("%s arrived as %s, with %d bytes", method, reply.Header.Get("Seen-Method"), len(reply.Body))
			}
		}
		wantEqual(t, "HEAD's length", w.API(http.MethodHead, acmeProxy+"/x", nil).Want(http.StatusTeapot).Header.Get("Content-Length"), "7")
		for _, status := range []int{http.StatusNoContent, http.StatusNotModified, http.StatusOK} {
			serveAcmeAPI(w, func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(status) })
			wantEqual(t, "an empty reply", w.API(http.MethodGet, acmeProxy, nil).Want(status).Body, "")
		}
		w.API(http.MethodPost, acmeProxy, strings.Repeat("x", 32<<20+1)).WantProblem(http.StatusRequestEntityTooLarge, "too_large")
		wantEqual(t, "who used it", eventsOf(w, "credential.used", "actor")[0], "steps")
	})
}

func TestProxyFiltersHeaders(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "acme_token")
		arrived := make(chan http.Header, 1)
		serveAcmeAPI(w, func(w http.ResponseWriter, r *http.Request) {
			arrived <- r.Header
			for name, value := range map[string]string{
				"Content-Type": "text/html", "Set-Cookie": "session=theirs", "Grantd-Error": "not_connected", "Content-Security-Policy": "default-src *",
				"Access-Control-Allow-Origin": "*", "Cache-Control": "public", "X-Accel-Redirect": "/private", "Authorization": r.Header.Get("Authorization"),
				"Connection": "X-Hop", "X-Hop": "1", "Etag": `"7"`, "Date": "",
			} {
				w.Header().Set(name, value)
			}
			w.Header()["Link"] = []string{"<a>", "<b>"}
			fmt.Fprint(w, "<p>")
		})
		reply := w.API(http.MethodGet, acmeProxy, nil, "Cookie", "session=ours", "Grantd-Org", apptest.Org, "X-Forwarded-Host", "elsewhere",
			"Proxy-Authorization", "Basic x", "Upgrade", "websocket", "Te", "trailers", "If-Match", `"6"`, "User-Agent", "step").Want(http.StatusOK)
		wantEqual(t, "the provider's view", <-arrived, http.Header{
			"Authorization": {"Bearer " + w.Token("acme_token")}, "If-Match": {`"6"`}, "User-Agent": {"step"}, "Accept-Encoding": {"gzip"},
		})
		reply.Header.Del("Date")
		wantEqual(t, "the caller's view", reply.Header, http.Header{
			"Content-Type": {"text/html"}, "Content-Length": {"3"}, "Etag": {`"7"`}, "Link": {"<a>", "<b>"}, "Cache-Control": {"no-store"},
			"Content-Security-Policy": {"sandbox; default-src 'none'; frame-ancestors 'none'"}, "X-Content-Type-Options": {"nosniff"},
		})
	})
}

func TestProxyKeepsTheTokenWithinTheManifest(t *testing.T) {
	outside, visits := bystander(t)
	second := httptest.NewServer(http.HandlerFunc(echoRequest))
	t.Cleanup(second.Close)
	hostOf := func(origin string) string { return strings.TrimPrefix(origin, "http://") }
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("two", "acme_token_2")
		w.Import("bare", "bare_token")
		const proxy = "/v1/credentials/acme_token_2/proxy"
		for _, path := range []string{"/../me", "/a/../..", "/%2e%2E/me", "/.%2e", "/..%2fme", "/a%2F..%2F..%2Fme", `/..\me`, "/..%5Cme", "/..;x/me",
			"/%252e%252e/me", "/%25%32%65./me", "/..%20/me", "/100%", "/%zz"} {
			if status, body := getVerbatim(w, proxy+path); status != http.StatusBadRequest || !strings.Contains(body, "The path has") {
				t.Errorf("%s: %d %s", path, status, body)
			}
		}
		for _, host := range []string{hostOf(outside.URL), hostOf(second.URL) + "@" + hostOf(outside.URL), hostOf(second.URL) + "/", outside.URL} {
			w.API(http.MethodGet, proxy+"/x", nil, "Grantd-Host", host).WantProblem(http.StatusForbidden, "forbidden")
		}
		w.API(http.MethodGet, proxy+"-private/x", nil).Want(http.StatusNotFound)
		w.API(http.MethodTrace, proxy+"/x", nil).WantProblem(http.StatusMethodNotAllowed, "invalid_request")
		w.API(http.MethodGet, "/v1/credentials/bare_token/proxy/x", nil).WantProblem(http.StatusBadRequest, "invalid_request").WantText("api.base_url")
		wantEqual(t, "calls to the API", w.Acme.Calls(acme.API), 0)

		serveAcmeAPI(w, echoRequest)
		wantEqual(t, "another host", w.API(http.MethodGet, proxy+"/x", nil, "Grantd-Host", hostOf(second.URL)).Body, "/x ")
		wantEqual(t, "the base's host", w.API(http.MethodGet, proxy+"/x", nil, "Grantd-Host", hostOf(w.Acme.URL)).Body, "/api/x ")
		wantEqual(t, "a Host header", w.API(http.MethodGet, proxy+"/x", nil, "Host", hostOf(outside.URL)).Body, "/api/x ")
		for location, want := range map[string]string{outside.URL + "/x": outside.URL + "/x", "/v1/credentials/acme_token": w.Acme.URL + "/v1/credentials/acme_token"} {
			serveAcmeAPI(w, func(w http.ResponseWriter, r *http.Request) { http.Redirect(w, r, location, http.StatusFound) })
			wantEqual(t, "a redirect", w.API(http.MethodGet, proxy+"/x", nil).Want(http.StatusFound).Header.Get("Location"), want)
		}
		wantEqual(t, "visits outside", visits.Load(), 0)
	}, apptest.Manifest("two", fmt.Sprintf("api: {hosts: [%q]}", hostOf(second.URL))), apptest.Manifest("bare", "api: null"))
}

func TestProxyRetriesOnceAfterA401(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "acme_token")
		serveAcmeAPI(w, echoRequest)
		w.Acme.Reject(w.Token("acme_token"))
		for _, reply := range together(8, func(int) *apptest.Reply { return w.API(http.MethodPost, acmeProxy+"/x", "row") }) {
			wantEqual(t, "the body, sent again", reply.Want(http.StatusTeapot).Body, "/api/x row")
		}
		wantEqual(t, "refreshes", w.Acme.Calls(acme.Refresh), 1)

		w.Acme.Break(acme.API, http.StatusUnauthorized, "never")
		before := w.Acme.Calls(acme.API)
		theirs := w.API(http.MethodGet, acmeProxy, nil).Want(http.StatusUnauthorized).WantText("never")
		wantEqual(t, "tries", w.Acme.Calls(acme.API)-before, 2)
		wantEqual(t, "the mark of our own errors", theirs.Header.Get("Grantd-Error"), "")

		w.Acme.Kill()
		ours := w.API(http.MethodGet, acmeProxy, nil).WantProblem(http.StatusConflict, "reconnect_required")
		wantEqual(t, "the mark of our own errors", ours.Header.Get("Grantd-Error"), "reconnect_required")
	})
}

func TestProxyStreamsAndReportsFailures(t *testing.T) {
	untrusted := httptest.NewTLSServer(http.NotFoundHandler())
	t.Cleanup(untrusted.Close)
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "acme_token")
		reader := w.AddKey(apikey.Spec{OrgID: w.OrgID(apptest.Org), Name: "reader", Can: []access.Permission{access.Read}})
		w.As(reader, http.MethodGet, acmeProxy, nil).WantProblem(http.StatusForbidden, "forbidden")

		var ended atomic.Int32
		serveAcmeAPI(w, func(w http.ResponseWriter, r *http.Request) {
			defer ended.Add(1)
			for r.Context().Err() == nil {
				fmt.Fprint(w, "tick\n")
				w.(http.Flusher).Flush()
				if r.URL.Path == "/api/cut" {
					panic(http.ErrAbortHandler)
				}
				time.Sleep(20 * time.Millisecond)
			}
		})
		open := func(path string) io.ReadCloser {
			req, _ := http.NewRequestWithContext(t.Context(), http.MethodGet, w.URL+acmeProxy+path, nil)
			req.Header.Set("Authorization", "Bearer "+w.Key)
			resp, err := http.DefaultClient.Do(req)
			w.Must(err)
			return resp.Body
		}
		endless := open("/endless")
		line, _ := bufio.NewReader(endless).ReadString('\n')
		wantEqual(t, "the first line of a reply that never ends", line, "tick\n")
		endless.Close()
		w.Eventually("the provider's request to end with the caller's", func() bool { return ended.Load() == 1 })

		cut := open("/cut")
		defer cut.Close()
		if text, err := io.ReadAll(cut); err == nil {
			t.Errorf("a reply that was cut off looks whole: %q", text)
		}

		serveAcmeAPI(w, func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) })
		for method, unknown := range map[string]bool{http.MethodGet: false, http.MethodPost: true} {
			reply := w.API(method, acmeProxy, nil).WantProblem(http.StatusBadGateway, "provider_error")
			wantEqual(t, method+"'s outcome_unknown", reply.Get("outcome_unknown").Bool(), unknown)
		}
		w.Import("untrusted", "untrusted")
		w.API(http.MethodPost, "/v1/credentials/untrusted/proxy", nil).WantProblem(http.StatusBadGateway, "provider_error").WantText("certificate", "nothing was sent")
	}, apptest.Manifest("untrusted", fmt.Sprintf("api: {base_url: %q}", untrusted.URL)))
}
