package e2e

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"path"
	"strings"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/internal/consent"
	"github.com/grantd/grantd/internal/sandbox"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
	"github.com/grantd/grantd/test/storetest"
)

// blanks is an endless body that costs the test no memory.
type blanks struct{}

func (blanks) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = ' '
	}
	return len(p), nil
}

// announceBody sends a request's headers and the start of its body, and no more.
func announceBody(w *apptest.World, key, path string, length int) net.Conn {
	conn, err := net.Dial("tcp", strings.TrimPrefix(w.URL, "http://"))
	w.Must(err)
	w.T.Cleanup(func() { _ = conn.Close() })
	_, err = fmt.Fprintf(conn, "POST %s HTTP/1.1\r\nHost: grantd\r\nAuthorization: Bearer %s\r\nContent-Length: %d\r\n\r\n%8192s", path, key, length, "")
	w.Must(err)
	return conn
}

func statusOn(w *apptest.World, conn net.Conn) int {
	w.T.Helper()
	w.Must(conn.SetReadDeadline(time.Now().Add(time.Minute)))
	resp, err := http.ReadResponse(bufio.NewReader(conn), nil)
	w.Must(err)
	defer resp.Body.Close()
	return resp.StatusCode
}

func TestEachRouteHasItsBodyLimit(t *testing.T) {
	t.Parallel()
	w := apptest.New(t, storetest.SQLite(t))
	for path, limit := range map[string]int{
		"/v1/credentials/none/refresh": 64 << 10, "/login": 64 << 10, "/mcp": 10 << 20,
		"/v1/credentials/none/actions/sheets.append": 10 << 20, "/v1/credentials/none/proxy/upload": 32 << 20,
	} {
		if at := w.API("POST", path, strings.Repeat(" ", limit)); at.Status == 413 || at.Status == 0 {
			t.Errorf("%s refuses a body at its limit: %s", path, at.Body)
		}
		w.API("POST", path, strings.Repeat(" ", limit+1)).WantProblem(413, "too_large")
		w.API("POST", path, io.LimitReader(blanks{}, int64(limit+1))).WantProblem(413, "too_large") // chunked
		wantEqual(t, "the answer to a terabyte yet to come", statusOn(w, announceBody(w, w.Key, path, 1<<40)), 413)
	}
	w.API("POST", "/v1/credentials/none/refresh", io.MultiReader(strings.NewReader("{"), strings.NewReader("}"))).WantProblem(404, "not_connected")
	w.API("POST", "/v1/credentials/none/refresh", "{}", "Content-Encoding", "gzip").WantProblem(400, "invalid_request")
}

func TestLargeBodiesNeedAKeyAndShareABudget(t *testing.T) {
	t.Parallel()
	w := apptest.New(t, storetest.SQLite(t))
	const path = "/v1/credentials/none/proxy/upload"
	wantEqual(t, "with no key", statusOn(w, announceBody(w, "wrong", path, 30<<20)), 401)
	// Three of these fit, in whatever order they arrive, and only the other is answered.
	held, answers := make([]net.Conn, 4), make(chan string, 4)
	for i := range held {
		held[i] = announceBody(w, w.Key, path, 31<<20)
		go func() {
			line, _ := bufio.NewReader(held[i]).ReadString('\r')
			answers <- line
		}()
	}
	wantEqual(t, "the first answer", <-answers, "HTTP/1.1 429 Too Many Requests\r")
	w.API("POST", path, strings.Repeat(" ", 4<<20)).WantProblem(429, "rate_limited")
	w.Fetch("none").WantProblem(404, "not_connected")
	for _, conn := range held {
		_ = conn.Close()
	}
	w.Eventually("the budget is back", func() bool { return w.API("POST", path, strings.Repeat(" ", 4<<20)).Status == 404 })
}

func TestHeadersNestingAndSlowClientsAreBounded(t *testing.T) {
	storetest.Slow(t)
	t.Parallel()
	w := apptest.New(t, storetest.SQLite(t))
	slowBody := announceBody(w, w.Key, "/v1/credentials/none/refresh", 20000)
	slowHeaders, err := net.Dial("tcp", slowBody.RemoteAddr().String())
	w.Must(err)
	defer slowHeaders.Close()
	_, _ = io.WriteString(slowHeaders, "GET /healthz HTTP/1.1\r\nHost: gra")

	w.API("GET", "/v1/credentials", nil, "Cookie", strings.Repeat("c", 24<<10)).Want(200)
	w.API("GET", "/v1/credentials", nil, "Cookie", strings.Repeat("c", 33<<10)).WantProblem(431, "too_large")
	w.API("PUT", "/v1/credentials/deep", strings.Repeat("[", 60000)).WantProblem(400, "invalid_request").WantText("64 levels")
	w.API("PUT", "/v1/credentials/flat", connect.Import{Provider: "acme", AccessToken: `\"` + strings.Repeat("[", 100)}).Want(200)

	wantEqual(t, "slow headers", statusOn(w, slowHeaders), 408)
	wantEqual(t, "a slow body", statusOn(w, slowBody), 400)
}

func TestAnEndlessProviderReplyIsCutOff(t *testing.T) {
	t.Parallel()
	w := apptest.New(t, storetest.SQLite(t))
	tokens := w.Acme.Issue("ana")
	importTokens(w, "acme_token", tokens)
	answerRefreshes(w, tokens.RefreshToken, func(w http.ResponseWriter, _ *http.Request) {
		if n, _ := io.CopyN(w, blanks{}, 256<<20); n == 256<<20 {
			t.Error("the whole reply was read")
		}
	})
	w.Refresh("acme_token").WantProblem(503, "refresh_failed")
	wantEqual(t, "the token", w.Token("acme_token"), tokens.AccessToken)
}

func TestLongCodesAndTokensFit(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		long := strings.Repeat("x", 12<<10)
		w.Acme.Set(func(b *acme.Behaviour) {
			b.Callback = map[string][]string{"code": {long}}
			b.Before = func(op string, w http.ResponseWriter, r *http.Request) bool {
				switch {
				case op == acme.Exchange:
					fmt.Fprintf(w, `{"access_token": "a%s", "refresh_token": "r%[1]s"}`, r.PostFormValue("code"))
				case op == acme.Account && r.Header.Get("Authorization") == "Bearer a"+long: // refused, it would end the connection
					fmt.Fprint(w, `{"sub": "ana", "email": "ana@acme.example"}`)
				default:
					return false
				}
				return true
			}
		})
		w.Member().Connect("acme")
		wantEqual(t, "the account", listedField(w, "acme_token", "account.id"), "ana")
		wantEqual(t, "the token", w.Token("acme_token"), "a"+long)
	})
}

func TestOpenFlowsAreBoundedPerPerson(t *testing.T) {
	apptest.Each(t, func(_ *testing.T, w *apptest.World) {
		member := w.Member()
		first := member.Authorize("acme")
		for range consent.MaxOpenFlows - 1 {
			member.Authorize("acme")
		}
		member.Send("GET", "/oauth/acme?org=north", nil).Want(429).WantText("unfinished connections")
		member.Open(member.Consent(first)).WantStatus("connected")
		member.Authorize("acme")
	})
}

func TestLargeActionsShareABudget(t *testing.T) {
	t.Parallel()
	// By the count of its commas, this takes over half of the budget.
	large, stall := `{"title":"`+strings.Repeat(",", 4<<20), make(chan struct{})
	google := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch path.Base(r.URL.Path) {
		case "small":
			fmt.Fprint(w, `{"title":"Small"}`)
		case "large":
			fmt.Fprint(w, large)
			_ = http.NewResponseController(w).Flush()
			select {
			case <-stall:
			case <-r.Context().Done():
			}
			fmt.Fprint(w, `"}`)
		default: // a long header over many rows
			fmt.Fprintf(w, `{"values":[["%s"]%s]}`, strings.Repeat("h", 50000), strings.Repeat(`,["a"]`, 1000))
		}
	}))
	t.Cleanup(google.Close)
	w := apptest.New(t, storetest.SQLite(t), func(w *apptest.World) {
		w.Drop("suite", fmt.Sprintf("extends: google-workspace\nname: Suite\napi: {endpoints: {docs: %q, sheets: %[1]q}}", google.URL))
	})
	a := importSuite(w, "suite_token", sandbox.Ana, suiteScopes()...)
	replies := make(chan *apptest.Reply, 2)
	for range 2 {
		go func() { replies <- a.try("docs.read", `{"document_id":"large"}`) }()
	}
	(<-replies).WantProblem(429, "rate_limited").WantText("Too many large actions")
	a.want("docs.read", `{"document_id":"small"}`, "title", `"Small"`)
	close(stall)
	(<-replies).Want(200)
	a.try("docs.read", `{"document_id":"large"}`).Want(200)

	a.want("sheets.read", `{"spreadsheet_id":"wide","sheet":"A"}`, "values.#", "1001")
	a.rejected("sheets.read", `{"spreadsheet_id":"wide","sheet":"A","records":true}`, "file_too_large", "headers")
}
