package pages

import (
	"cmp"
	"maps"
	"strings"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/audit"
	"github.com/grantd/grantd/internal/problem"
)

const auditPageSize = 50

type eventType struct{ Type, Name string }

// orgEvents are the types that an org's trail can be filtered by.
var orgEvents = []eventType{
	{"grant.connected", "Connected"},
	{"grant.revoked", "Disconnected"},
	{"grant.reconnect_required", "Needs reconnecting"},
	{"grant.refresh_failed", "Refresh failed"},
	{"grant.token_rejected", "Token rejected"},
	{"grant.recovered", "Recovered"},
	{"grant.refreshed", "Token refreshed"},
	{"grant.identified", "Account identified"},
	{"grant.settings_changed", "Settings changed"},
	{"grant.label_changed", "Label changed"},
	{"grant.list_refreshed", "File list refreshed"},
	{"connect.denied", "Consent denied"},
	{"connect.failed", "Connecting failed"},
	{"connect.cancelled", "Reconnecting cancelled"},
	{"connect.expired", "Connecting abandoned"},
	{"provider.told", "Provider told"},
	{"provider.not_told", "Provider not told"},
	{"org.providers_hidden", "Providers hidden"},
	{"org.providers_shown", "Providers shown"},
	{"link.created", "Connect link created"},
	{"link.discarded", "Connect link discarded"},
	{audit.Read, "Token read"},
	{audit.Used, "Connection used"},
	{audit.Refused, "Refused"},
	{"key.created", "Key created"},
	{"key.changed", "Key changed"},
	{"key.revoked", "Key revoked"},
	{"app.set", "Own OAuth app set"},
	{"app.removed", "Own OAuth app removed"},
	{"invitation.created", "Invited"},
	{"invitation.withdrawn", "Invitation withdrawn"},
	{"member.joined", "Member joined"},
	{"member.added", "Member added"},
	{"member.role_changed", "Role changed"},
	{"member.removed", "Member removed"},
	{"user.reset_link_created", "Reset link created"},
	{"org.created", "Org created"},
}

// installationEvents are those of the trail that belongs to no org.
var installationEvents = []eventType{
	{"user.signed_in", "Signed in"},
	{audit.Refused, "Refused"},
	{"user.created", "User created"},
	{"user.made_operator", "Made operator"},
	{"user.operator_dismissed", "Operator dismissed"},
	{"user.password_changed", "Password changed"},
	{"user.reset_link_created", "Reset link created"},
	{"user.sso_linked", "Single sign-on linked"},
	{"user.sso_unlinked", "Single sign-on unlinked"},
	{"client.set", "OAuth app set"},
	{"client.removed", "OAuth app removed"},
	{"key.created", "Key created"},
	{"key.changed", "Key changed"},
	{"key.revoked", "Key revoked"},
	{"encryption.rekeyed", "Secrets re-sealed"},
}

// eventName puts an event's type in plain words, or returns it as it is.
func eventName(typ string) string {
	for _, known := range [][]eventType{orgEvents, installationEvents} {
		for _, e := range known {
			if e.Type == typ {
				return e.Name
			}
		}
	}
	return typ
}

type auditView struct {
	frame
	OfOrg        bool
	Types        []eventType
	Events       []audit.Event
	Filtered     bool
	Newest, Next string // links to other pages of the same filter
}

// showAudit draws an org's trail or, for an operator, the installation's.
func (p *Pages) showAudit(v *visit) error {
	view := &auditView{OfOrg: v.caller != nil, Types: installationEvents}
	title := "Security log"
	if view.OfOrg {
		title, view.Types = "Audit trail", orgEvents
	}
	filter, err := v.auditFilter()
	var next string
	if err == nil {
		filter.Everyone = true
		view.Events, next, err = p.Trail.List(v.ctx, cmp.Or(v.caller, access.Member(v.actor(), "", "")), filter)
	}
	if err != nil {
		v.notice = &notice{Tone: bad, Text: v.report(err).Detail}
	}
	query := maps.Clone(v.form)
	query.Del("page_token")
	view.Filtered = len(query) > 0
	if filter.Before != "" {
		view.Newest = "?" + query.Encode()
	}
	if next != "" {
		query.Set("page_token", next)
		view.Next = "?" + query.Encode()
	}
	return v.render("audit", title, view)
}

func (v *visit) auditFilter() (audit.Filter, error) {
	get := func(name string) string { return strings.TrimSpace(v.form.Get(name)) }
	f := audit.Filter{Type: get("type"), Actor: get("actor"), Credential: get("credential"), Before: get("page_token"), Limit: auditPageSize}
	switch f.Type {
	case "":
		f.Notable = true
	case "all":
		f.Type = ""
	}
	for name, bound := range map[string]*time.Time{"since": &f.Since, "until": &f.Until} {
		if get(name) == "" {
			continue
		}
		var err error
		if *bound, err = time.Parse(time.DateOnly, get(name)); err != nil {
			return f, problem.New(problem.InvalidRequest, "Write a date as year-month-day, such as 2027-01-31.")
		}
	}
	if !f.Until.IsZero() {
		f.Until = f.Until.AddDate(0, 0, 1) // the last day counts
	}
	return f, nil
}
