package pages

import (
	"slices"
	"strconv"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/problem"
)

type keysView struct {
	frame
	Keys         []apikey.Key
	Secret, Name string // a key just made, which is shown this once
}

func (p *Pages) showKeys(v *visit) error { return p.renderKeys(v, &keysView{}) }

func (p *Pages) renderKeys(v *visit, view *keysView) (err error) {
	if view.Keys, err = p.Keys.List(v.ctx, v.caller.OrgID); err != nil {
		return err
	}
	return v.render("keys", "API keys", view)
}

type newKeyView struct {
	frame
	Read, Use, Manage bool
}

func (p *Pages) showNewKey(v *visit) error {
	ticked := func(can access.Permission) bool { return slices.Contains(v.form["can"], string(can)) }
	view := &newKeyView{Read: true, Use: true}
	if v.posted() {
		view = &newKeyView{Read: ticked(access.Read), Use: ticked(access.Use), Manage: ticked(access.Manage)}
	}
	return v.render("key_new", "Create an API key", view)
}

func (p *Pages) createKey(v *visit) error {
	spec, err := v.keySpec()
	var secret string
	if err == nil {
		secret, err = p.Keys.Create(v.ctx, v.actor(), spec)
	}
	if err != nil {
		return v.again(err, p.showNewKey)
	}
	return p.renderKeys(v, &keysView{Secret: secret, Name: spec.Name})
}

func (v *visit) keySpec() (apikey.Spec, error) {
	spec := apikey.Spec{OrgID: v.caller.OrgID, Name: v.form.Get("name"), Allow: manifest.Words(v.form.Get("allow"))}
	for _, can := range v.form["can"] {
		spec.Can = append(spec.Can, access.Permission(can))
	}
	if len(spec.Can) == 0 { // which would otherwise mean the defaults
		return spec, problem.New(problem.InvalidRequest, "Tick at least one permission.")
	}
	if typed := v.form.Get("days"); typed != "" {
		days, err := strconv.Atoi(typed)
		if err != nil || days < 1 || days > 3650 {
			return spec, problem.New(problem.InvalidRequest, "Choose an expiry from the list.")
		}
		spec.ExpiresAt = new(time.Now().AddDate(0, 0, days))
	}
	return spec, nil
}

type revokeView struct {
	frame
	Key apikey.Key
}

func (p *Pages) confirmRevoke(v *visit) error {
	keys, err := p.Keys.List(v.ctx, v.caller.OrgID)
	if err != nil {
		return err
	}
	i := slices.IndexFunc(keys, func(k apikey.Key) bool { return k.Name == v.form.Get("name") })
	if i < 0 {
		return problem.New(problem.NotFound, "%s has no such key. It may have been revoked already.", v.member.OrgName)
	}
	return v.render("key_revoke", "Revoke "+keys[i].Name, &revokeView{Key: keys[i]})
}

func (p *Pages) revokeKey(v *visit) error {
	name := v.form.Get("name")
	if err := p.Keys.Revoke(v.ctx, v.actor(), v.caller.OrgID, name); err != nil {
		return v.again(err, p.showKeys)
	}
	return v.done(v.orgPath("/keys"), "The key "+name+" is revoked.")
}
