package e2e

import (
	"fmt"
	"html"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
)

const integrationsPage = northPages + "/integrations"

func TestTheOperatorSetsUpAProviderWithoutATerminal(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		// While nothing is ready, a member is told whom to ask.
		w.Member().Open(integrationsPage+"?q=acme").WantText("Not set up", "Ask an admin or the operator")
		wantAbsent(t, w.Member().Open("/oauth/acme?org=north").Want(http.StatusBadGateway).WantText("tell an admin or the operator"), "ACME_CLIENT")

		operator := addOperator(w, apptest.Org)
		operator.Open(integrationsPage).WantText("The manifests have")
		operator.Open("/oauth/acme?org=north").WantText("ACME_CLIENT_SECRET")
		operator.Open("/operator/providers").WantText("broken.yaml:2", "scopse", "acme.yaml", "built-in")
		page := operator.Open("/operator/providers/acme").WantText(w.URL + "/oauth/acme/callback")
		page = operator.Submit(page, url.Values{"client_id": {" "}, "client_secret": {acme.ClientSecret}}).Want(http.StatusBadRequest)
		wantAbsent(t, page, acme.ClientSecret)
		page = operator.Submit(page, url.Values{"client_id": {acme.ClientID}, "client_secret": {acme.ClientSecret}}).WantText("is saved", acme.ClientID)
		wantAbsent(t, page, acme.ClientSecret)
		operator.Open("/operator/audit").WantText("OAuth app set", "Signed in")
		operator.Open(integrationsPage).WantText("/operator/providers/slack")

		page = w.Member().Connect("acme")
		wantAbsent(t, w.Member().Open(integrationsPage+"?view=add"), "Not set up")
		wantAbsent(t, page, "The manifests have")
	}, apptest.Manifest("broken", "scopse: [read]"), func(w *apptest.World) {
		delete(w.Env, "ACME_CLIENT_ID")
		delete(w.Env, "GOOGLE_CLIENT_ID")
	})
}

func TestABannerTakesNoWordsFromTheAddress(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		m := w.Member()
		wantAbsent(t, m.Open(integrationsPage+"?provider=acme&status=connected"), "Acme is connected")
		site, _ := url.Parse(w.URL)
		m.Client.Jar.SetCookies(site, []*http.Cookie{{Name: "grantd_notice", Value: "eyJUZXh0IjoiQ2FsbC1tZSJ9.unsigned"}}) // {"Text":"Call-me"}
		for _, query := range []string{"provider=acme&status=error&error=Call-me&detail=Call-me", "provider=Call-me&status=error", "provider=acme&status=Call-me"} {
			wantAbsent(t, m.Open(integrationsPage+"?"+query).Want(http.StatusOK), "Call-me")
		}
		w.Acme.Break(acme.Exchange, http.StatusUnauthorized, "invalid_client")
		m.Open(m.Consent(m.Authorize("acme", "name", "second"))).WantStatus("error").
			WantText("Acme could not be connected", "invalid_client", "/oauth/acme?name=second&amp;org=north")
	})
}

func TestAFlowAsksFirstWhenItMust(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		m := w.Member()
		m.Send(http.MethodHead, "/oauth/acme?org=north", nil).Want(http.StatusOK)
		page := m.Send(http.MethodGet, "/oauth/acme?org=north", nil, "Sec-Fetch-Site", "cross-site").Want(http.StatusOK)
		wantEqual(t, "flows", w.Count("oauth_flow"), 0)
		m.Submit(page, url.Values{}).WantStatus("connected")

		page = m.Open("/oauth/acme?org=north&another=1").WantText(`value="acme_token_2"`)
		page = m.Submit(page, url.Values{"name": {"acme_token"}}).Want(http.StatusConflict).WantText("already connected")
		page = m.Submit(page, url.Values{"name": {"Not A Name"}}).Want(http.StatusBadRequest).WantText(`value="Not A Name"`)
		m.Submit(page, url.Values{"name": {"acme_eu"}}).WantStatus("connected").WantText("ask for acme_eu")

		page = m.Open("/oauth/shop?org=north").WantText("Shop name", "For example, my-store")
		page = m.Submit(page, url.Values{"input.shop": {"My Store"}}).Want(http.StatusBadRequest).WantText(`value="My Store"`)
		page = m.Submit(page, url.Values{"input.shop": {"my-store"}}).WantText("Choose what to connect", "t-1", "t-2")
		m.Submit(page, url.Values{"pick.tenant": {"t-2"}}).WantStatus("connected")
		wantEqual(t, "values", w.Fetch("shop_token").Get("values").Raw, `{"shop":"my-store","tenant":"t-2"}`)
		m.Submit(page, url.Values{"pick.tenant": {"t-1"}}).Want(http.StatusBadRequest).WantText("state_invalid")
	}, apptest.Manifest("shop", `name: Shop
inputs: {shop: {label: Shop name, example: my-store, pattern: "[a-z-]+"}}
capture: {tenant: {from: 'token.scope|[!"t-1",!"t-2"]'}}`))
}

func TestKeysPage(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		admin, create := addAdmin(w), northPages+"/keys/new"
		w.Import("acme", "acme_token")
		w.Import("acme", "other_token")
		postForm(admin, create, "name=reader").Want(http.StatusBadRequest).WantText("at least one permission")
		postForm(admin, create, "name=reader&can=metrics").Want(http.StatusBadRequest)
		postForm(admin, create, "name=steps&can=read").Want(http.StatusConflict)
		postForm(admin, create, "name=reader&can=manage&days=30&allow=ACME").Want(http.StatusBadRequest).
			WantText(`value="reader"`, `value="manage" checked`, `value="30" selected`, `value="ACME"`)

		key := regexp.MustCompile(`grantd_\w{40}`).FindString(postForm(admin, create, "name=reader&can=read&days=7&allow=acme_*,+crm").Body)
		for range 3 {
			w.As(key, http.MethodGet, "/v1/credentials/acme_token", nil).Want(http.StatusOK)
		}
		w.As(key, http.MethodGet, "/v1/credentials/other_token", nil).Want(http.StatusForbidden)
		wantAbsent(t, admin.Open(northPages+"/keys").WantText("in 7 days"), key)
		w.Member().Open(integrationsPage+"/acme_token").WantText("reader", "3 requests this week", "3 requests in the last 24 hours")
		w.Member().Open(integrationsPage + "/acme_token/disconnect").WantText("2 keys will stop working")
		wantAbsent(t, w.Member().Open(integrationsPage+"/other_token/disconnect"), "reader")

		w.Exec("UPDATE api_key SET expires_at = $1 WHERE name = 'reader'", time.Now().UTC().Add(-time.Second))
		admin.Open(northPages + "/keys").WantText("Expired")
		w.Member().Open(integrationsPage + "/acme_token/disconnect").WantText("1 key will stop working")
	})
}

func TestAuditPageFiltersAndPages(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		admin, trail := addAdmin(w), northPages+"/audit"
		for i := range 60 {
			w.AddKey(apikey.Spec{OrgID: w.OrgID(apptest.Org), Name: fmt.Sprint("key-", i)})
		}
		w.Member().Open(trail).Want(http.StatusForbidden)
		rows := func(page *apptest.Reply) int { return strings.Count(page.Body, "<strong title=") }

		page := admin.Open(trail + "?type=key.created").WantText("key-59")
		older := regexp.MustCompile(`href="([^"]+)" rel="next"`).FindStringSubmatch(page.Body)[1]
		wantEqual(t, "rows on both pages", []int{rows(page), rows(admin.Open(trail + html.UnescapeString(older)))}, []int{50, 11})
		wantEqual(t, "the member's refusal", rows(admin.Open(trail+"?type=access.refused&actor="+apptest.MemberEmail)), 1)

		day := func(n int) string { return time.Now().UTC().AddDate(0, 0, n).Format(time.DateOnly) }
		wantEqual(t, "up to today", rows(admin.Open(trail+"?type=org.created&since="+day(-1)+"&until="+day(0))), 1)
		admin.Open(trail + "?since=" + day(1)).WantText("No events match")
		admin.Open(trail + "?since=yesterday").Want(http.StatusBadRequest).WantText("year-month-day")
	})
}
