package pages

import (
	"slices"

	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/problem"
)

type keysView struct {
	frame
	Keys         []keyRow
	Secret, Name string // a key just made, which is shown this once
}

type keyRow struct {
	apikey.Key
	Warnings []string
}

func (p *Pages) showKeys(v *visit) error { return p.renderKeys(v, &keysView{}) }

func (p *Pages) renderKeys(v *visit, view *keysView) error {
	keys, err := p.Keys.List(v.ctx, v.caller.OrgID)
	if err != nil {
		return err
	}
	reviewer, err := p.Keys.Reviewer(v.ctx, v.caller.OrgID, p.Actions.Table().ReadOnlyByID())
	if err != nil {
		return err
	}
	for _, key := range keys {
		view.Keys = append(view.Keys, keyRow{key, reviewer.Warnings(apikey.SpecOf(&key))})
	}
	return v.render("keys", "API keys", view)
}

type revokeView struct {
	frame
	Key apikey.Key
}

// namedKey finds the key that the form names.
func (p *Pages) namedKey(v *visit) (*apikey.Key, error) {
	keys, err := p.Keys.List(v.ctx, v.caller.OrgID)
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(keys, func(k apikey.Key) bool { return k.Name == v.form.Get("name") })
	if i < 0 {
		return nil, problem.New(problem.NotFound, "%s has no such key. It may have been revoked already.", v.member.OrgName)
	}
	return &keys[i], nil
}

func (p *Pages) confirmRevoke(v *visit) error {
	key, err := p.namedKey(v)
	if err != nil {
		return err
	}
	return v.render("key_revoke", "Revoke "+key.Name, &revokeView{Key: *key})
}

func (p *Pages) revokeKey(v *visit) error {
	name := v.form.Get("name")
	if err := p.Keys.Revoke(v.ctx, v.actor(), v.caller.OrgID, name); err != nil {
		return v.again(err, p.showKeys)
	}
	return v.done(v.orgPath("/keys"), "The key "+name+" is revoked.")
}
