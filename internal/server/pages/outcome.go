package pages

import (
	"cmp"
	"slices"

	"github.com/grantd/grantd/internal/action/google"
	"github.com/grantd/grantd/internal/consent"
	"github.com/grantd/grantd/internal/manifest"
)

// recentSpreadsheets are offered to whoever has just added a connection to Sheets.
type recentSpreadsheets struct {
	URL   string // the connection's
	Files []google.ListedFile
}

// describeOutcome says how a flow ended, and offers the next step. The query
// string only picks among our own sentences; the cause comes in a signed cookie.
func (p *Pages) describeOutcome(v *visit, cards []card, head *integrationsHead) {
	provider, ok := p.Manifests.Catalog().Get(v.form.Get("provider"))
	if !ok {
		return
	}
	name, caller := cmp.Or(v.form.Get("name"), provider.Credential), v.caller
	if v.form.Get("personal") == "1" {
		caller = caller.For(v.self())
	}
	var current *card
	if i := slices.IndexFunc(cards, func(c card) bool { return c.Name == name && c.User == caller.User }); i >= 0 {
		current = &cards[i]
	}
	if !manifest.ValidName(name) || current != nil && current.Provider.ID != provider.ID {
		return
	}
	switch status := v.form.Get("status"); {
	case status == consent.Denied, status == consent.Failed:
		v.notice = v.failureBanner(provider, name, current)
	case current == nil:
	case status == consent.Cancelled:
		v.notice = &notice{Tone: info, Text: "The other account was not connected, and " + name + " was left as it was."}
	case status == consent.Connected:
		v.notice = connectedBanner(current)
		if v.form.Has("recent") {
			own := *v
			own.caller, own.name = caller, name
			head.Recent = own.recentSpreadsheets(current)
		}
	}
}

func connectedBanner(c *card) *notice {
	n := &notice{Tone: good, Title: c.Provider.Name + " is connected", Text: "Workflows can now ask for " + c.Name + ".", Action: &link{"Open", c.URL}}
	if c.Mine {
		n.Text = "Workflows that act for you can now ask for " + c.Name + "."
	}
	if c.Notice != nil { // such as a scope that was unticked
		n.Tone, n.Text, n.Action = c.Notice.Tone, c.Notice.Text+" "+n.Text, cmp.Or(c.Notice.Action, n.Action)
	}
	if c.AccountName != "" {
		n.Text = "Connected as " + c.AccountName + ". " + n.Text
	}
	if len(c.MissingScopes) > 0 {
		n.Title += ", but without all the access that it needs"
	}
	return n
}

func (v *visit) failureBanner(provider *manifest.Provider, name string, current *card) *notice {
	banner := &notice{Tone: bad, Title: provider.Name + " could not be connected", Action: &link{"Try again", v.connectURL(provider, name)}}
	if v.form.Get("status") == consent.Denied {
		banner.Tone, banner.Title = warn, "Access to "+provider.Name+" was denied"
	}
	if v.form.Get("personal") == "1" {
		banner.Action.URL += "&personal=1"
	}
	if cause := take[notice](v, noticeCookie); cause != nil {
		banner.Text, banner.Code = cause.Text, cause.Code
	}
	if current != nil {
		banner.Text += " The existing connection was left as it was."
		banner.Action.URL = current.ReconnectURL
	}
	return banner
}

// recentSpreadsheets is nil if there are none or they cannot be listed; the connection's page then says why.
func (v *visit) recentSpreadsheets(c *card) *recentSpreadsheets {
	const offered = 5
	var listing google.Listing
	if !listsSpreadsheets(c.Provider.Provider) || len(c.MissingScopes) > 0 {
		return nil
	}
	if t, err := v.open(); err != nil || t.findSpreadsheets(&listing, "", "") != nil || len(listing.Files) == 0 {
		return nil
	}
	return &recentSpreadsheets{c.URL, listing.Files[:min(len(listing.Files), offered)]}
}

func listsSpreadsheets(p *manifest.Provider) bool {
	return slices.Contains(p.Actions, "sheets") && slices.Contains(p.Actions, "drive")
}
