package e2e

import (
	"encoding/json"
	"fmt"
	"maps"
	"mime"
	"net/http"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/action/google"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/sandbox"
	"github.com/grantd/grantd/test/apptest"
)

func loadOpenAPI(w *apptest.World) *openapi3.T {
	w.T.Helper()
	document, err := openapi3.NewLoader().LoadFromData([]byte(w.As("", http.MethodGet, "/openapi.json", nil).Want(http.StatusOK).Body))
	w.Must(err)
	w.Must(document.Validate(w.T.Context()))
	return document
}

// operationsOf lists a document's operations as "METHOD /path".
func operationsOf(document *openapi3.T) map[string]bool {
	operations := map[string]bool{}
	for path, item := range document.Paths.Map() {
		for method := range item.Operations() {
			operations[method+" "+path] = true
		}
	}
	return operations
}

func TestEveryRouteAndCodeIsDocumented(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		manual, err := os.ReadFile("../../docs/api.md")
		w.Must(err)
		served := map[string]bool{}
		for _, route := range w.App.Server.Routes() {
			isProbe := route.Path == "/healthz" || route.Path == "/readyz"
			if isProbe && route.Method == http.MethodGet || regexp.MustCompile(`^/(v\d+/|mcp|metrics|openapi)`).MatchString(route.Path) {
				path := strings.Replace(regexp.MustCompile(`:(\w+)`).ReplaceAllString(route.Path, "{$1}"), "*", "{path}", 1)
				served[route.Method+" "+path] = true
				if !strings.Contains(string(manual), route.Method+" "+path+"`") && !strings.Contains(string(manual), "ANY "+path+"`") {
					t.Errorf("docs/api.md lacks %s %s", route.Method, path)
				}
			}
		}
		for _, described := range google.Actions() {
			served["POST /v1/credentials/{name}/actions/"+described.ID] = true
		}
		wantEqual(t, "the operations in /openapi.json", operationsOf(loadOpenAPI(w)), served)
		for code, status := range problem.Statuses {
			if !strings.Contains(string(manual), fmt.Sprintf("| %d | `%s` |", status, code)) {
				t.Errorf("docs/api.md lacks %d %s", status, code)
			}
		}
	})
}

// fits checks a body against the schema that the document gives for its type.
func fits(content openapi3.Content, contentType, body string) error {
	mediaType, _, _ := mime.ParseMediaType(contentType)
	media := content.Get(mediaType)
	switch {
	case media == nil && (body != "" || len(content) > 0):
		return fmt.Errorf("%q is not among %v", mediaType, slices.Collect(maps.Keys(content)))
	case media == nil || media.Schema == nil || !strings.HasSuffix(mediaType, "json"):
		return nil
	}
	var value any
	if err := json.Unmarshal([]byte(body), &value); err != nil {
		return err
	}
	if fields, ok := value.(map[string]any); ok && len(media.Schema.Value.Properties) > 0 {
		for name := range fields {
			if media.Schema.Value.Properties[name] == nil {
				return fmt.Errorf("the field %q is not described", name)
			}
		}
	}
	return media.Schema.Value.VisitJSON(value)
}

func TestRepliesFitTheOpenAPIDocument(t *testing.T) {
	eachHostApp(t, func(t *testing.T, h hostApp) {
		withSuite(h.World)
		h.Restart()
		document := loadOpenAPI(h.World)
		wantEqual(t, "its version and server", document.OpenAPI+" "+document.Servers[0].URL, "3.1.0 "+h.URL)
		engine := h.AddKey(apikey.Spec{Name: "engine", Can: append([]access.Permission{access.Metrics}, access.List...)})
		untried := operationsOf(document)
		// try calls an operation, whose path is filled in by pairs, and checks the request and the reply.
		try := func(status int, operation, body string, fill ...string) *apptest.Reply {
			t.Helper()
			method, target, _ := strings.Cut(operation, " ")
			path, _, _ := strings.Cut(target, "?")
			described := document.Paths.Value(path).GetOperation(method)
			reply := h.As(engine, method, strings.NewReplacer(append(fill, "{name}", "suite_token")...).Replace(target), body,
				"Grantd-Org", apptest.Org, "Accept", "application/json, text/event-stream").Want(status)
			response := described.Responses.Default()
			for _, key := range []string{strconv.Itoa(status/100) + "XX", strconv.Itoa(status)} {
				if found := described.Responses.Value(key); found != nil {
					response = found
				}
			}
			if response == nil {
				t.Fatalf("%s: the status %d is not described", operation, status)
			}
			if err := fits(response.Value.Content, reply.Header.Get("Content-Type"), reply.Body); err != nil {
				t.Errorf("%s: the reply: %.600v", operation, err)
			}
			if body != "" && status < 400 {
				if err := fits(described.RequestBody.Value.Content, "application/json", body); err != nil {
					t.Errorf("%s: the request: %.600v", operation, err)
				}
			}
			delete(untried, method+" "+path)
			return reply
		}

		const credential = "/v1/credentials/{name}"
		importSuite(h.World, "suite_token", sandbox.Ana, suiteScopes()...)
		try(200, "GET "+credential+"?min_ttl=60&scope=openid", "")
		try(200, "POST "+credential+"/refresh", `{"rejected_token": "old"}`)
		try(200, "POST "+credential+"/check", "")
		try(200, "PUT "+credential+"/settings", `{"spreadsheet_id": "`+sandbox.Leads+`"}`)
		try(200, "GET "+credential+"/settings", "")
		try(200, "GET "+credential+"/actions", "").WantText("sheets.read")
		try(200, "POST "+credential+"/actions/{action}", `{"records": true}`, "{action}", "sheets.read")
		for _, described := range google.Actions() {
			try(200, "POST "+credential+"/actions/"+described.ID, sampleIDs.Replace(everyAction[described.ID].input))
		}
		try(200, "POST /mcp", `{"jsonrpc": "2.0", "id": 1, "method": "tools/list"}`)
		try(403, "GET "+credential+"?scope=more", "")
		try(422, "POST "+credential+"/actions/sheets.read", `{"sheet": "absent"}`)

		link := try(201, "POST /v1/connect-links", fmt.Sprintf(`{"provider": "acme", "user": "u1", "return_url": %q}`, h.returnURL))
		try(200, "POST /v1/connect-links/{id}/confirm", fmt.Sprintf(`{"confirmation": %q, "user": "u1"}`, h.consent(link).Get("confirmation")), "{id}", link.Get("id").Str)
		for _, method := range []string{"GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"} {
			try(200, method+" "+credential+"/proxy/{path}", "", "{name}", "acme_token", "{path}", "things/7")
		}
		try(204, "DELETE "+credential, "", "{name}", "acme_token")
		try(200, "PUT "+credential, `{"provider": "acme", "refresh_token": "dead", "account": {"label": "Ana"}}`, "{name}", "dead")
		try(409, "GET "+credential, "", "{name}", "dead")
		try(200, "GET /v1/credentials?include=revoked", "").WantText(`"last_error":{`, `"status":"revoked"`)
		try(200, "PUT /v1/apps/{client}", `{"client_id": "ours", "client_secret": "s"}`, "{client}", "acme")
		try(200, "GET /v1/apps", "")
		try(200, "DELETE /v1/apps/{client}", "", "{client}", "acme")
		try(201, "POST /v1/orgs", `{"slug": "south"}`)
		for _, path := range []string{"/v1/orgs", "/v1/providers", "/v1/actions", "/v1/audit", "/v1/audit?type=none", "/metrics", "/healthz", "/readyz", "/openapi.json"} {
			try(200, "GET "+path, "")
		}
		wantEqual(t, "operations that this test does not try", untried, map[string]bool{})
	})
}
