package pages

import (
	"cmp"
	"slices"
	"strings"

	"github.com/grantd/grantd/internal/consent"
	"github.com/grantd/grantd/internal/credential"
	"github.com/grantd/grantd/internal/manifest"
)

type integrationsView struct {
	frame
	Attention, Connected []card
	Available            []offer
	Unconfigured         []appView
	Categories           []string
	HasConnections       bool // whatever the filter
	AnyReady             bool
	Problems             int // of manifests, for an operator
}

// offer is a provider that is ready to connect.
type offer struct {
	providerView
	ConnectURL string
	Others     []link // its other methods
}

// Empty reports whether the filter left nothing.
func (iv *integrationsView) Empty() bool {
	return len(iv.Attention)+len(iv.Connected)+len(iv.Available)+len(iv.Unconfigured) == 0
}

func (p *Pages) showIntegrations(v *visit) error {
	catalog := p.Manifests.Catalog()
	credentials, _, err := p.Credentials.List(v.ctx, v.caller, credential.Page{})
	if err != nil {
		return err
	}
	apps, err := p.appViews(v, catalog.All()...)
	if err != nil {
		return err
	}
	view := &integrationsView{
		HasConnections: len(credentials) > 0,
		AnyReady:       slices.ContainsFunc(apps, func(a appView) bool { return a.App.Configured() }),
	}
	cards := map[string]*card{}
	for _, c := range credentials {
		card := p.cardOf(v, c)
		cards[c.Name] = &card
		switch {
		case !view.admits(v, card.Provider.Provider, c.Name, card.AccountName):
		case card.Health.Tone == good:
			view.Connected = append(view.Connected, card)
		default:
			view.Attention = append(view.Attention, card)
		}
	}
	slices.SortStableFunc(view.Attention, func(a, b card) int { return cmp.Compare(a.Health.Tone, b.Health.Tone) }) // bad, then warn
	for _, a := range apps {
		needsApp := a.NeedsApp && !a.App.Configured() && (!view.AnyReady || v.session.User.Operator)
		if !needsApp && len(a.Ready) == 0 || cards[a.Credential] != nil || !view.admits(v, a.Provider, a.Description) {
			continue
		}
		if needsApp {
			view.Unconfigured = append(view.Unconfigured, a)
		}
		if len(a.Ready) > 0 {
			first := offer{providerView: a.providerView, ConnectURL: v.connectURL(a.Ready[0], a.Credential)}
			for _, other := range a.Ready[1:] {
				first.Others = append(first.Others, link{other.Label, v.connectURL(other, a.Credential)})
			}
			view.Available = append(view.Available, first)
		}
	}
	slices.Sort(view.Categories)
	if v.session.User.Operator {
		view.Problems = len(catalog.Problems())
	}
	if provider, ok := catalog.Get(v.form.Get("provider")); ok {
		name := cmp.Or(v.form.Get("name"), provider.Credential)
		v.notice = v.outcomeBanner(provider, name, cards[name])
	}
	return v.render("integrations", "Integrations", view)
}

// admits notes a provider's category, and reports whether it passes the search and the chosen category.
func (iv *integrationsView) admits(v *visit, provider *manifest.Provider, also ...string) bool {
	category := cmp.Or(provider.Category, "Other")
	if !slices.Contains(iv.Categories, category) {
		iv.Categories = append(iv.Categories, category)
	}
	text := strings.ToLower(strings.Join(append(also, provider.Name, provider.Category), " "))
	missing := slices.ContainsFunc(strings.Fields(strings.ToLower(v.form.Get("q"))), func(word string) bool { return !strings.Contains(text, word) })
	return !missing && cmp.Or(v.form.Get("category"), category) == category
}

// outcomeBanner says how a flow ended. The query string only picks among our
// own sentences; the cause comes in a signed cookie.
func (v *visit) outcomeBanner(provider *manifest.Provider, name string, current *card) *notice {
	if !manifest.ValidName(name) || current != nil && current.Provider.ID != provider.ID {
		return nil
	}
	banner := notice{Action: &link{"Try again", v.connectURL(provider, name)}}
	switch v.form.Get("status") {
	case consent.Connected:
		if current == nil {
			return nil
		}
		return &notice{Tone: good, Title: provider.Name + " is connected", Text: "Workflows can now ask for " + name + ".",
			Action: &link{"Open", current.URL}}
	case consent.Denied:
		banner.Tone, banner.Title = warn, "Access to "+provider.Name+" was denied"
	case consent.Failed:
		banner.Tone, banner.Title = bad, provider.Name+" could not be connected"
	default:
		return nil
	}
	if cause := take[notice](v, noticeCookie); cause != nil {
		banner.Text, banner.Code = cause.Text, cause.Code
	}
	if current != nil {
		banner.Text += " The existing connection was left as it was."
		banner.Action.URL = current.ReconnectURL
	}
	return &banner
}
