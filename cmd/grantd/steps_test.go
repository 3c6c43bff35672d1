//go:build unix

package main

import (
	"bufio"
	"cmp"
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/action/google"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/internal/sandbox"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/storetest"
)

// TestMain lets the test binary stand in for grantd, when it is run by that name.
func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) == "grantd" {
		main()
		return
	}
	storetest.Main(m)
}

// stepShell returns a way to run a script with grantd on its PATH, as a step of w's org.
func stepShell(w *apptest.World) func(script string) *exec.Cmd {
	dir := w.T.TempDir()
	self, err := os.Executable()
	w.Must(err)
	w.Must(os.Symlink(self, filepath.Join(dir, "grantd")))
	return func(script string) *exec.Cmd {
		cmd := exec.CommandContext(w.T.Context(), "sh", "-c", script)
		cmd.Dir, cmd.Env = dir, []string{"PATH=" + dir + ":" + os.Getenv("PATH"), "GRANTD_URL=" + w.URL, "GRANTD_KEY=" + w.Key, "GORACE=atexit_sleep_ms=0"}
		return cmd
	}
}

func TestStepCommands(t *testing.T) {
	const succeeds = -1 // although it writes to standard error
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "acme_token")
		token := w.Token("acme_token")
		sheets, _ := w.Google.Issue(sandbox.Ana, "openid", "email", "https://www.googleapis.com/auth/spreadsheets")
		w.API(http.MethodPut, "/v1/credentials/sheets", connect.Import{Provider: "google-sheets", AccessToken: sheets}).Want(http.StatusOK)
		w.API(http.MethodPut, "/v1/credentials/sheets/settings", google.Defaults{SpreadsheetID: sandbox.Leads}).Want(http.StatusOK)
		engine := "GRANTD_KEY=" + w.AddKey(apikey.Spec{Name: "engine", Can: access.List})
		narrow := "GRANTD_KEY=" + w.AddKey(apikey.Spec{OrgID: w.OrgID(apptest.Org), Name: "narrow", Allow: []string{"sheets", "acme_tokn"}})
		shell := stepShell(w)
		for _, c := range []struct {
			script, out, err string // out is all of the output; err is part of the errors
			status           int
		}{
			{script: `grantd get acme_token`, out: token + "\n"},
			{script: `grantd get acme_token --json --min-ttl 5m | grep Authorization`, out: `    "Authorization": "Bearer ` + token + "\"\n"},
			{script: engine + ` GRANTD_ORG=north grantd get acme_token`, out: token + "\n"},
			{script: engine + ` grantd get acme_token`, err: "Grantd-Org"},
			{script: `grantd get acme_tokn`, err: "Did you mean acme_token?"},
			{script: narrow + ` grantd get acme_tokn 2>&1 | grep -c acme_token; true`, out: "0\n"},
			{script: `grantd get absent`, err: "not_connected: absent is not connected"},
			{script: `GRANTD_KEY= grantd get acme_token`, err: "GRANTD_KEY"},
			{script: `echo "GRANTD_URL=$GRANTD_URL" > .env; unset GRANTD_URL; trap 'rm .env' EXIT; grantd get acme_token`, err: "GRANTD_URL"},

			{script: `grantd call sheets sheets.append '{"values": [["a"]]}' | grep rows`, out: "  \"updated_rows\": 1\n"},
			{script: `printf '\357\273\277{"range": "A5"}' | grantd call sheets sheets.read - | grep -c '"a"'`, out: "1\n"},
			{script: `grantd call sheets sheets.get | grep -c 'Sales leads'`, out: "1\n"},
			{script: `grantd call sheets sheets.read '{range'`, err: "not valid JSON"},
			{script: `head -c 11000000 /dev/zero | grantd call sheets sheets.read -`, err: "too_large"},

			{script: `grantd list | awk '{print $1, $2, $3}'`, out: "NAME PROVIDER STATUS\nacme_token acme connected\nsheets google-sheets connected\n"},
			{script: narrow + ` grantd list | cut -d' ' -f1`, out: "NAME\nsheets\n"},
			{script: `grantd list --json | grep -e '"name"' -e access_token -e headers | tr -d ' '`, out: "\"name\":\"acme_token\",\n\"name\":\"sheets\",\n"},
			{script: `grantd actions sheets | awk '/^sheets.(append|read) |^gmail/ {print $1, $2}'`, out: "sheets.append writes\nsheets.read reads\n"},
			{script: `grantd actions | grep -c '^gmail.send '`, out: "1\n"},
			{script: `grantd actions sheets --json | grep -m1 -o input_schema`, out: "input_schema\n"},
			{script: `grantd actions | grep -c '^calendar.events .*[a-z]…$'`, out: "1\n"},
			{script: `grantd actions sheet`, err: "Did you mean sheets?"},

			{script: `grantd org list --json`, out: "[]\n", err: "Created a new database at /", status: succeeds},
			{script: `grantd org list --json`, out: "[]\n"},
			{script: `grantd provider show slack >/dev/null`, err: "only the default", status: succeeds},
			{script: `GRANTD_BASE_URL=https://example.com grantd provider show slack >/dev/null`},

			{script: `echo in | grantd exec --env A=acme_token --env B=sheets -- sh -c 'echo $A $B ${GRANTD_KEY-none}; cat'`, out: token + " " + sheets + " none\nin\n"},
			{script: `echo $GRANTD_KEY > key; GRANTD_KEY= GRANTD_KEY_FILE=key grantd exec --env A=acme_token env | grep -c GRANTD_KEY; true`, out: "0\n"},
			{script: `A=old grantd exec --env A=acme_token printenv A`, out: token + "\n"},
			{script: `grantd exec --env A=acme_token echo 'a  $b' --env`, out: "a  $b --env\n"},
			{script: `grantd exec --env A=acme_token -- sh -c 'exit 42'`, status: 42},
			{script: `grantd exec --env A=acme_token -- no-such-command`, err: "no-such-command", status: 127},
			{script: `grantd exec --env A=acme_token -- ./key`, err: "permission denied", status: 126},
			{script: `grantd exec --env A=acme_token --env B=absent -- echo ran`, err: "not_connected"},
			{script: `grantd exec --env acme_token -- echo ran`, err: "VAR=NAME"},
			{script: `grantd exec --env A=a --env A=b -- echo ran`, err: "twice"},
			{script: `grantd exec -- echo ran`, err: "--env"},

			// Last, because a check renews the token.
			{script: `grantd check sheets`, out: "sheets works, as " + sandbox.Ana + ".\n"},
			{script: `grantd check acme_token --report | grep -e ^provider -e ^refresh -e ^account -e acme_token -e @ -e 127.0`, out: "provider: acme\nrefresh: ok\naccount request: ok\naccount named: true\n"},
			{script: `grantd check absent --report`, err: "not_connected"},
		} {
			var out, errs strings.Builder
			cmd := shell(c.script)
			cmd.Stdout, cmd.Stderr = &out, &errs
			if _ = cmd.Run(); c.err != "" {
				c.status = max(cmp.Or(c.status, 1), 0)
			}
			if status := cmd.ProcessState.ExitCode(); status != c.status || out.String() != c.out || !strings.Contains(errs.String(), c.err) || c.err == "" && errs.Len() > 0 {
				t.Errorf("%s: status %d, output %q, errors %q", c.script, status, &out, &errs)
			}
		}
	})
}

func TestExecPassesOnSignals(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "acme_token")
		for trap, want := range map[string]string{`trap "exit 7" TERM`: "exit status 7", ":": "signal: terminated"} {
			cmd := stepShell(w)(`exec grantd exec --env A=acme_token -- sh -c '` + trap + `; echo ready; while :; do sleep 0.1; done'`)
			out, err := cmd.StdoutPipe()
			w.Must(err)
			w.Must(cmd.Start())
			_, err = bufio.NewReader(out).ReadString('\n')
			w.Must(err)
			w.Must(cmd.Process.Signal(syscall.SIGTERM))
			if got := fmt.Sprint(cmd.Wait()); got != want {
				t.Errorf("with %s: got %s, want %s", trap, got, want)
			}
		}
	})
}
