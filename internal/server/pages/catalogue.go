package pages

import (
	"cmp"
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/problem"
)

const offersPerPage = 36

// common are the providers that the catalogue opens with, in this order.
var common = []string{
	"google-sheets", "gmail", "google-drive", "google-calendar", "google-docs", "slack", "github", "notion", "hubspot", "salesforce",
	"outlook", "microsoft-teams", "atlassian", "airtable", "stripe", "openai", "anthropic", "linear", "shopify", "zendesk", "dropbox",
}

type catalogueView struct {
	integrationsHead
	Offers     []offer
	Categories []string
	Hiding     bool // an admin is choosing what the org is offered
	Hidden     int
	AnyReady   bool
	Pager      pager
}

// offer is a provider in the catalogue.
type offer struct {
	appView
	ConnectURL string // empty until one of its methods is ready
	SetUpURL   string // for a reader who can give it the OAuth app that it lacks
	Connected  int
	Hidden     bool
}

func (p *Pages) showCatalogue(v *visit, head integrationsHead, cards []card) error {
	view, err := p.searchCatalogue(v)
	if err != nil {
		return err
	}
	view.integrationsHead = head
	view.Offers, view.Pager = paginate(v, view.Offers, offersPerPage)
	connected := map[string]int{}
	for i := range cards {
		connected[cards[i].Provider.ID]++
	}
	for i := range view.Offers {
		o := &view.Offers[i]
		if o.Connected = connected[o.ID]; len(o.Ready) > 0 {
			o.ConnectURL = v.addURL(o.Ready[0], false)
		}
		switch {
		case !o.NeedsApp, o.App.Configured():
		case v.session.User.Operator:
			o.SetUpURL = p.prefix + "/operator/providers/" + o.ID
		case v.isAdmin():
			o.SetUpURL = p.prefix + v.orgPath("/apps/"+o.Client+"?provider="+o.ID)
		}
	}
	return v.render("catalogue", "Add a connection", view)
}

// searchCatalogue returns every provider that the reader's search and filters leave, best first.
func (p *Pages) searchCatalogue(v *visit) (*catalogueView, error) {
	apps, err := p.appViews(v, p.Manifests.Catalog().All()...)
	if err != nil {
		return nil, err
	}
	hidden, err := p.Orgs.HiddenProviders(v.ctx, v.caller.OrgID)
	if err != nil {
		return nil, err
	}
	view := &catalogueView{
		Hiding:   v.form.Get("view") == "hide" && v.isAdmin(),
		AnyReady: slices.ContainsFunc(apps, func(a appView) bool { return len(a.Ready) > 0 }),
	}
	if !view.Hiding {
		v.form.Set("view", "add") // so that the page's links stay in this view
	}
	search, categories := strings.ToLower(strings.TrimSpace(v.form.Get("q"))), map[string]bool{}
	for _, a := range apps {
		o, category := offer{appView: a, Hidden: slices.Contains(hidden, a.ID)}, cmp.Or(a.Category, "Other")
		if o.Hidden {
			view.Hidden++
		}
		// A member who looks for a provider that is not set up is told so, but does not have to browse past it.
		if o.Hidden && !view.Hiding || len(a.Ready) == 0 && view.AnyReady && search == "" && !v.setsUpApps() {
			continue
		}
		categories[category] = true
		if cmp.Or(v.form.Get("category"), category) == category && matches(search, a.Name, a.ID, a.Credential, a.Category, a.Description) &&
			(o.Hidden || !view.Hiding || v.form.Get("show") != "hidden") {
			view.Offers = append(view.Offers, o)
		}
	}
	view.Categories = slices.SortedFunc(maps.Keys(categories), compareFolded)
	slices.SortFunc(view.Offers, func(a, b offer) int {
		return cmp.Or(relevance(a.Provider, search)-relevance(b.Provider, search), rank(a.Provider)-rank(b.Provider), compareFolded(a.Name, b.Name))
	})
	return view, nil
}

// relevance is lower for a better match of a search in lower case.
func relevance(p *manifest.Provider, search string) int {
	switch name := strings.ToLower(p.Name); {
	case name == search, p.ID == search:
		return 0
	case strings.HasPrefix(name, search):
		return 1
	case matches(search, name):
		return 2
	}
	return 3
}

// rank puts the common providers first, and then those that the operator added.
func rank(p *manifest.Provider) int {
	if i := slices.Index(common, p.ID); i >= 0 {
		return i
	} else if p.Source != manifest.BuiltIn {
		return len(common)
	}
	return len(common) + 1
}

// addURL opens the form for a new connection, which never replaces one.
func (v *visit) addURL(method *manifest.Provider, personal bool) string {
	query := url.Values{"org": {v.member.OrgSlug}, "another": {"1"}}
	if method.Method != "" {
		query.Set("method", method.Method)
	}
	if personal {
		query.Set("personal", "1")
	}
	return v.p.prefix + "/oauth/" + method.ID + "?" + query.Encode()
}

// hideProviders hides or reveals one provider or, given *, all that the form's search finds.
func (p *Pages) hideProviders(v *visit) error {
	v.form.Set("view", "hide")
	view, err := p.searchCatalogue(v)
	if err != nil {
		return err
	}
	hide, target := v.form.Has("hide"), cmp.Or(v.form.Get("hide"), v.form.Get("reveal"))
	var ids []string
	var what string
	if provider, ok := p.Manifests.Catalog().Get(target); ok {
		ids, what = []string{provider.ID}, provider.Name
	} else if target == "*" {
		for _, o := range view.Offers {
			ids = append(ids, o.ID)
		}
		what = count(len(ids), "provider")
	}
	if len(ids) == 0 {
		return problem.New(problem.NotFound, "No provider matches. Go back and reload the page.")
	}
	if err := p.Orgs.SetProvidersHidden(v.ctx, v.actor(), v.caller.OrgID, ids, hide); err != nil {
		return err
	}
	message := "Members can connect " + what + " again."
	if hide {
		message = "Members are no longer offered " + what + ". Existing connections keep working."
	}
	return v.done(v.orgPath("/integrations?"+narrowing(v.form, "page", v.form.Get("page")).Encode()), message)
}

// checkOffered refuses a member's new connection to a hidden provider. One that exists can still be reconnected.
func (p *Pages) checkOffered(v *visit, provider *manifest.Provider) error {
	if v.member == nil {
		return nil
	}
	hidden, err := p.Orgs.HiddenProviders(v.ctx, v.caller.OrgID)
	if err != nil || !slices.Contains(hidden, provider.ID) {
		return err
	}
	current, err := p.Credentials.Describe(v.ctx, v.caller, cmp.Or(strings.TrimSpace(v.form.Get("name")), provider.Credential))
	if err == nil && current.Provider == provider.ID && !v.form.Has("another") {
		return nil
	} else if err != nil && !problem.Is(err, problem.NotConnected) {
		return err
	}
	return problem.New(problem.Forbidden, "An admin has hidden %s from %s, so it takes no new connections. Ask an admin to show it.", provider.Name, v.member.OrgName)
}
