package pages

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/problem"
)

// keyFormView is the form that creates a key, or edits one.
type keyFormView struct {
	frame
	keyring
	Spec    apikey.Spec
	Editing bool
}

func (f *keyFormView) Can(p access.Permission) bool { return slices.Contains(f.Spec.Can, p) }
func (f *keyFormView) Allow() string                { return strings.Join(f.Spec.Allow, ", ") }
func (f *keyFormView) Actions() string              { return strings.Join(f.Spec.Rules.Actions, ", ") }
func (f *keyFormView) Routes() string               { return strings.Join(f.Spec.Rules.Routes, "\n") }

func (p *Pages) showNewKey(v *visit) error {
	view := &keyFormView{keyring: v.keyring(), Spec: v.keySpec()}
	if !v.posted() {
		view.Spec.Can = []access.Permission{access.Read, access.Use}
	}
	return v.render("key_form", "Create a key", view)
}

func (p *Pages) createKey(v *visit) error {
	spec := v.keySpec()
	if len(spec.Can) == 0 {
		return v.again(errNoPermission, p.showNewKey)
	}
	if typed := v.form.Get("days"); typed != "" {
		days, err := strconv.Atoi(typed)
		if err != nil || days < 1 || days > 3650 {
			return v.again(problem.New(problem.InvalidRequest, "Choose an expiry from the list."), p.showNewKey)
		}
		spec.ExpiresAt = new(time.Now().AddDate(0, 0, days))
	}
	secret, err := p.Keys.Create(v.ctx, v.actor(), spec)
	if err != nil {
		return v.again(err, p.showNewKey)
	}
	return p.renderKeys(v, &keysView{Secret: secret, Name: spec.Name})
}

func (p *Pages) showEditKey(v *visit) error {
	key, err := p.namedKey(v)
	if err != nil {
		return err
	}
	view := &keyFormView{keyring: v.keyring(), Spec: apikey.SpecOf(key), Editing: true}
	if v.posted() {
		view.Spec = v.keySpec()
	}
	return v.render("key_form", "Edit "+key.Name, view)
}

func (p *Pages) editKey(v *visit) error {
	typed := v.keySpec()
	if len(typed.Can) == 0 {
		return v.again(errNoPermission, p.showEditKey)
	}
	if _, err := p.Keys.Edit(v.ctx, v.actor(), typed.OrgID, typed.Name, func(s *apikey.Spec) {
		s.Can, s.Allow, s.Rules, s.Rate = typed.Can, typed.Allow, typed.Rules, typed.Rate
	}); err != nil {
		return v.again(err, p.showEditKey)
	}
	return v.done(v.keyring().path, "The key "+typed.Name+" is saved. The change holds within a second.")
}

// errNoPermission keeps an empty list from meaning the defaults.
var errNoPermission = problem.New(problem.InvalidRequest, "Tick at least one permission.")

// keySpec reads the form. It never reads an issuer, which only the operator's command may name.
func (v *visit) keySpec() apikey.Spec {
	spec := apikey.Spec{
		OrgID: v.keyring().orgID, Name: v.form.Get("name"), Allow: manifest.Words(v.form.Get("allow")), Rate: v.form.Get("rate"),
		Rules: access.Rules{ReadOnly: v.form.Has("read_only"), Actions: manifest.Words(v.form.Get("actions"))},
	}
	for _, can := range v.form["can"] {
		spec.Can = append(spec.Can, access.Permission(can))
	}
	for line := range strings.Lines(v.form.Get("routes")) {
		if line = strings.TrimSpace(line); line != "" {
			spec.Rules.Routes = append(spec.Rules.Routes, line)
		}
	}
	return spec
}
