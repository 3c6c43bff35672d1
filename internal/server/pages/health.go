package pages

import (
	"strings"
	"time"

	"github.com/grantd/grantd/internal/credential"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/store"
)

// state is a connection's health in a word, as ?health= names it.
type state string

const (
	needsReconnect state = "reconnect"
	needsOperator  state = "operator"
	failing        state = "failing"
	limited        state = "limited" // it works, but not for everything or not for good
	working        state = "working"
)

// states are in the order in which they need attention.
var states = []state{needsReconnect, needsOperator, failing, limited, working}

var stateLabels = map[state]string{
	needsReconnect: "Needs reconnecting", needsOperator: "Waiting on the operator", failing: "Failing", limited: "Limited", working: "Working",
}

// health is how a connection is doing and, unless it is well, why not and what mends it.
type health struct {
	State state
	Label string
	Tone  tone      // empty when nothing is known either way
	Since time.Time // when it began to fail
	Text  string    // for any member
	Cause string    // the provider's answer and the manifest's advice, for those who set up OAuth apps
	Code  string
	Mend  string // the label of the button that reconnects, if that mends it
}

// healthOf is the one judgement of a connection that every page shows.
func healthOf(c credential.Credential, p *manifest.Provider, now time.Time) health {
	h := health{State: working, Tone: good}
	expired := c.Unrenewable && c.ExpiresAt != nil && c.ExpiresAt.Before(now)
	switch {
	case c.ProviderMissing:
		h = health{State: needsOperator, Tone: bad, Text: "This provider has been removed from grantd, so workflows cannot use the connection. " +
			"It is kept, and works again once the operator restores the provider's manifest."}
	case c.Status == store.ReconnectRequired, expired:
		h = health{State: needsReconnect, Tone: bad, Mend: "Reconnect",
			Text: p.Name + " no longer accepts this connection. Workflows cannot use it until it is reconnected."}
	case c.NeedsOperator:
		h = health{State: needsOperator, Tone: bad,
			Text: p.Name + " is not set up correctly in grantd. Nothing is wrong with the account, and there is no need to reconnect."}
	case c.LastError != nil:
		h = health{State: failing, Tone: warn, Text: "The last request to " + p.Name + " failed."}
		if c.NextRefreshAt != nil {
			h.Text += " grantd keeps trying."
		}
	case len(c.MissingScopes) > 0:
		h = health{State: limited, Label: "Missing access", Tone: warn, Mend: "Grant access", Text: notGranted(p, c.MissingScopes)}
	case c.Unrenewable:
		h = health{State: limited, Label: "Will expire", Tone: warn, Mend: "Reconnect",
			Text: p.Name + " gave no way to renew this connection. When its token expires, someone will have to reconnect it."}
	case !canVerify(p):
		h = health{State: working, Label: "Not verified",
			Text: "The key was not verified, since grantd has no way to ask " + p.Name + " about it. A wrong one shows only when it is used."}
	}
	if h.Label == "" {
		h.Label = stateLabels[h.State]
	}
	if c.LastError != nil && !c.ProviderMissing {
		h.Since, h.Cause, h.Code = c.FailingSince, c.LastError.Detail, c.LastError.Code
	}
	return h
}

// canVerify reports whether connecting by a method asks the provider anything.
func canVerify(p *manifest.Provider) bool {
	return p.UsesBrowser() || p.Token.URL != "" || p.LooksUpAccount()
}

func notGranted(p *manifest.Provider, scopes []string) string {
	labels := make([]string, len(scopes))
	for i, scope := range scopes {
		labels[i] = scopeLabel(p, scope)
	}
	return "Not granted: " + strings.Join(labels, "; ") + "."
}
