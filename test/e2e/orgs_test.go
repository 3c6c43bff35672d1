package e2e

import (
	"net/http"
	"strings"
	"testing"

	"github.com/grantd/grantd/client"
	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/action/google"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/internal/consent"
	"github.com/grantd/grantd/internal/sandbox"
	"github.com/grantd/grantd/test/apptest"
)

func TestServiceKeyCreatesAndListsOrgs(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		engine := w.AddKey(apikey.Spec{Name: "engine", Can: access.List})
		create := func(body string) *apptest.Reply { return w.As(engine, http.MethodPost, "/v1/orgs", body) }
		wantEqual(t, "a named org", create(`{"slug": "south", "name": " Süd <&> "}`).Want(http.StatusCreated).Get("name").Str, "Süd <&>")
		statuses := map[int]int{}
		for _, reply := range together(4, func(int) *apptest.Reply { return create(`{"slug": "east"}`) }) {
			statuses[reply.Status]++
		}
		wantEqual(t, "one slug, asked for at once", statuses, map[int]int{http.StatusCreated: 1, http.StatusConflict: 3})
		for _, body := range []string{``, `{"slug": "West"}`, `{"slug": "a/b"}`, `{"slug": "west\n"}`, `{"slug": 7}`, `{"slug": "west", "name": "a\u0000"}`, `{"id": "west"}`} {
			create(body).WantProblem(http.StatusBadRequest, "invalid_request")
		}

		first := w.As(engine, http.MethodGet, "/v1/orgs?limit=2", nil)
		wantEqual(t, "the first page", first.Get("orgs.#.slug").Raw, `["east","north"]`)
		last := w.As(engine, http.MethodGet, "/v1/orgs?limit=2&page_token="+first.Get("next_page_token").Str, nil)
		wantEqual(t, "the last page", last.Get("[orgs.#.slug,next_page_token]").Raw, `[["south"],""]`)
		for _, query := range []string{"limit=0", "limit=x", "page_token=%00"} {
			w.As(engine, http.MethodGet, "/v1/orgs?"+query, nil).WantProblem(http.StatusBadRequest, "invalid_request")
		}
		for _, key := range []string{w.Key, w.AddKey(apikey.Spec{Name: "reader"})} {
			w.As(key, http.MethodGet, "/v1/orgs", nil).WantProblem(http.StatusForbidden, "forbidden")
			w.As(key, http.MethodPost, "/v1/orgs", `{"slug": "west"}`).WantProblem(http.StatusForbidden, "forbidden")
		}
	})
}

func TestEveryWayInTakesGrantdOrg(t *testing.T) {
	eachHostApp(t, func(t *testing.T, h hostApp) {
		engine := h.AddKey(apikey.Spec{Name: "engine", Can: access.List})
		h.As(engine, http.MethodGet, "/v1/credentials", nil, "Grantd-Org", "south").WantProblem(http.StatusNotFound, "not_found")
		h.As(engine, http.MethodPost, "/v1/orgs", `{"slug": "south"}`).Want(http.StatusCreated)
		inSouth := func(method, path string, body any) *apptest.Reply {
			t.Helper()
			h.As(engine, method, path, body).WantProblem(http.StatusBadRequest, "invalid_request").WantText("Grantd-Org")
			h.API(method, path, body, "Grantd-Org", "south").WantProblem(http.StatusForbidden, "forbidden")
			return h.As(engine, method, path, body, "Grantd-Org", "south")
		}
		const sheets = "/v1/credentials/sheets"
		token, refresh := h.Google.Issue(sandbox.Ana, "openid", "email", googleAuth+"spreadsheets")
		inSouth(http.MethodPut, sheets, connect.Import{Provider: "google-sheets", AccessToken: token, RefreshToken: refresh}).Want(http.StatusOK)
		inSouth(http.MethodGet, sheets, nil).WantText(token)
		inSouth(http.MethodPut, sheets+"/settings", google.Defaults{SpreadsheetID: sandbox.Leads}).Want(http.StatusOK)
		inSouth(http.MethodPost, sheets+"/actions/sheets.read", nil).WantText("Marta")
		inSouth(http.MethodGet, sheets+"/proxy/v4/spreadsheets/"+sandbox.Leads+"/values/A2", nil).WantText("Marta")
		inSouth(http.MethodPost, "/mcp", "{}")

		back := h.consent(inSouth(http.MethodPost, "/v1/connect-links", consent.LinkRequest{Provider: "acme", User: "u1", ReturnURL: h.returnURL}))
		h.confirm(back, "u1").WantProblem(http.StatusNotFound, "not_found")
		inSouth(http.MethodPost, "/v1/connect-links/"+back.Get("link")+"/confirm", consent.Confirmation{Confirmation: back.Get("confirmation"), User: "u1"}).Want(http.StatusOK)

		if read := newAgent(h.World, engine, "south").call("sheets_read", "{}"); !strings.Contains(read.Raw, "Marta") {
			t.Errorf("the agent read %s", read.Raw)
		}
		newAgent(h.World, engine, apptest.Org).fails("sheets_read", `{"credential": "sheets"}`, "^not_connected: ")

		grantd, _ := stepClient(h.World, engine)
		_, err := grantd.ForOrg("south").TokenSource("sheets").Token()
		h.Must(err)
		_, err = grantd.ForOrg(apptest.Org).TokenSource("sheets").Token()
		wantCode(t, err, client.ErrNotConnected) // although the two share a cache
		wantEqual(t, "the other org's credentials", h.API(http.MethodGet, "/v1/credentials", nil).Get("credentials").Raw, "[]")
	})
}
