package e2e

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
	"github.com/grantd/grantd/test/storetest"
)

var (
	modelSeed  = flag.Uint64("model-seed", 1, "the seed of the lifecycle's model test")
	modelSteps = flag.Int("model-steps", 90, "how many steps it takes")
)

// expected is what a name should stand for.
type expected struct {
	account string
	token   string // any token of its grant, to ask the provider about
	app     string
	// doomed is set when nothing can keep it alive, though the provider may still know its grant.
	doomed bool
	// imports are those that it has had, which change nothing when they come again.
	imports map[string]bool
}

// lifecycleModel drives a server and a provider that knows whose each token is.
type lifecycleModel struct {
	*apptest.World
	random  *rand.Rand
	app     string
	names   map[string]*expected
	imports []connect.Import
	edits   int
}

func TestRandomLivesOfConnections(t *testing.T) {
	storetest.Slow(t)
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		// Each database gets its own sequence.
		m := &lifecycleModel{World: w, random: rand.New(rand.NewPCG(*modelSeed, uint64(len(t.Name())))), names: map[string]*expected{}}
		m.setApp(acme.ClientID)
		steps := []func(name string) string{
			m.consent, m.consent, m.consent, m.importNew, m.importAgain, m.refresh, m.refresh, m.reject, m.outage, m.changeApp, m.edit, m.disconnect,
		}
		var history []string
		defer func() {
			if t.Failed() {
				t.Log("after:\n" + strings.Join(history, "\n"))
			}
		}()
		for range *modelSteps {
			name := fmt.Sprint("name_", m.random.IntN(3))
			history = append(history, name+": "+steps[m.random.IntN(len(steps))](name))
			m.verify(false)
		}
		for _, app := range []string{acme.OtherClientID, acme.ClientID} {
			m.setApp(app)
			m.verify(true)
		}
	}, apptest.Setting("ACME_CLIENT_ID", ""), apptest.Setting("ACME_CLIENT_SECRET", ""))
}

// verify checks every name. With thorough, it has each refreshed too.
func (m *lifecycleModel) verify(thorough bool) {
	m.T.Helper()
	for name, want := range m.names {
		if thorough {
			checkNow(m.World, name)
		}
		reply := m.Fetch(name)
		_, alive := m.Acme.Honours(want.token)
		switch {
		case reply.Status == 200:
			wantEqual(m.T, "whose token "+name+" serves", whose(m.World, reply.Get("access_token").Str), want.account)
		case alive && !want.doomed && want.app == m.app:
			m.Eventually(name+", which the provider honours, works", func() bool { return m.Fetch(name).Status == 200 })
		}
		if !alive && !want.doomed {
			m.T.Fatalf("a revocation ended %s, which was still in use", name)
		}
	}
	wantEqual(m.T, "spent refresh tokens sent", m.Acme.Reused(), 0)
}

func (m *lifecycleModel) account() string { return []string{"ana", "ben", "cy"}[m.random.IntN(3)] }

func (m *lifecycleModel) expect(name string, want *expected) {
	if want.imports = map[string]bool{}; m.names[name] != nil {
		want.imports = m.names[name].imports
	}
	m.names[name] = want
}

func (m *lifecycleModel) consent(name string) string {
	account, withhold, blind := m.account(), m.random.IntN(3) == 0, m.random.IntN(3) == 0
	m.Acme.Set(func(b *acme.Behaviour) { b.NoRefreshToken = withhold })
	if blind {
		m.Acme.Break(acme.Account, 503, "temporarily_unavailable")
	}
	consentAs(m.World, account, "acme", "name", name)
	m.Acme.Mend()
	m.expect(name, &expected{account: account, token: m.Token(name), app: m.app})
	return fmt.Sprintf("%s consents (no refresh token: %t, lookup fails: %t)", account, withhold, blind)
}

func (m *lifecycleModel) importNew(name string) string {
	if m.app != acme.ClientID {
		return "nothing"
	}
	account := m.account()
	m.settle() // grantd cannot know of a grant that is made elsewhere while it revokes
	tokens := m.Acme.Issue(account)
	in := connect.Import{Provider: "acme", AccessToken: tokens.AccessToken, RefreshToken: tokens.RefreshToken, ExpiresAt: new(time.Now().Add(time.Hour))}
	putGrant(m.World, name, in).Want(200)
	m.imports = append(m.imports, in)
	m.expect(name, &expected{account: account, token: in.AccessToken, app: m.app})
	m.names[name].imports[in.RefreshToken] = true
	return "import " + account
}

// settle waits for the lookups and revocations that can be made under the present app.
func (m *lifecycleModel) settle() {
	m.Eventually("revocations are done", func() bool { return m.Count("oauth_revocation WHERE client_id = $1 AND NOT undecided", m.app) == 0 })
}

func (m *lifecycleModel) importAgain(name string) string {
	if len(m.imports) == 0 {
		return "nothing"
	}
	i := m.random.IntN(len(m.imports))
	in, held := m.imports[i], m.names[name]
	if held != nil && held.imports[in.RefreshToken] {
		before := listedField(m.World, name, "[id,connected_at]")
		putGrant(m.World, name, in).Want(200)
		wantEqual(m.T, "the connection after a repeated import", listedField(m.World, name, "[id,connected_at]"), before)
		return fmt.Sprint("repeat import ", i)
	}
	// Under another name it is a twin. Only a token that grantd has itself revoked is left out.
	account, unspent := m.Acme.Accepts(in.RefreshToken)
	if !unspent && m.Count("imported_token WHERE spent AND hash = $1", store.Hash(in.RefreshToken)) == 0 || m.Count("oauth_revocation") > 0 || m.app != acme.ClientID {
		return "nothing"
	}
	if reply := putGrant(m.World, name, in); !unspent {
		reply.WantProblem(422, "provider_rejected")
		return fmt.Sprint("bring back spent import ", i)
	}
	m.expect(name, &expected{account: account, token: in.AccessToken, app: m.app})
	m.names[name].imports[in.RefreshToken] = true
	for _, twin := range m.names {
		twin.doomed = twin.doomed || twin.imports[in.RefreshToken] // whichever refreshes second
	}
	return fmt.Sprint("import ", i, " under a second name")
}

func (m *lifecycleModel) refresh(name string) string {
	return fmt.Sprint("refresh: ", m.Refresh(name).Status)
}

func (m *lifecycleModel) reject(name string) string {
	reply := m.Fetch(name)
	if reply.Status != 200 {
		return "nothing"
	}
	token, isReal := reply.Get("access_token").Str, m.random.IntN(2) == 0
	if isReal {
		m.Acme.Reject(token)
		for _, want := range m.names { // twins may share the token
			want.doomed = want.doomed || want.token == token && m.Count("oauth_grant WHERE credential_name = $1 AND revoked_at IS NULL AND refresh_token IS NULL", name) > 0
		}
	}
	if m.random.IntN(2) == 0 {
		return fmt.Sprintf("report a 401 (real: %t): %d", isReal, reportRejected(m.World, name, token).Status)
	}
	if !isReal {
		m.Acme.Break(acme.API, 401, "needs_another_role")
		defer m.Acme.Mend()
	}
	return fmt.Sprintf("meet a 401 in the proxy (real: %t): %d", isReal, m.API("GET", "/v1/credentials/"+name+"/proxy/x", nil).Status)
}

// outage has the provider wrongly call a grant dead, and then think better of it.
func (m *lifecycleModel) outage(name string) string {
	m.settle()
	awaitJobs(m.World, "account_lookup")
	m.Acme.Break(acme.Refresh, 400, "invalid_grant")
	m.Refresh(name)
	m.Acme.Mend()
	return fmt.Sprint("a false invalid_grant, then a check: ", checkNow(m.World, name).Status)
}

func (m *lifecycleModel) setApp(clientID string) {
	m.app = clientID
	m.Must(m.App.Apps.Set(m.T.Context(), access.CommandLine, "acme", clientID, acme.ClientSecret))
}

// changeApp deploys a wrong app for a while. Anything may happen to a name meanwhile, except its end.
func (m *lifecycleModel) changeApp(name string) string {
	m.settle()
	awaitJobs(m.World, "account_lookup")
	m.settle()
	right, wrong := m.app, []string{acme.OtherClientID, "a-typo"}[m.random.IntN(2)]
	m.setApp(wrong)
	status := m.Refresh(name).Status
	m.setApp(right)
	return fmt.Sprintf("a refresh under %s: %d", wrong, status)
}

func (m *lifecycleModel) edit(string) string {
	m.edits++
	ends, id := []string{"token", "account"}[m.random.IntN(2)], []string{"sub", "sub", "email"}[m.random.IntN(3)]
	m.settle()
	editManifest(m.World, "acme", fmt.Sprintf("description: edit %d\nrevoke: {ends: %s}\naccount: {id: %s}", m.edits, ends, id))
	m.settle()
	m.Acme.Set(func(b *acme.Behaviour) { b.RevokesAccount = ends == "account" })
	return fmt.Sprintf("revoking ends the %s, and accounts go by %s", ends, id)
}

func (m *lifecycleModel) disconnect(name string) string {
	if m.names[name] == nil {
		return "nothing"
	}
	m.Disconnect(name)
	delete(m.names, name)
	m.Fetch(name).WantProblem(404, "not_connected")
	return "disconnect"
}
