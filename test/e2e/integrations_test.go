package e2e

import (
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
	"github.com/grantd/grantd/test/storetest"
)

var listedItem = regexp.MustCompile(`data-(?:name|provider)="([^"]+)"`)

// listedOn returns a page's connections by stored name, or its providers by id.
func listedOn(page *apptest.Reply) (ids []string) {
	for _, found := range listedItem.FindAllStringSubmatch(page.Want(http.StatusOK).Body, -1) {
		ids = append(ids, found[1])
	}
	return ids
}

func consentNextAs(w *apptest.World, account string) {
	w.Acme.Set(func(b *acme.Behaviour) { b.Account = account })
}

// copyConnection makes n more rows like a shared connection's, good only for listing.
func copyConnection(w *apptest.World, name string, n int) {
	row, err := w.App.Store.LiveGrant(w.T.Context(), w.OrgID(apptest.Org), name)
	w.Must(err)
	secrets, err := w.App.Store.Secrets(row)
	w.Must(err)
	for i := range n {
		g := *row
		g.ID, g.CredentialName, g.RefreshAt = store.NewID(), fmt.Sprint(name, "_", i+2), nil
		g.AccountLabel = fmt.Sprintf("person%d@customer.example", i+2)
		w.App.Store.SetSecrets(&g, secrets)
		w.Must(w.App.Store.Tx(w.T.Context(), func(tx *store.Tx) error { return tx.CreateGrant(w.T.Context(), &g) }))
	}
}

func TestAThousandConnectionsAndEveryProviderAreOneSearchAway(t *testing.T) {
	storetest.Slow(t)
	t.Parallel()
	w := apptest.New(t, storetest.SQLite(t), apptest.WholeCatalogue, func(w *apptest.World) {
		for i := range 100 {
			w.Drop(fmt.Sprint("own-", i), fmt.Sprint("extends: _acme\nname: Own ", i))
		}
	})
	admin, providers := addAdmin(w), w.App.Manifests.Catalog().All()
	wantEqual(t, "there are 300 providers", len(providers) >= 300, true)
	for _, p := range providers {
		wantEqual(t, "the first for "+p.Name, listedOn(w.Member().Open(integrationsPage + "?view=add&q=" + url.QueryEscape(p.Name)))[0], p.ID)
	}
	w.Member().Connect("acme")
	copyConnection(w, "acme_token", 999)
	for query, total := range map[string]string{"": "1,000", "?page=40": "1,000", "?view=add": fmt.Sprint(len(providers)), "?view=hide": fmt.Sprint(len(providers))} {
		page := admin.Open(integrationsPage + query).WantText(" of " + total + "<")
		if t.Logf("%q is %d bytes, with %d providers", query, len(page.Body), len(providers)); len(page.Body) > 100<<10 {
			t.Errorf("%q is over 100 KiB", query)
		}
	}
	for _, path := range []string{connectionPages + "acme_token_500", northPages + "/keys", northPages + "/audit", "/oauth/acme?org=north&another=1"} {
		size := len(admin.Open(path).Want(http.StatusOK).Body)
		if t.Logf("%s is %d bytes", path, size); size > 100<<10 {
			t.Errorf("%s is over 100 KiB", path)
		}
	}
	leaving := admin.Open(northPages+"/members/"+userID(w, apptest.MemberEmail)+"/remove").WantText("1,000 connections that they made", "See them all")
	wantEqual(t, "connections named on the page that removes their maker", strings.Count(leaving.Body, "<code>acme_token"), 10)
	wantEqual(t, "by account", listedOn(admin.Open(integrationsPage+"?q=Person777@")), []string{"acme_token_777"})
	wantEqual(t, "the first", listedOn(admin.Open(integrationsPage))[:3], []string{"acme_token", "acme_token_2", "acme_token_3"})
	wantEqual(t, "by a name that others start with", listedOn(admin.Open(integrationsPage + "?q=acme_token_9"))[0], "acme_token_9")
	for _, page := range []string{"40", "41", "9999999999999999999999"} {
		admin.Open(integrationsPage + "?page=" + page).WantText("976–1,000 of")
	}
	wantEqual(t, "the first offered", listedOn(admin.Open(integrationsPage + "?view=add&page=-1"))[:2], []string{"google-sheets", "gmail"})
}

func TestConnectionsAreOrderedFilteredAndTested(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		m := w.Member()
		rows := func(query string) []string { return listedOn(m.Open(integrationsPage + query)) }
		test := func(name string) *apptest.Reply { return postForm(m, connectionPages+name+"/test", "") }
		m.Connect("acme", "name", "z_dead")
		w.Acme.Kill()
		wantAbsent(t, test("z_dead").WantText("The test failed", "invalid_grant", "Needs reconnecting", "Failing since"), "Working")
		w.Acme.Set(func(b *acme.Behaviour) { b.NoRefreshToken = true })
		m.Connect("acme", "name", "y_expiring").WantText("Will expire", "Needs reconnecting")
		m.Connect("google-sheets")
		test("google_sheets_token").WantText("The test passed", "Working")
		w.Acme.Break(acme.Account, http.StatusServiceUnavailable, "down")
		test("y_expiring").WantText("The test failed", `dot warn">Failing`)
		w.Acme.Mend()
		test("y_expiring").WantText("The test passed")

		wantEqual(t, "all", rows(""), []string{"z_dead", "y_expiring", "google_sheets_token"})
		wantEqual(t, "searched", rows("?q=DEAD+acme"), []string{"z_dead"})
		wantEqual(t, "working", rows("?health=working&q="+apptest.MemberEmail), []string{"google_sheets_token"})
		wantEqual(t, "in a category", rows("?view=add&category=Google&q=gmail")[0], "gmail")
		wantEqual(t, "in another", rows("?view=add&category=Other&q=gmail"), nil)
		m.Open(integrationsPage + "?q=sheets").WantText("None lately")
		w.Token("google_sheets_token")
		wantAbsent(t, m.Open(integrationsPage+"?q=sheets"), "None lately")

		postForm(m, sheetsPage+"/label", "label="+strings.Repeat("é", 101)).Want(http.StatusBadRequest).WantText("up to 100", "ééé")
		postForm(m, sheetsPage+"/label", "label=+<b>Leads+").WantText("<h1>&lt;b&gt;Leads</h1>")
		m.Connect("google-sheets")
		wantEqual(t, "the label after a reconnect", w.Fetch("google_sheets_token").Get("label").Str, "<b>Leads")
		wantEqual(t, "by label", rows("?q=leads"), []string{"google_sheets_token"})
	})
}

func TestReconnectAsksBeforeItSwapsTheAccount(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		m := w.Member()
		accountOf := func(name string) string { return w.Fetch(name).Get("account.id").Str }
		reconnect := func(account string) *apptest.Reply {
			consentNextAs(w, account)
			return follow(w, m.Open(connectionPages+"acme_token"), "Reconnect")
		}
		decide := func(question *apptest.Reply, decision string) *apptest.Reply {
			return m.Submit(question, url.Values{"decision": {decision}})
		}
		consentNextAs(w, "ana")
		m.Connect("acme")
		hint := func(params ...string) string {
			address, _ := url.Parse(m.Authorize("acme", params...))
			return address.Query().Get("login_hint")
		}
		wantEqual(t, "hints", []string{hint("reconnect", "1"), hint()}, []string{"ana@example.com", ""})
		reconnect("ana").WantStatus("connected")

		question := reconnect("bob").WantText("Another account came back", "ana@example.com", "bob@example.com")
		decide(question, "").Want(http.StatusBadRequest)
		addAdmin(w).Submit(question, url.Values{"decision": {"replace"}}).Want(http.StatusForbidden)
		decide(question, "discard").WantStatus("cancelled").WantText("left as it was")
		decide(question, "replace").Want(http.StatusBadRequest).WantText("state_invalid")
		w.Eventually("the account that was not kept is revoked", func() bool { return w.Acme.Calls(acme.Revoke) == 1 })

		decide(reconnect("bob"), "add").WantStatus("connected").WantText("ask for acme_token_2")
		wantEqual(t, "after adding", []string{accountOf("acme_token"), accountOf("acme_token_2")}, []string{"ana", "bob"})
		decide(reconnect("cy"), "replace").WantStatus("connected")
		wantEqual(t, "after replacing", accountOf("acme_token"), "cy")
		consentNextAs(w, "di")
		m.Connect("acme")
		wantEqual(t, "after a plain link, which asks nothing", accountOf("acme_token"), "di")
	})
}

func TestAHiddenProviderTakesNoNewConnection(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		m, admin := w.Member(), addAdmin(w)
		offered := func(query string) []string { return listedOn(m.Open(integrationsPage + "?view=add&" + query)) }
		hide := func(form string) *apptest.Reply { return postForm(admin, northPages+"/hidden-providers", form) }
		m.Connect("acme")
		hide("hide=acme").WantText("no longer offered Acme")
		hide("hide=acme").Want(http.StatusOK)
		hide("hide=nothing").Want(http.StatusNotFound)
		wantEqual(t, "offered", offered("q=acme"), nil)
		wantEqual(t, "in the admin's view, for a member", listedOn(m.Open(integrationsPage+"?view=hide&q=acme")), nil)
		for _, query := range []string{"another=1", "name=second", "personal=1"} {
			m.Open("/oauth/acme?org=north&" + query).Want(http.StatusForbidden).WantText("has hidden Acme")
		}
		m.Connect("acme")

		hide("hide=*&category=Google")
		wantEqual(t, "Google's", offered("category=Google"), nil)
		hide("reveal=*&q=acme")
		wantEqual(t, "shown again", [][]string{offered("q=acme"), offered("category=Google")}, [][]string{{"acme"}, nil})
		wantEqual(t, "the trail", eventsOf(w, "org.providers_shown", "detail"), []string{"acme"})
	})
}

func TestTheFormAsksForANameThatAnotherProviderHolds(t *testing.T) {
	t.Parallel()
	w := apptest.New(t, storetest.SQLite(t), apptest.Manifest("shop", "name: Shop"))
	m := w.Member()
	m.Connect("acme", "name", "first")
	w.Exec("UPDATE oauth_grant SET credential_name = 'shop_token'") // as if it was there before Shop
	for _, query := range []string{"", "&another=1"} {
		page := m.Open("/oauth/shop?org=north"+query).WantText("is taken", `name="name" value="shop_token_`)
		m.Submit(page, url.Values{}).WantStatus("connected")
	}
	wantEqual(t, "connections", listedOn(m.Open(integrationsPage)), []string{"shop_token", "shop_token_2", "shop_token_3"})
}
