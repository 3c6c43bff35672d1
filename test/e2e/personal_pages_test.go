package e2e

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/sandbox"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
)

const colleagueEmail = "colleague@north.example"

// Each route of a connection in the access table is tried by two people who hold the same name, and by an admin who does not.
func TestAConnectionsPagesReachOnlyTheReadersOwn(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.AddUser(apptest.Org, colleagueEmail, org.Member)
		owner, colleague, admin, key := w.Member(), w.SignIn(colleagueEmail), addAdmin(w), personalKey(w)
		for account, who := range map[string]*apptest.Visitor{"private": owner, "theirs": colleague} {
			consentNextAs(w, account)
			who.Submit(who.Open("/oauth/acme?org=north&another=1&personal=1"), url.Values{}).WantStatus("connected").WantText("as " + account)
		}
		w.Fetch("acme_token").WantProblem(http.StatusNotFound, "not_connected")
		fetch := func(user string) *apptest.Reply {
			return w.As(key, http.MethodGet, "/v1/credentials/acme_token", nil, "Grantd-User", user)
		}
		token := fetch(apptest.MemberEmail).Get("access_token").Str
		ownersName, colleaguesName := "acme_token@"+apptest.MemberEmail, "acme_token@"+colleagueEmail
		wantEqual(t, "the colleague's list", listedOn(colleague.Open(integrationsPage+"?whose=")), []string{colleaguesName})
		wantEqual(t, "others', for a member", listedOn(colleague.Open(integrationsPage+"?whose=others")), nil)
		wantEqual(t, "the admin's list", listedOn(admin.Open(integrationsPage)), []string{colleaguesName, ownersName})
		wantAbsent(t, owner.Open(connectionPages+"acme_token@me").WantText("assistant", "1 request this week", "Grantd-User: "+apptest.MemberEmail), "steps")
		wantAbsent(t, colleague.Open(connectionPages+"acme_token@me"), "1 request this week")

		const prefix = "/orgs/:org/integrations/:name"
		events := func() int {
			listed, err := w.App.Store.AuditEvents(t.Context(), w.OrgID(apptest.Org), store.AuditFilter{Credential: ownersName, Everyone: true, Limit: 1000})
			w.Must(err)
			return len(listed)
		}
		before := events()
		for _, row := range pageAccess {
			method, route, _ := strings.Cut(row.route, " ")
			rest, ofAConnection := strings.CutPrefix(route, prefix)
			if !ofAConnection {
				continue
			}
			for _, who := range []*apptest.Visitor{colleague, admin} {
				for _, address := range []string{ownersName + rest + "?", "acme_token" + rest + "?", "acme_token" + rest + "?user=" + apptest.MemberEmail, "acme_token@me" + rest + "?"} {
					ends, own := rest == "/disconnect", who == colleague && strings.Contains(address, "@me"+rest+"?")
					if ends && (own || who == admin && strings.Contains(address, "user=")) {
						continue // allowed, and tried below
					}
					var form url.Values
					if method == http.MethodPost {
						form, _ = url.ParseQuery(row.send + "&csrf=" + csrfOf(who))
					}
					reply := who.Send(method, connectionPages+address, form)
					if wantAbsent(t, reply, "private"); own && reply.Status != row.status || !own && reply.Status != 403 && reply.Status != 404 {
						t.Errorf("%s %s got %d", method, address, reply.Status)
					}
				}
			}
		}
		wantEqual(t, "events of the owner's connection", events(), before)
		wantEqual(t, "its token", fetch(apptest.MemberEmail).Get("access_token").Str, token)

		w.Acme.Set(func(b *acme.Behaviour) { b.Deny = true })
		admin.Open("/oauth/acme?org=north&personal=1").WantStatus("denied").WantText("/oauth/acme?org=north&amp;personal=1")
		admin.Open(northPages + "/members/" + userID(w, colleagueEmail) + "/remove").WantText("1 personal connection of theirs will be disconnected")
		w.Import("acme", "acme_token")
		postForm(admin, connectionPages+"acme_token/disconnect?user=+", "").Want(http.StatusBadRequest)
		admin.Submit(admin.Open(connectionPages+"acme_token/disconnect?user="+apptest.MemberEmail), url.Values{}).WantText("disconnected for " + apptest.MemberEmail)
		fetch(apptest.MemberEmail).WantProblem(http.StatusNotFound, "not_connected")
		fetch(colleagueEmail).Want(http.StatusOK)
		postForm(colleague, connectionPages+"acme_token@me/disconnect", "").WantText("disconnected for " + colleagueEmail)
		w.Fetch("acme_token").Want(http.StatusOK)
	})
}

func TestAnAdminSeesNothingOfAPersonalSpreadsheet(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		m, admin := w.Member(), addAdmin(w)
		page := m.Connect("google-sheets", "personal", "1")
		page = m.Submit(follow(w, page, "Open"), url.Values{"refresh": {"1"}})
		m.Submit(page, url.Values{"spreadsheet_id": {sandbox.Budget}}).WantText("<strong>Budget</strong>", "Yours alone")
		for _, path := range []string{integrationsPage, northPages + "/audit?type=all", sheetsPage + "/disconnect?user=" + apptest.MemberEmail} {
			page := admin.Open(path).Want(http.StatusOK).WantText("google_sheets_token")
			wantAbsent(t, page, "Budget")
			wantAbsent(t, page, sandbox.Budget)
		}
	})
}
