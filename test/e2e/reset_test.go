package e2e

import (
	"net/http"
	"net/url"
	"regexp"
	"sync"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/login"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/storetest"
)

var shownLink = regexp.MustCompile(`/(reset|join)\?token=\w+`)

func resetLink(operator *apptest.Visitor, email string) string {
	return shownLink.FindString(postForm(operator, "/operator/people", "email="+email).WantText("Shown only once").Body)
}

func TestAResetLinkWorksOnceForOneAccount(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		const email, fresh = apptest.MemberEmail, "a new one at last"
		operator, admin, before, v := addOperator(w, apptest.Org), addAdmin(w), w.Member(), w.Stranger()
		wantEnded := func(link string) {
			t.Helper()
			v.Open(link).Want(http.StatusNotFound).WantText("Ask the operator for a new one")
		}
		postForm(operator, "/operator/people", "email="+operatorEmail).Want(http.StatusBadRequest).WantText("grantd user password")
		wantAbsent(t, operator.Open("/operator/people?q=+MEMBER@").WantText(email), adminEmail)
		operator.Open("/operator/people?q=%25").WantText("Nobody matches")

		replaced, link := resetLink(operator, email), resetLink(operator, email)
		wantEnded(replaced)
		wantEqual(t, "links stored by their hash", w.Count("reset_link WHERE hash = $1", store.Hash(queryOf(link).Get("token"))), 1)
		admin.Open(northPages + "/audit").WantText("Reset link created</strong>")
		before.Open("/account").WantText("<h1>Account</h1>")
		page := v.Submit(v.Open(link), url.Values{"password": {"short"}}).Want(http.StatusBadRequest)
		v.Submit(page, url.Values{"password": {fresh}}).WantText("You are back in", email)
		wantEnded(link)
		wantSignedOut(t, before)
		logIn(w.Stranger(), email, apptest.Password).Want(http.StatusUnauthorized)
		logIn(w.Stranger(), email, fresh).Want(http.StatusOK)

		token := queryOf(resetLink(operator, email)).Get("token")
		var racers sync.WaitGroup
		for range 4 {
			racers.Go(func() { _, _ = w.App.Accounts.ResetToPassword(t.Context(), token, fresh) })
		}
		racers.Wait()
		wantEqual(t, "resets", w.Count("audit_event WHERE type = 'user.password_changed'"), 2)

		link = resetLink(operator, email)
		w.Exec("UPDATE reset_link SET expires_at = $1", time.Now().UTC().Add(-time.Second))
		wantEnded(link)
		link = resetLink(operator, email)
		w.Must(w.App.Accounts.Add(t.Context(), access.CommandLine, login.NewMember{OrgID: w.OrgID(apptest.Org), Email: email, Operator: true}))
		wantEnded(link)
		link = resetLink(operator, adminEmail)
		w.Must(w.App.Accounts.DismissOperator(t.Context(), access.CommandLine, userID(w, operatorEmail)))
		wantEnded(link)
	})
}

func TestTheOperatorInvitesOnlyAFirstAdmin(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		operator, v := addOperator(w, apptest.Org), w.Stranger()
		linkFrom := func(path, fields string) string {
			return shownLink.FindString(postForm(operator, path, fields).WantText("Shown only once").Body)
		}
		postForm(operator, "/operator/orgs", "name=East&email=nobody").Want(http.StatusBadRequest)
		mistyped := linkFrom("/operator/orgs", "name=East&email=evee@example.com")
		operator.Open("/operator/orgs/east/admin").WantText("evee@example.com is invited")
		link := linkFrom("/operator/orgs/east/admin", "email=eve@example.com")
		v.Open(mistyped).Want(http.StatusNotFound)
		v.Submit(v.Open(link), url.Values{"password": {apptest.Password}})
		v.Open("/orgs/east/members").WantText("The only admin")
		operator.Open("/orgs/east/members").Want(http.StatusNotFound)
		postForm(operator, "/operator/orgs/east/admin", "email="+operatorEmail).Want(http.StatusConflict)

		link = linkFrom("/operator/orgs/north/admin", "email=eve@example.com")
		w.Must(w.App.Accounts.DismissOperator(t.Context(), access.CommandLine, userID(w, operatorEmail)))
		v.Open(link).Want(http.StatusNotFound)
	})
}

func TestTurningPasswordsOffLocksNoOperatorOut(t *testing.T) {
	storetest.Each(t, func(t *testing.T, db store.Options) {
		w, _ := worldWithIssuer(t, db, apptest.Setting("GRANTD_PASSWORDS", "off"))
		w.Must(w.App.Accounts.Add(t.Context(), access.CommandLine,
			login.NewMember{OrgID: w.OrgID(apptest.Org), Email: operatorEmail, Password: apptest.Password, Role: "admin", Operator: true}))
		withPassword := func(v *apptest.Visitor, email string) *apptest.Reply {
			return v.Submit(v.Open("/login?operator=1"), url.Values{"email": {email}, "password": {apptest.Password}})
		}
		operator, v := w.Stranger(), w.Stranger()
		wantAbsent(t, v.Open("/login"), `type="password"`)
		withPassword(v, apptest.MemberEmail).Want(http.StatusUnauthorized)
		withPassword(operator, operatorEmail).Want(http.StatusOK)

		// Neither an invitation nor a reset link gives anyone a password.
		link := resetLink(operator, apptest.MemberEmail)
		for _, link := range []string{invite(operator, apptest.Org, "nina@example.com"), link} {
			wantAbsent(t, v.Open(link), `type="password"`)
			postForm(v, link, "password="+apptest.Password).Want(http.StatusForbidden)
		}
		v.Open(vouch(v, postForm(v, "/reset/sso", "token="+queryOf(link).Get("token")), firstSubject)).WantText("You are back in", apptest.MemberEmail, "Linked")
		v.Open(link).Want(http.StatusNotFound)

		// The operator's password stops once single sign-on has worked for them, and the command brings it back.
		operator.Open(vouch(operator, postForm(operator, "/account/sso/link", "password="+apptest.Password), secondSubject)).WantText("is linked")
		postForm(operator, "/account/sso/unlink", "").WantText("cannot be unlinked")
		withPassword(w.Stranger(), operatorEmail).Want(http.StatusUnauthorized)
		user, err := w.App.Accounts.ByEmail(t.Context(), operatorEmail)
		w.Must(err)
		w.Must(w.App.Accounts.ResetPassword(t.Context(), access.CommandLine, user, apptest.Password))
		withPassword(w.Stranger(), operatorEmail).Want(http.StatusOK)

		// So does a change of issuer.
		w.Exec("UPDATE user_account SET sso_issuer = 'https://former.example', sso_subject = 'id' WHERE operator")
		withPassword(w.Stranger(), operatorEmail).Want(http.StatusOK)
	})
}
