package e2e

import (
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/internal/credential"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
)

// awaitPostponed waits until a revocation has been put off for a reason.
func awaitPostponed(w *apptest.World, reason string) {
	w.T.Helper()
	w.Eventually("a revocation waits because "+reason, func() bool { return strings.Contains(w.Log.String(), reason) })
	wantEqual(w.T, "revocations meanwhile", w.Acme.Calls(acme.Revoke), 0)
}

func TestARevocationWaitsForItsManifestAndItsApp(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Member().Connect("gone")
		w.Must(os.Remove(filepath.Join(w.ProvidersDir, "gone.yaml")))
		restartWithApp(w, acme.OtherClientID)
		w.Disconnect("gone_token")
		awaitPostponed(w, "manifest is missing")
		editManifest(w, "gone", "")
		awaitPostponed(w, "app that issued the tokens is not set")
		restartWithApp(w, acme.ClientID)
		awaitDecisions(w)
		wantEqual(t, "told", len(eventsOf(w, "provider.told", "id")), 1)
	}, apptest.Manifest("gone", ""))
}

func TestARevocationSparesAGrantThatOnlyAwaitsItsApp(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Acme.Set(func(b *acme.Behaviour) { b.RevokesAccount = true })
		consentAs(w, "ana", "acme", "name", "kept")
		consentAs(w, "ana", "acme", "name", "dropped")
		restartWithApp(w, acme.OtherClientID)
		w.Refresh("kept").WantProblem(409, "reconnect_required")
		w.Disconnect("dropped")
		restartWithApp(w, acme.ClientID)
		awaitDecisions(w)
		wantEqual(t, "revocations", w.Acme.Calls(acme.Revoke), 0)
		checkNow(w, "kept").Want(200)
		wantAccepted(t, w, w.Token("kept"))
	}, endsAccount)
}

func TestARevocationWaitsForAConsentUnderWay(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		member := w.Member()
		member.Connect("acme")
		callback := member.Consent(member.Authorize("acme"))
		w.Disconnect("acme_token")
		awaitPostponed(w, "may be the same")
		member.Open(callback).WantStatus("connected")
		awaitDecisions(w)
		wantEqual(t, "revocations", w.Acme.Calls(acme.Revoke), 0)
	}, endsAccount)
}

func TestOnlyAGrantThatTheProviderHonoursHoldsARevocationBack(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		south := w.AddOrg("south")
		w.Acme.Set(func(b *acme.Behaviour) { b.Callback = url.Values{"user": {"ana"}} })
		disconnectBeside := func(in connect.Import) int {
			in.Provider = "tenant"
			w.As(south, "PUT", "/v1/credentials/theirs", in).Want(200)
			w.Member().Connect("tenant")
			before := w.Acme.Calls(acme.Revoke)
			w.Disconnect("tenant_token")
			awaitDecisions(w)
			return w.Acme.Calls(acme.Revoke) - before
		}
		claim := &credential.Account{ID: "ana"}
		wantEqual(t, "beside a claim", disconnectBeside(connect.Import{AccessToken: "made-up", Account: claim}), 1)
		wantEqual(t, "beside a dead grant", disconnectBeside(connect.Import{AccessToken: "a", RefreshToken: "made-up", Account: claim}), 1)
		wantEqual(t, "beside a real one of nobody known", disconnectBeside(connect.Import{RefreshToken: w.Acme.Issue("ana").RefreshToken}), 0)
	}, apptest.Manifest("tenant", "capture: {user: {from: callback.user}}\naccount: {url: null, id: '${user}', label: null}\nrevoke: {ends: account}"))
}
