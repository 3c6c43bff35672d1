package e2e

import (
	"net/http"
	"net/url"
	"regexp"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/login"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/test/apptest"
)

const (
	adminEmail    = "admin@north.example"
	operatorEmail = "operator@example.com"
	northPages    = "/orgs/" + apptest.Org
)

func addAdmin(w *apptest.World) *apptest.Visitor {
	w.AddUser(apptest.Org, adminEmail, org.Admin)
	return w.SignIn(adminEmail)
}

func addOperator(w *apptest.World, org string) *apptest.Visitor {
	w.Must(w.App.Accounts.Add(w.T.Context(), access.CommandLine,
		login.NewMember{OrgID: w.OrgID(org), Email: operatorEmail, Password: apptest.Password, Operator: true}))
	return w.SignIn(operatorEmail)
}

func userID(w *apptest.World, email string) string {
	user, err := w.App.Accounts.ByEmail(w.T.Context(), email)
	w.Must(err)
	return user.ID
}

// invite returns the path of a new invitation.
func invite(admin *apptest.Visitor, org, email string) string {
	page := admin.Submit(admin.Open("/orgs/"+org+"/members"), url.Values{"email": {email}, "role": {"member"}}).WantText("Shown only once")
	return regexp.MustCompile(`/join\?token=\w+`).FindString(page.Body)
}

// postForm sends a form, given as a query, that a page of ours could have drawn.
func postForm(v *apptest.Visitor, path, fields string) *apptest.Reply {
	form, _ := url.ParseQuery(fields)
	form.Set("csrf", csrfOf(v))
	return v.Follow(v.Send(http.MethodPost, path, form))
}

func wantSignedOut(t *testing.T, v *apptest.Visitor) {
	t.Helper()
	wantEqual(t, "where the account page leads", v.Open("/account").URL.Path, "/login")
}

func TestAnAddressAloneGivesNoAccess(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.AddOrg("south")
		w.AddUser("south", "boss@south.example", org.Admin)
		link := invite(w.SignIn("boss@south.example"), "south", apptest.MemberEmail)
		w.Member().Open("/orgs/south/integrations").Want(http.StatusNotFound)

		// Whoever holds the link cannot take over the account that it names.
		holder := w.Stranger()
		holder.Submit(holder.Open(link), url.Values{"password": {"a-password-of-my-own"}}).Want(http.StatusConflict).WantText("Sign in to it first")
		wantSignedOut(t, holder)

		member := w.Stranger()
		page := member.Submit(member.Open("/login?next="+url.QueryEscape(link)), url.Values{"email": {apptest.MemberEmail}, "password": {apptest.Password}})
		member.Open("/orgs/south/integrations").Want(http.StatusNotFound)
		member.Submit(page, url.Values{}).WantText("Welcome to south", `href="/orgs/north/integrations"`)
		wantEqual(t, "home is the last org", member.Open("/").URL.Path, "/orgs/south/integrations")
		member.Open("/orgs/south/members").Want(http.StatusForbidden)
		holder.Open(link).Want(http.StatusNotFound).WantText("already used")
	})
}

func TestInvitationsEnd(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		admin, guest := addAdmin(w), w.Stranger()
		replaced := invite(admin, apptest.Org, "new@example.com")
		link := invite(admin, apptest.Org, "New@Example.com")
		guest.Open(replaced).Want(http.StatusNotFound)
		wantAbsent(t, admin.Open(northPages+"/members").WantText("new@example.com"), link)

		// Neither a mistake nor a member's curiosity spends it.
		guest.Submit(guest.Open(link), url.Values{"password": {"short"}}).Want(http.StatusBadRequest).WantText("Choose a password of 10")
		admin.Submit(admin.Open(link), url.Values{}).WantText("already a member")
		page := guest.Open(link).Want(http.StatusOK)
		w.Exec("UPDATE invitation SET expires_at = $1", time.Now().UTC().Add(-time.Second))
		guest.Submit(page, url.Values{"password": {apptest.Password}}).Want(http.StatusNotFound)

		link = invite(admin, apptest.Org, "new@example.com")
		withdraw := regexp.MustCompile(`/invitations/\w+/withdraw`).FindString(admin.Open(northPages + "/members").Body)
		w.AddOrg("south")
		w.AddUser("south", adminEmail, org.Admin)
		postForm(admin, "/orgs/south"+withdraw, "").Want(http.StatusNotFound)
		postForm(admin, northPages+withdraw, "").WantText("is withdrawn")
		guest.Open(link).Want(http.StatusNotFound)

		postForm(admin, northPages+"/members", "email=not+an+address&role=admin").Want(http.StatusBadRequest).WantText(`value="not an address"`, `"admin" selected`)
		postForm(admin, northPages+"/members", "email=a@example.com&role=owner").Want(http.StatusBadRequest)
	})
}

func TestRemovalEndsSignInsAndKeepsConnections(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		admin := addAdmin(w)
		self, member := northPages+"/members/"+userID(w, adminEmail), northPages+"/members/"+userID(w, apptest.MemberEmail)
		postForm(admin, self+"/remove", "").Want(http.StatusBadRequest).WantText("last admin")
		postForm(admin, self+"/role", "role=member").Want(http.StatusBadRequest).WantText("last admin")

		w.Member().Connect("acme")
		admin.Connect("google-drive")
		postForm(admin, member+"/role", "role=admin")
		postForm(w.Member(), northPages+"/keys/new", "name=theirs&can=read").Want(http.StatusOK)
		page := admin.Open(member+"/remove").WantText("acme_token", "1 API key that they made")
		wantAbsent(t, page, "google_drive_token")
		admin.Submit(page, url.Values{}).WantText("keep working: acme_token.")
		wantSignedOut(t, w.Member())
		w.Token("acme_token")
		w.SignIn(apptest.MemberEmail).Open("/").WantText("You are not in any org")
		wantEqual(t, "who removed them", eventsOf(w, "member.removed", "actor"), []string{adminEmail})
	})
}

func TestAPasswordChangeEndsOtherSignIns(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		const next = "  a new pass phrase ✓ "
		here, elsewhere := w.Member(), w.SignIn(apptest.MemberEmail)
		page := here.Submit(here.Open("/account"), url.Values{"current": {"wrong"}, "password": {next}}).Want(http.StatusBadRequest)
		wantAbsent(t, page, next)
		here.Submit(page, url.Values{"current": {apptest.Password}, "password": {next}}).WantText("Your password is changed")
		wantSignedOut(t, elsewhere)
		logIn(elsewhere, apptest.MemberEmail, apptest.Password).Want(http.StatusUnauthorized)
		logIn(elsewhere, apptest.MemberEmail, next).WantText("Integrations")
	})
}
