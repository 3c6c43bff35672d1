package pages

import (
	"cmp"
	"net/url"
	"strings"

	"github.com/grantd/grantd/internal/credential"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/store"
)

// card is a connection as any page shows it.
type card struct {
	credential.Credential
	Provider     providerView
	AccountName  string
	Health       health
	URL          string
	ReconnectURL string // empty when the provider is gone
}

// health is how a connection is doing and, unless it is well, why not and what mends it.
type health struct {
	notice
	Label string
}

func (p *Pages) cardOf(v *visit, c credential.Credential) card {
	card := card{
		Credential: c, AccountName: cmp.Or(c.Account.Label, c.Account.ID), URL: p.prefix + v.orgPath("/integrations/"+c.Name),
	}
	provider, ok := p.Manifests.Catalog().Method(c.Provider, c.Method)
	ok = ok && !c.ProviderMissing
	if ok {
		card.ReconnectURL = p.prefix + strings.TrimPrefix(c.ConnectURL, p.BaseURL)
	} else {
		provider = &manifest.Provider{ID: c.Provider, Name: c.Provider}
	}
	card.Provider = viewOf(provider)
	if card.Health = card.diagnose(); ok && c.NeedsOperator && v.session.User.Operator {
		card.Health.Action = &link{"Check the app", p.prefix + "/operator/providers/" + provider.ID}
	}
	return card
}

func (c *card) diagnose() health {
	var cause, code string
	if c.LastError != nil {
		cause, code = c.LastError.Detail, c.LastError.Code
	}
	switch {
	case c.ReconnectURL == "":
		return health{notice{Tone: bad, Text: "This provider's manifest is gone, so workflows cannot use the connection. " +
			"It is kept, and works again once the operator restores the file."}, "Provider missing"}
	case c.Status == store.ReconnectRequired:
		return health{notice{Tone: bad, Text: "Workflows cannot use it until it is reconnected. " + cause, Code: code,
			Action: &link{"Reconnect", c.ReconnectURL}}, "Needs reconnecting"}
	case c.NeedsOperator:
		return health{notice{Tone: bad, Text: cause, Code: code}, "Needs the operator"}
	case c.LastError != nil:
		return health{notice{Tone: warn, Text: cause, Code: code}, "Retrying"}
	case len(c.MissingScopes) > 0:
		var labels []string
		for _, scope := range c.MissingScopes {
			labels = append(labels, c.Provider.ScopeLabel(scope))
		}
		return health{notice{Tone: warn, Text: "Not granted: " + strings.Join(labels, "; ") + ".",
			Action: &link{"Grant access", c.ReconnectURL}}, "Missing access"}
	case c.Unrenewable:
		return health{notice{Tone: warn, Text: c.Provider.Name + " sent no refresh token, so this connection ends when its token expires. " +
			"Someone will then have to reconnect it.", Action: &link{"Reconnect", c.ReconnectURL}}, "Will expire"}
	}
	return health{notice{Tone: good}, "Connected"}
}

// askURL asks the provider for one more scope, along with what is already granted.
func (c *card) askURL(scope string) string {
	return c.ReconnectURL + "&scope=" + url.QueryEscape(scope)
}
