package pages

import (
	"cmp"
	"slices"
	"time"

	"github.com/grantd/grantd/internal/credential"
)

const connectionsPerPage = 25

// integrationsHead is what the connections and the catalogue both show above their lists.
type integrationsHead struct {
	frame
	Connections int // that the reader may see, whatever the filter
	Problems    int // of manifests, for an operator
	Recent      *recentSpreadsheets
}

type connectionsView struct {
	integrationsHead
	Rows        []connectionRow
	States      []stateCount // of those that the search and ?whose= leave
	AnyPersonal bool
	Pager       pager
}

type connectionRow struct {
	card
	LastUse time.Time
}

type stateCount struct {
	State, Label string
	Count        int
}

// showIntegrations draws the connections or, for an org that has none, the catalogue.
func (p *Pages) showIntegrations(v *visit) error {
	cards, err := p.visibleCards(v)
	if err != nil {
		return err
	}
	head := integrationsHead{Connections: len(cards)}
	if v.session.User.Operator {
		head.Problems = len(p.Manifests.Catalog().Problems())
	}
	p.describeOutcome(v, cards, &head)
	if view := v.form.Get("view"); view == "add" || view == "hide" || view == "" && len(cards) == 0 {
		return p.showCatalogue(v, head, cards)
	}
	return p.showConnections(v, head, cards)
}

// visibleCards returns the org's connections and the reader's own. An admin also gets everyone else's.
func (p *Pages) visibleCards(v *visit) ([]card, error) {
	list, _, err := p.Credentials.List(v.ctx, v.caller, credential.Page{Everyone: v.isAdmin()})
	if err != nil {
		return nil, err
	}
	if !v.isAdmin() {
		own, _, err := p.Credentials.List(v.ctx, v.caller.For(v.self()), credential.Page{})
		if err != nil {
			return nil, err
		}
		list = append(list, own...)
	}
	cards := make([]card, len(list))
	for i, c := range list {
		cards[i] = p.cardOf(v, c)
	}
	return cards, nil
}

func (p *Pages) showConnections(v *visit, head integrationsHead, cards []card) error {
	view := &connectionsView{integrationsHead: head, AnyPersonal: slices.ContainsFunc(cards, func(c card) bool { return c.User != "" })}
	search, wanted, counts := v.form.Get("q"), state(v.form.Get("health")), map[state]int{}
	var found []*card
	for i := range cards {
		c := &cards[i]
		if cmp.Or(v.form.Get("whose"), c.whose()) != c.whose() ||
			!matches(search, c.Label, c.Name, c.Provider.Name, c.Provider.Category, c.Account.Label, c.Account.ID, c.User, c.ConnectedBy) {
			continue
		}
		if counts[c.Health.State]++; wanted == "" || wanted == c.Health.State {
			found = append(found, c)
		}
	}
	for _, s := range states {
		if counts[s] > 0 || s == wanted {
			view.States = append(view.States, stateCount{string(s), stateLabels[s], counts[s]})
		}
	}
	// A whole name comes first, however many longer ones hold it. Length puts _2 before _10.
	slices.SortFunc(found, func(a, b *card) int {
		return cmp.Or(firstIf(a.Name == search, b.Name == search), slices.Index(states, a.Health.State)-slices.Index(states, b.Health.State),
			compareFolded(a.Title, b.Title), len(a.Name)-len(b.Name), cmp.Compare(a.Name, b.Name), cmp.Compare(a.User, b.User))
	})
	found, view.Pager = paginate(v, found, connectionsPerPage)
	names := make([]string, len(found))
	for i, c := range found {
		names[i] = c.StoredName()
	}
	lastUses, err := p.Trail.LastUses(v.ctx, v.caller.OrgID, names)
	if err != nil {
		return err
	}
	for i, c := range found {
		view.Rows = append(view.Rows, connectionRow{*c, lastUses[i]})
	}
	return v.render("connections", "Integrations", view)
}

// whose is the value of ?whose= that selects a connection.
func (c *card) whose() string {
	switch {
	case c.User == "":
		return "org"
	case c.Mine:
		return "me"
	}
	return "others"
}
