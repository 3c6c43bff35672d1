package e2e

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"golang.org/x/oauth2"
	"google.golang.org/api/option"
	"google.golang.org/api/sheets/v4"

	"github.com/grantd/grantd/client"
	"github.com/grantd/grantd/internal/sandbox"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
)

// stepTransport counts a step's requests to grantd, and can add headers to them.
type stepTransport struct {
	header http.Header
	asked  atomic.Int32
}

func (s *stepTransport) RoundTrip(req *http.Request) (*http.Response, error) {
	if strings.Contains(req.URL.Path, "/v1/credentials/") {
		s.asked.Add(1)
	}
	req = req.Clone(req.Context())
	for name := range s.header {
		req.Header.Set(name, s.header.Get(name))
	}
	req.Close = true
	return http.DefaultTransport.RoundTrip(req)
}

func stepClient(w *apptest.World, key string) (*client.Client, *atomic.Int32) {
	transport := &stepTransport{}
	c, err := client.New(client.Config{URL: w.URL + "/", Key: key, Transport: transport})
	w.Must(err)
	return c, &transport.asked
}

func readReply(resp *http.Response, err error) string {
	if err != nil {
		return err.Error()
	}
	defer resp.Body.Close()
	body, _ := io.ReadAll(resp.Body)
	return resp.Status[:4] + string(body)
}

func wantCode(t *testing.T, err error, code client.Code) client.Error {
	t.Helper()
	refusal, ok := errors.AsType[*client.Error](err)
	if !ok || !errors.Is(err, code) || errors.Is(err, client.ErrTooLarge) {
		t.Fatalf("got %v, want %s", err, code)
	}
	return *refusal
}

func TestClientTokenSourceFeedsGooglesClientAcrossAnExpiry(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		a.Google.SetTokenLifetime(4 * time.Second)
		a.Refresh(a.name).Want(http.StatusOK)
		grantd, _ := stepClient(a.World, a.Key)
		source := grantd.TokenSource(a.name)
		service, err := sheets.NewService(t.Context(), option.WithHTTPClient(oauth2.NewClient(t.Context(), source)), option.WithEndpoint(a.Google.URL+"/"))
		a.Must(err)
		read := func() {
			got, err := service.Spreadsheets.Values.Get(sandbox.Leads, "A2").Do()
			a.Must(err)
			wantEqual(t, "the cell", got.Values, [][]any{{"Marta Ruiz"}})
		}
		read()
		first, err := source.Token()
		a.Must(err)
		a.Google.SetTokenLifetime(time.Hour)
		a.Eventually("the token to expire", func() bool { _, live := a.Google.Accepts(first.AccessToken); return !live })
		read()
	})
}

func TestClientCachesBriefly(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "acme_token")
		grantd, asked := stepClient(w, w.Key)
		var steps sync.WaitGroup
		for range 20 {
			steps.Go(func() {
				if token, err := grantd.TokenSource("acme_token").Token(); err != nil || !token.Valid() || time.Until(token.Expiry) > time.Minute {
					t.Errorf("got %+v, %v", token, err)
				}
			})
		}
		steps.Wait()
		wantEqual(t, "requests", asked.Load(), 1)

		setLifetime(w, 8*time.Second)
		renewed, err := grantd.Refresh(t.Context(), "acme_token", "")
		w.Must(err)
		token, err := grantd.TokenSource("acme_token").Token()
		w.Must(err)
		wantEqual(t, "the token after a refresh", token.AccessToken, renewed.AccessToken)
		w.Disconnect("acme_token")
		w.Eventually("the disconnect to show", func() bool {
			_, err := grantd.TokenSource("acme_token").Token()
			return errors.Is(err, client.ErrNotConnected)
		})
		w.Import("acme", "acme_token")
		_, err = grantd.TokenSource("acme_token").Token()
		w.Must(err) // the failure was not kept
	})
}

func TestClientHTTPClient(t *testing.T) {
	outside, visits := bystander(t)
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("versioned", "versioned_token")
		grantd, _ := stepClient(w, w.Key)
		api := grantd.HTTPClient("versioned_token")
		serveAcmeAPI(w, func(w http.ResponseWriter, r *http.Request) {
			if r.URL.Path == "/api/away" {
				http.Redirect(w, r, outside.URL, http.StatusFound)
			}
			body, _ := io.ReadAll(r.Body)
			fmt.Fprint(w, r.Header.Get("Acme-Version")+string(body))
		})
		get := func(url string) string { return readReply(api.Get(url)) }
		post := func(body io.Reader) string { return readReply(api.Post(w.Acme.URL+"/api", "text/plain", body)) }
		wantEqual(t, "the manifest's headers", get(w.Acme.URL+"/api"), "200 v7")
		wantEqual(t, "what another host gets", get(outside.URL), "200 ")
		wantEqual(t, "what it gets after a redirect", get(w.Acme.URL+"/api/away"), "200 ")
		if visits.Load() < 2 {
			t.Fatal("the other host was not reached")
		}

		w.Acme.Reject(w.Token("versioned_token"))
		var steps sync.WaitGroup
		for range 10 {
			steps.Go(func() {
				if got := post(strings.NewReader(" row")); got != "200 v7 row" {
					t.Errorf("after a 401: %s", got)
				}
			})
		}
		steps.Wait()
		wantEqual(t, "refreshes", w.Acme.Calls(acme.Refresh), 1)

		w.Acme.Reject(w.Token("versioned_token"))
		wantEqual(t, "a body that cannot be read twice", post(io.MultiReader(strings.NewReader("once")))[:3], "401")
		wantEqual(t, "the next request", get(w.Acme.URL+"/api"), "200 v7")

		w.Acme.Kill()
		_, err := api.Get(w.Acme.URL + "/api") //nolint:bodyclose // there is none
		wantEqual(t, "where to reconnect", wantCode(t, err, client.ErrReconnectRequired).ConnectURL, w.URL+"/oauth/versioned?org=north")
	}, apptest.Manifest("versioned", "api: {headers: {Acme-Version: v7}}"))
}

func TestClientErrors(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		grantd, _ := stepClient(a.World, a.Key)
		ctx := t.Context()
		for name, code := range map[string]client.Code{
			"absent": client.ErrNotConnected, "": client.ErrInvalidRequest, "..": client.ErrInvalidRequest, a.name + "/settings": client.ErrInvalidRequest, a.name + "?": client.ErrInvalidRequest,
		} {
			_, err := grantd.Get(ctx, name, client.Need{})
			wantCode(t, err, code)
		}
		_, err := grantd.Get(ctx, a.name, client.Need{MinTTL: time.Minute, Scopes: []string{"openid", "more"}})
		wantEqual(t, "missing", wantCode(t, err, client.ErrMissingScopes).MissingScopes, []string{"more"})
		wantCode(t, grantd.Call(ctx, a.name, "sheets.read", nil, nil), client.ErrSheetNotSelected)
		err = grantd.Call(ctx, a.name, "sheets.read", map[string]string{"spreadsheet_id": sandbox.Payroll}, nil)
		wantEqual(t, "reason", wantCode(t, err, client.ErrProviderRejected).Reason, "not_shared")

		a.Google.Fail(sandbox.Failure{Op: "sheets.values.append", Status: 500, Late: true})
		err = grantd.Call(ctx, a.name, "sheets.append", map[string]any{"spreadsheet_id": sandbox.Leads, "values": [][]int{{1}}}, nil)
		wantEqual(t, "outcome unknown", wantCode(t, err, client.ErrProviderError).OutcomeUnknown, true)
		a.Google.Fail(sandbox.Failure{Op: "oauth.refresh", Status: 503, Times: 3})
		if _, err = grantd.Refresh(ctx, a.name, ""); wantCode(t, err, client.ErrRefreshFailed).RetryAfter <= 0 {
			t.Error("no time to retry after")
		}
		stranger, _ := stepClient(a.World, "not-a-key")
		wantCode(t, stranger.Call(ctx, a.name, "drive.list", nil, nil), client.ErrUnauthorized)
	})
}

func TestClientNoticesWhenItIsNotTalkingToGrantd(t *testing.T) {
	outside, visits := bystander(t)
	for name, answer := range map[string]http.HandlerFunc{
		"a redirect": func(w http.ResponseWriter, r *http.Request) { http.Redirect(w, r, outside.URL, http.StatusFound) },
		"a page":     func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, "<html>") },
		"other JSON": func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, "{}") },
		"a gateway":  func(w http.ResponseWriter, _ *http.Request) { http.Error(w, "down", http.StatusBadGateway) },
	} {
		server := httptest.NewServer(answer)
		grantd, _ := client.New(client.Config{URL: server.URL, Key: "key"})
		if _, err := grantd.TokenSource("acme_token").Token(); err == nil || !strings.Contains(err.Error(), "not one of grantd's") {
			t.Errorf("%s: %v", name, err)
		}
		server.Close()
	}
	wantEqual(t, "redirects followed", visits.Load(), 0)
}
