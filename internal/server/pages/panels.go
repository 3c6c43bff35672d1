package pages

import (
	"encoding/json"
	"slices"

	"github.com/grantd/grantd/internal/action/google"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/outbound"
	"github.com/grantd/grantd/internal/problem"
)

// panels let a member try a connection out; there is one for each action set
// that its provider offers. The provider is called only for what ?try= names,
// so that the page still opens at once when the provider is down.
type panels struct {
	sets   []string
	Picks  bool    // the connection reaches only the files that members pick
	Tried  string  // the panel last used; it takes the focus, so the browser scrolls to it
	Notice *notice // shown in that panel

	Sheets   sheetsPanel
	Files    *filesResult
	Document *documentResult
	Mail     *mailResult
	Events   *eventsResult
	Tools    *toolsResult
}

// Offers reports whether the provider has an action set.
func (s *panels) Offers(set string) bool { return slices.Contains(s.sets, set) }

// NoticeIn is the notice that belongs in a panel, if there is one.
func (s *panels) NoticeIn(panel string) *notice {
	if s.Tried != panel {
		return nil
	}
	return s.Notice
}

// trial is a value of ?try=: the panel that it is for, and what it fetches, if anything.
type trial struct {
	panel, set string
	fetch      func(*panels, trying) error
}

var trials = map[string]trial{
	"list":     {"spreadsheets", "sheets", nil},
	"search":   {"spreadsheets", "sheets", (*panels).searchSpreadsheets},
	"tabs":     {"cells", "sheets", (*panels).listTabs},
	"cells":    {"cells", "sheets", nil},
	"row":      {"cells", "sheets", (*panels).readHeader},
	"read":     {"cells", "sheets", (*panels).readCells},
	"files":    {"files", "drive", (*panels).listFiles},
	"document": {"document", "docs", (*panels).previewDocument},
	"mail":     {"mail", "gmail", (*panels).listMail},
	"events":   {"events", "calendar", (*panels).listEvents},
	"tools":    {"tools", remoteTools, (*panels).listTools},
}

func (p *Pages) panelsOf(v *visit, c card) (*panels, error) {
	s := &panels{sets: c.Provider.Actions, Picks: c.Method == manifest.DefaultMethod && google.UsesPicker(c.Provider.Provider)}
	if c.Provider.MCP.URL != "" {
		s.sets = append(slices.Clip(s.sets), remoteTools)
	}
	if s.Offers("sheets") {
		if err := s.Sheets.load(v, c.Name); err != nil {
			return nil, err
		}
	}
	trial := trials[v.form.Get("try")]
	if !s.Offers(trial.set) {
		return s, nil
	}
	s.Tried = trial.panel
	if s.Notice, v.notice = v.notice, nil; s.Notice == nil {
		s.Notice = take[notice](v, noticeCookie)
	}
	if trial.fetch != nil {
		t, err := v.open()
		if err == nil {
			err = trial.fetch(s, t)
		}
		if err != nil {
			s.Notice = v.failed(err, c.Provider.Provider)
		}
	}
	return s, nil
}

// trying is a visit that has opened its page's connection.
type trying struct {
	*visit
	conn *outbound.Client
}

func (v *visit) open() (trying, error) {
	conn, err := v.p.Outbound.Open(v.ctx, v.caller, v.name)
	return trying{v, conn}, err
}

// run runs an action just as the API would. Out must be its output type.
func run[Out any](t trying, actionID string, in any) (out Out, err error) {
	input, err := json.Marshal(in)
	if err != nil {
		return out, err
	}
	output, err := t.p.Actions.RunOn(t.ctx, t.caller, t.conn, actionID, input)
	if err != nil {
		return out, err
	}
	return output.(Out), nil
}

// change makes the handler of a panel's form. Its work returns the query of the
// page to go to next. A failure is drawn as ?try= would be, with what was typed.
func (p *Pages) change(try string, work func(trying) (query, message string, err error)) handler {
	return func(v *visit) error {
		t, err := v.open()
		var query, message string
		if err == nil {
			query, message, err = work(t)
		}
		if err != nil {
			v.form.Set("try", try)
			v.notice = v.failed(err, p.manifestOf(v))
			return p.showConnection(v)
		}
		if message != "" {
			v.flash(notice{Tone: good, Text: message})
		}
		return v.redirect(v.here() + "?" + query)
	}
}

// manifestOf returns the provider of the visit's connection, or nil if that is gone.
func (p *Pages) manifestOf(v *visit) *manifest.Provider {
	c, err := p.Credentials.Describe(v.ctx, v.caller, v.name)
	if err != nil {
		return nil
	}
	return p.cardOf(v, c).Provider.Provider
}

// failed words a failure as a notice, with a button where a new consent mends it.
func (v *visit) failed(err error, provider *manifest.Provider) *notice {
	failure := v.report(err)
	n := &notice{Tone: bad, Text: v.inOwnWords(failure, provider)}
	if failure.ConnectURL != "" {
		n.Action = &link{"Reconnect", v.p.reconnectURL(failure.ConnectURL)}
		switch failure.Code {
		case problem.MissingScopes:
			n.Action.Label = "Grant access"
		case problem.ProviderRejected:
			n.Action.Label = "Pick files"
		}
	}
	return n
}
