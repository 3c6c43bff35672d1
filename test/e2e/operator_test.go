package e2e

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
	"github.com/grantd/grantd/test/storetest"
)

const acmeSetup = "/operator/providers/acme"

func withoutAcmeApp(w *apptest.World) { delete(w.Env, "ACME_CLIENT_ID") }

func TestTheOperatorSeesEachSetUpFailureAndItsNextStep(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		operator, member := addOperator(w, apptest.Org), w.Member()
		try := func(provider string) { member.Open(member.Consent(member.Authorize(provider))) }
		save := func(secret string) {
			postForm(operator, acmeSetup, "client_id="+acme.ClientID+"&client_secret="+url.QueryEscape(secret)).WantText("is saved")
		}

		save("a-mistyped-secret")
		try("acme")
		try("acme")
		wantEqual(t, "rows", w.Count("setup_failure"), 1)
		page := operator.Open(w.Start().URL+acmeSetup).WantText("invalid_client", "Copy the client id and secret")
		wantAbsent(t, page, "a-mistyped-secret")
		operator.Open("/operator/providers?show=failing").WantText("invalid_client")
		save(acme.ClientSecret)
		wantEqual(t, "rows once the app is replaced", w.Count("setup_failure"), 0)

		// An org's own app, and an outage, are not the operator's to mend.
		w.API(http.MethodPut, "/v1/apps/acme", `{"client_id": "theirs", "client_secret": "wrong"}`).Want(http.StatusOK)
		callback := member.Authorize("acme")
		member.Open("/oauth/acme/callback?error=invalid_client&state=" + queryOf(callback).Get("state")).WantStatus("error")
		w.API(http.MethodDelete, "/v1/apps/acme", nil).Want(http.StatusOK)
		w.Acme.Break(acme.Exchange, http.StatusServiceUnavailable, "temporarily_unavailable")
		try("acme")
		wantEqual(t, "rows after others' failures", w.Count("setup_failure"), 0)

		w.Acme.Set(func(b *acme.Behaviour) {
			b.Before = func(op string, reply http.ResponseWriter, _ *http.Request) bool {
				if op == acme.Exchange {
					fmt.Fprint(reply, `{"ok": true, "authed_user": {"access_token": "a-nested-secret"}}`)
				}
				return op == acme.Exchange
			}
		})
		try("acme")
		wantAbsent(t, operator.Open(acmeSetup).WantText("Set token.response.access_token in the manifest to authed_user.access_token"), "a-nested-secret")
		w.Acme.Mend()
		member.Connect("acme")
		wantAbsent(t, operator.Open(acmeSetup), "Next step")

		try("nameless")
		operator.Open("/operator/providers/nameless").WantText("no account id at", "Set account.id in the manifest")
		operator.Open("/operator/providers/nameless/manifest").WantText("id: no.such.field", w.Acme.URL)
	}, withoutAcmeApp, apptest.Manifest("nameless", "client: acme\naccount: {id: no.such.field}"))
}

func TestRemovingTheOperatorsAppLosesNoConnection(t *testing.T) {
	apptest.Each(t, func(_ *testing.T, w *apptest.World) {
		operator := addOperator(w, apptest.Org)
		app := url.Values{"client_id": {acme.ClientID}, "client_secret": {acme.ClientSecret}}.Encode()
		operator.Open(acmeSetup + "/remove").Want(http.StatusNotFound)
		postForm(operator, acmeSetup, app)
		operator.Open(acmeSetup + "/remove").WantText("No connection needs it")
		postForm(operator, acmeSetup, "client_id="+acme.ClientID).Want(http.StatusBadRequest).WantText("nothing was changed")
		w.Member().Connect("acme")
		operator.Submit(operator.Open(acmeSetup+"/remove").WantText("1 connection will stop working"), nil).WantText("is removed", "Needs an OAuth app")

		refresh := func() *apptest.Reply { return w.API(http.MethodPost, "/v1/credentials/acme_token/refresh", nil) }
		refresh().WantProblem(http.StatusBadGateway, "client_misconfigured")
		postForm(operator, acmeSetup, app)
		refresh().Want(http.StatusOK)
		operator.Open("/operator/audit?type=client.removed").WantText("acme: " + acme.ClientID)
	}, withoutAcmeApp)
}

func TestProviderListsStaySmall(t *testing.T) {
	t.Parallel()
	w := apptest.New(t, storetest.SQLite(t), func(w *apptest.World) {
		for i := range 300 {
			w.Drop(fmt.Sprintf("vendor-%03d", i), fmt.Sprintf("extends: _acme\nname: Vendor %03d", i))
		}
	})
	w.AddUser(apptest.Org, operatorEmail, org.Admin)
	operator := addOperator(w, apptest.Org)
	for _, list := range []string{"/operator/providers", northPages + "/apps"} {
		for _, query := range []string{"", "?page=-1", "?page=9999", "?q=vendor&page=2"} {
			if size := len(operator.Open(list + query).Want(http.StatusOK).Body); size > 100<<10 {
				t.Errorf("%s%s is %d bytes", list, query, size)
			}
		}
		operator.Open(list+"?q=vendor&page=2").WantText("26–50 of 300", "Vendor 025", "?page=3&amp;q=vendor")
		found := operator.Open(list + "?q=+299+VENDOR").WantText("Vendor 299")
		wantEqual(t, "providers found", strings.Count(found.Body, ">Vendor "), 1)
	}
}

func TestBrowserOperatorAndAdminNeedNoTerminal(t *testing.T) {
	t.Parallel()
	w := apptest.New(t, storetest.SQLite(t), withoutAcmeApp)
	addOperator(w, apptest.Org)
	b := w.Browser().SignIn(operatorEmail)
	enterApp := func() {
		b.WantText(w.URL+"/oauth/acme/callback").Fill("Client id", acme.ClientID).Fill("Client secret", acme.ClientSecret).Press("Save app").WantText("is saved")
	}

	b.Press("Providers").Search("acme").WantNoText("Gmail").Press("A Acme")
	enterApp()
	b.Press("View manifest").WantText("authorize:").Press("Acme").Press("Remove app").Press("Remove app").WantText("is removed")

	b.Press("Service keys").Press("Create key").Fill("Name", "engine").Toggle("Metrics").Press("Create key")
	key := b.Text("#secret code")
	w.As(key, http.MethodGet, "/metrics", nil).Want(http.StatusOK)
	b.Press("Revoke: engine").Press("Revoke key")
	w.As(key, http.MethodGet, "/v1/orgs", nil).Want(http.StatusUnauthorized)

	b.Press("Orgs").Press("Add first admin: north").Fill("Email", apptest.MemberEmail).Press("Invite admin").WantText("is now its admin")
	b.Press("People").Press("Make reset link: " + apptest.MemberEmail)
	b.Open(b.Text("#reset code")).Fill("New password", "a new one at last").Press("Set password").WantText("You are back in", apptest.MemberEmail)

	b.Press("OAuth apps").Search("acme").Press("A Acme")
	enterApp()
	b.Press("Change: Acme").Press("Save app").WantText("nothing was changed")
	b.Open("/oauth/acme?org=north&confirm=1").Press("Continue to Acme")
	b.Press("OAuth apps").Press("Remove: Acme").WantText("This ends 1 connection").Press("Remove app")
	w.Fetch("acme_token").WantProblem(http.StatusConflict, "reconnect_required")
	b.Press("Audit trail").Select("Event", "Own OAuth app removed").Press("Filter").WantText("acme: " + acme.ClientID)
}

func TestBrowserAdminPagesAreAccessible(t *testing.T) {
	t.Parallel()
	w := apptest.New(t, storetest.SQLite(t))
	w.AddUser(apptest.Org, operatorEmail, org.Admin)
	w.AddOrg("south")
	operator := addOperator(w, apptest.Org)
	w.Acme.Break(acme.Exchange, http.StatusUnauthorized, "invalid_client")
	operator.Open(operator.Consent(operator.Authorize("acme")))
	postForm(operator, northPages+"/apps/google", "client_id=ours")
	b := w.Browser().Open(resetLink(operator, apptest.MemberEmail)).WantAccessible().SignIn(operatorEmail)
	for i, page := range []string{
		"/operator/providers", acmeSetup, "/operator/people", "/operator/orgs", "/operator/keys/new", "/account",
		northPages + "/apps", northPages + "/apps/google", northPages + "/members", northPages + "/keys", northPages + "/audit", "/operator/audit",
	} {
		b.Resize([]int{375, 1280}[i%2], 800)
		b.SetDark(i%4 < 2).Open(page).WantAccessible()
	}
}
