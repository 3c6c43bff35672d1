package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/tidwall/gjson"

	"github.com/grantd/grantd/internal/sandbox"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/keytest"
	"github.com/grantd/grantd/test/storetest"
)

func noGoogleApp(w *apptest.World) {
	delete(w.Env, "GOOGLE_CLIENT_ID")
	delete(w.Env, "GOOGLE_CLIENT_SECRET")
}

func TestAServiceAccountWritesToASheet(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		const name = "google_sheets_token"
		file := string(w.Google.ServiceAccountKey())
		put := func(file, subject string) *apptest.Reply {
			return putValues(w, name, "google-sheets", "service_account", map[string]string{"key_file": file, "subject": subject})
		}
		actsAs := func(want string) {
			t.Helper()
			got, _ := w.Google.Accepts(w.Token(name))
			wantEqual(t, "the token's account, and the credential's", []string{got, w.Fetch(name).Get("account.label").Str}, []string{want, want})
		}
		action := func(id, input string) *apptest.Reply {
			return w.API("POST", "/v1/credentials/"+name+"/actions/"+id, input).Want(200)
		}

		forged := strings.Replace(file, gjson.Get(file, "private_key").Raw, `"`+strings.ReplaceAll(keytest.RSA().PEM, "\n", `\n`)+`"`, 1)
		put(forged, "").WantProblem(422, "provider_rejected").WantText("Invalid JWT Signature")
		put(`{"web": {"client_id": "x"}}`, "").WantProblem(400, "invalid_request").WantText("another kind of file")
		w.API("PUT", "/v1/credentials/"+name, `{"provider": "google-sheets", "method": "service_account", "values": {"key_file": `+file+`}}`).Want(200)
		put("\ufeff"+strings.ReplaceAll(file, "\n", "\r\n"), "").Want(200)
		actsAs(sandbox.Robot)
		action("sheets.append", `{"spreadsheet_id": "`+sandbox.Leads+`", "records": [{"Name": "From a robot"}]}`)
		w.Google.ExpireTokens()
		action("sheets.read", `{"spreadsheet_id": "`+sandbox.Leads+`"}`).WantText("From a robot")

		w.API("POST", "/v1/credentials/"+name+"/actions/sheets.create", `{"title": "Mine"}`).WantProblem(422, "provider_rejected").WantText("service account")

		put(file, sandbox.Ben).WantProblem(422, "provider_rejected").WantText("Domain-wide delegation")
		actsAs(sandbox.Robot)
		w.Google.Delegate("spreadsheets", "drive.readonly")
		put(file, sandbox.Ben).Want(200)
		actsAs(sandbox.Ben)

		w.Google.SetClockAhead(2 * time.Hour)
		w.Refresh(name).WantProblem(503, "refresh_failed").WantText("clock")
		w.Fetch(name).Want(200)
		w.Google.SetClockAhead(0)
		w.Google.DeleteServiceAccountKey()
		checkNow(w, name).WantProblem(409, "reconnect_required").WantText("deleted or disabled")
		w.Google.ServiceAccountKey()
		checkNow(w, name).Want(200)

		w.Disconnect(name)
		wantEqual(t, "revocations", w.Count("oauth_revocation")+w.Google.Calls("oauth.revoke"), 0)
	}, noGoogleApp)
}

func TestBrowserConnectsByForms(t *testing.T) {
	t.Parallel()
	w := apptest.New(t, storetest.SQLite(t), func(w *apptest.World) { w.Must(w.Google.WriteDemoManifests(w.ProvidersDir)) })
	file := filepath.Join(t.TempDir(), "key.json")
	w.Must(os.WriteFile(file, append([]byte("\ufeff"), w.Google.ServiceAccountKey()...), 0o600))
	b := w.Browser().SignIn(apptest.MemberEmail)

	b.Open("/oauth/google-sheets?org=north&confirm=1").Press("Service account").WantText("Keys, Add key, JSON")
	b.Upload("Upload: Key file", file).Press("Connect").WantText("Google Sheets is connected", sandbox.Robot)
	b.Open("/oauth/demo-jwt?org=north").Upload("Upload: Key file", file).Press("Connect").WantText("is connected")
	b.Open("/oauth/demo-key?org=north").Fill("API key", sandbox.ParcelsKey).Press("Connect").WantText("Madrid depot")
	b.Open("/oauth/demo-client?org=north").Fill("Client secret", "mistyped").Press("Connect").WantText("invalid_client", "nothing was saved")
	b.Fill("Client secret", sandbox.ParcelsClientSecret).Press("Connect").WantText("is connected")
	b.Open("/orgs/north/integrations/demo_key_token/disconnect").WantText("stays valid until you withdraw it")
	b.Open("/oauth/generic-header?org=north").WantText("The key is not verified")
}
