package pages

import (
	"slices"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/audit"
	"github.com/grantd/grantd/internal/credential"
)

type connectionView struct {
	frame
	Card            card
	BaseURL, AddURL string
	Granted         []scopeView
	NotGranted      []scopeView
	Chart           chart
	Keys            []keyUse
	FormerKeys      []keyUse // those that used a personal connection this week, and no longer can
	History         []audit.Event
	Panels          *panels
}

// showConnection draws a connection's page.
func (p *Pages) showConnection(v *visit) error {
	c, err := p.Credentials.Describe(v.ctx, v.caller, v.name)
	if err != nil {
		return err
	}
	// The panels go first, since what they try can change the connection's health.
	panels, err := p.panelsOf(v, p.cardOf(v, c))
	if err != nil {
		return err
	}
	view, err := p.describeConnection(v)
	if err != nil {
		return err
	}
	if view.Panels = panels; !view.Card.ProviderMissing {
		view.AddURL = v.addURL(view.Card.Provider.Provider, view.Card.Mine)
	}
	if view.History, _, err = p.Trail.List(v.ctx, v.caller, audit.Filter{Credential: c.Name, Notable: true, Limit: 8}); err != nil {
		return err
	}
	for i, e := range view.History {
		if e.Type == "grant.settings_changed" || !v.setsUpApps() && !slices.Contains(plainEvents, e.Type) {
			view.History[i].Detail = ""
		}
	}
	if v.failedTest && view.Card.Notice != nil { // one banner, not two
		v.notice.Text, v.notice.Action, view.Card.Notice = view.Card.Notice.Text, view.Card.Notice.Action, nil
		v.notice.Code = view.Card.Health.Code
	}
	return v.render("connection", view.Card.Title, view)
}

// plainEvents are those whose detail holds no advice for the operator.
var plainEvents = []string{"grant.connected", "grant.identified", "grant.label_changed", "connect.cancelled", "connect.expired"}

func (p *Pages) describeConnection(v *visit) (*connectionView, error) {
	c, err := p.Credentials.Describe(v.ctx, v.caller, v.name)
	if err != nil {
		return nil, err
	}
	if v.failedTest && c.LastError == nil { // not every failure is stored
		c.LastError, c.FailingSince = &credential.LastError{Code: v.notice.Code, At: time.Now()}, time.Now()
	}
	usage, err := p.Trail.Usage(v.ctx, v.caller.OrgID, v.caller.Stored(c.Name))
	if err != nil {
		return nil, err
	}
	view := &connectionView{Card: p.cardOf(v, c), BaseURL: p.BaseURL, Chart: newChart(usage.Hours)}
	provider := view.Card.Provider.Provider
	view.Granted = scopeViews(provider, c.Scopes)
	for _, scope := range scopeViews(provider, slices.Concat(provider.Scopes, provider.OptionalScopes)) {
		if !isGranted(provider, scope.Scope, c.Scopes) {
			scope.AskURL, scope.Optional = view.Card.askURL(scope.Scope), !slices.Contains(provider.Scopes, scope.Scope)
			view.NotGranted = append(view.NotGranted, scope)
		}
	}
	if view.Keys, err = p.keysReaching(v, c.Name, usage.Users); err != nil {
		return nil, err
	}
	for _, u := range usage.Users {
		if view.Card.Mine && u.ID != v.caller.ID && !slices.ContainsFunc(view.Keys, func(k keyUse) bool { return k.ID == u.ID }) {
			view.FormerKeys = append(view.FormerKeys, keyUse{ID: u.ID, Name: u.Name, LastAt: u.LastAt, Count: u.Count})
		}
	}
	return view, nil
}

// keyUse is a key that can reach a credential, and what it did in the last week.
type keyUse struct {
	ID, Name string
	Service  bool
	LastAt   time.Time
	Count    int64
}

// keysReaching lists the org's keys that may use a credential, and the service
// keys that did, most recent first.
func (p *Pages) keysReaching(v *visit, name string, users []audit.User) (uses []keyUse, err error) {
	var keys []apikey.Key
	for _, owner := range []string{v.caller.OrgID, ""} {
		owned, err := p.Keys.List(v.ctx, owner)
		if err != nil {
			return nil, err
		}
		keys = append(keys, owned...)
	}
	for _, key := range keys {
		holder := access.Caller{Can: key.Permissions, Allow: key.Patterns}
		if !holder.Has(access.Read, access.Use) || !holder.Allows(name) || key.ExpiresAt != nil && key.ExpiresAt.Before(time.Now()) {
			continue
		}
		if v.caller.User != "" && !holder.Has(access.Personal) {
			continue
		}
		use := keyUse{ID: key.ID, Name: key.Name, Service: key.OrganizationID == nil}
		if i := slices.IndexFunc(users, func(u audit.User) bool { return u.ID == key.ID }); i >= 0 {
			use.LastAt, use.Count = users[i].LastAt, users[i].Count
		}
		if !use.Service || use.Count > 0 {
			uses = append(uses, use)
		}
	}
	slices.SortStableFunc(uses, func(a, b keyUse) int { return b.LastAt.Compare(a.LastAt) })
	return uses, nil
}

// chart is a bar for each hour, on a canvas 10 wide for each and 100 high.
type chart struct {
	Bars  []bar
	Total int64
}

type bar struct {
	audit.Hour
	X, Y, Height int64
}

func newChart(hours []audit.Hour) (c chart) {
	peak := int64(1)
	for _, hour := range hours {
		c.Total, peak = c.Total+hour.Count, max(peak, hour.Count)
	}
	for i, hour := range hours {
		height := 2 + 3*min(hour.Count, 1) + 95*hour.Count/peak // an hour with any use stands out from one with none
		c.Bars = append(c.Bars, bar{hour, int64(i)*10 + 1, 100 - height, height})
	}
	return c
}
