package pages

import (
	"slices"

	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/problem"
)

// keyring is whose keys a page is about: an org's or, on the operator's pages, the service keys.
type keyring struct {
	orgID, path string
	KeysURL     string
	Heading     string
	Service     bool
}

func (v *visit) keyring() keyring {
	ring := keyring{path: "/operator/keys", Heading: "Service keys", Service: true}
	if v.member != nil {
		ring = keyring{orgID: v.caller.OrgID, path: v.orgPath("/keys"), Heading: "API keys"}
	}
	ring.KeysURL = v.p.prefix + ring.path
	return ring
}

type keysView struct {
	frame
	keyring
	Keys         []keyRow
	Secret, Name string // a key just made, which is shown this once
}

type keyRow struct {
	apikey.Key
	Warnings []string
}

func (p *Pages) showKeys(v *visit) error { return p.renderKeys(v, &keysView{}) }

func (p *Pages) renderKeys(v *visit, view *keysView) error {
	keys, err := p.Keys.List(v.ctx, v.keyring().orgID)
	if err != nil {
		return err
	}
	reviewer, err := p.Keys.Reviewer(v.ctx, v.keyring().orgID, p.Actions.Table().ReadOnlyByID())
	if err != nil {
		return err
	}
	for _, key := range keys {
		view.Keys = append(view.Keys, keyRow{key, reviewer.Warnings(apikey.SpecOf(&key))})
	}
	view.keyring = v.keyring()
	return v.render("keys", view.Heading, view)
}

type revokeView struct {
	frame
	keyring
	Key apikey.Key
}

// namedKey finds the key that the form names.
func (p *Pages) namedKey(v *visit) (*apikey.Key, error) {
	keys, err := p.Keys.List(v.ctx, v.keyring().orgID)
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(keys, func(k apikey.Key) bool { return k.Name == v.form.Get("name") })
	if i < 0 {
		return nil, problem.New(problem.NotFound, "There is no such key. It may have been revoked already.")
	}
	return &keys[i], nil
}

func (p *Pages) confirmRevoke(v *visit) error {
	key, err := p.namedKey(v)
	if err != nil {
		return err
	}
	return v.render("key_revoke", "Revoke "+key.Name, &revokeView{keyring: v.keyring(), Key: *key})
}

func (p *Pages) revokeKey(v *visit) error {
	name := v.form.Get("name")
	if err := p.Keys.Revoke(v.ctx, v.actor(), v.keyring().orgID, name); err != nil {
		return v.again(err, p.showKeys)
	}
	return v.done(v.keyring().path, "The key "+name+" is revoked.")
}
