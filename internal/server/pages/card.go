package pages

import (
	"cmp"
	"net/url"
	"strings"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/credential"
	"github.com/grantd/grantd/internal/manifest"
)

// card is a connection as any page shows it.
type card struct {
	credential.Credential
	Provider      providerView
	Title         string // its label, or else its provider's name
	AccountName   string
	Health        health
	Notice        *notice // the health in the reader's words; nil when all is well
	Mine          bool    // the reader's own personal connection
	URL           string  // empty for another person's, which has no page
	DisconnectURL string
	ReconnectURL  string // empty for another person's, and when the provider is gone
}

func (p *Pages) cardOf(v *visit, c credential.Credential) card {
	provider, ok := p.Manifests.Catalog().Method(c.Provider, c.Method)
	if c.ProviderMissing = c.ProviderMissing || !ok; c.ProviderMissing {
		provider = &manifest.Provider{ID: c.Provider, Name: c.Provider}
	}
	card := card{
		Credential: c, Provider: viewOf(provider), Title: cmp.Or(c.Label, provider.Name), AccountName: cmp.Or(c.Account.Label, c.Account.ID),
		Health: healthOf(c, provider, time.Now()), Mine: c.User == v.self(),
	}
	if c.User != "" && !card.Mine {
		card.DisconnectURL = p.prefix + v.connectionPath(c.Name, false) + "/disconnect?user=" + url.QueryEscape(c.User)
		return card
	}
	card.URL = p.prefix + v.connectionPath(c.Name, card.Mine)
	card.DisconnectURL = card.URL + "/disconnect"
	if !c.ProviderMissing {
		card.ReconnectURL = p.reconnectURL(c.ConnectURL)
	}
	card.Notice = card.explain(v)
	return card
}

// reconnectURL is a connect_url as a button has it: it hints the same account, and asks if another comes back.
func (p *Pages) reconnectURL(connectURL string) string {
	return p.prefix + strings.TrimPrefix(connectURL, p.BaseURL) + "&reconnect=1"
}

func (c *card) explain(v *visit) *notice {
	h := c.Health
	if h.Text == "" {
		return nil
	}
	n := &notice{Tone: cmp.Or(h.Tone, info), Text: h.Text, Code: h.Code}
	if v.setsUpApps() {
		n.Text = strings.TrimSpace(n.Text + " " + h.Cause)
	}
	if h.Mend != "" {
		n.Action = &link{h.Mend, c.ReconnectURL}
	} else if c.NeedsOperator && !c.ProviderMissing && v.session.User.Operator {
		n.Action = &link{"Check the app", v.p.prefix + "/operator/providers/" + c.Provider.ID}
	}
	return n
}

// StoredName tells apart connections that several people hold under one name.
func (c card) StoredName() string { return access.StoredName(c.Name, c.User) }

// askURL asks the provider for one more scope, along with what is already granted.
func (c *card) askURL(scope string) string {
	return c.ReconnectURL + "&scope=" + url.QueryEscape(scope)
}
