package connect

import (
	"testing"

	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/revoke"
	"github.com/grantd/grantd/internal/store"
)

func TestTwoAccountsAreTheSameOnlyWhenTheProviderSaidSo(t *testing.T) {
	p := &manifest.Provider{Inputs: map[string]manifest.Input{"site": {}}}
	who := func(id string, verified bool, site, token string) grant.Identity {
		return grant.Identity{Grant: oauth.Grant{Account: oauth.Account{ID: id}, Values: map[string]string{"site": site}, RefreshToken: token}, Verified: verified}
	}
	for name, c := range map[string]struct {
		a, b grant.Identity
		want Likeness
	}{
		"one id":              {who("1", true, "a", "x"), who("1", true, "a", "y"), Same},
		"two ids":             {who("1", true, "a", "x"), who("2", true, "a", "y"), Different},
		"no ids":              {who("", false, "a", ""), who("", false, "a", ""), Unknown},
		"a claimed id":        {who("1", true, "a", "x"), who("1", false, "a", "y"), Unknown},
		"another claimed id":  {who("1", true, "a", "x"), who("2", false, "a", "y"), Unknown},
		"one id on two sites": {who("1", true, "a", "x"), who("1", true, "b", "y"), Unknown},
		"ids of two kinds":    {who("1", true, "a", "x"), grant.Identity{Grant: who("a@b", true, "a", "y").Grant, Verified: true, Source: "email"}, Unknown},
		"one token":           {who("1", true, "a", "x"), who("", false, "a", "x"), Same},
	} {
		if Compare(p, c.a, c.b) != c.want || Compare(p, c.b, c.a) != c.want {
			t.Errorf("%s: got %d, want %d", name, Compare(p, c.a, c.b), c.want)
		}
	}
}

func TestWhenARefreshTokenIsInherited(t *testing.T) {
	for name, change := range map[string]func(*store.Grant, *oauth.Grant, *revoke.Pending){
		"":               func(*store.Grant, *oauth.Grant, *revoke.Pending) {},
		"a new one came": func(_ *store.Grant, tokens *oauth.Grant, _ *revoke.Pending) { tokens.RefreshToken = "new" },
		"another tenant": func(_ *store.Grant, tokens *oauth.Grant, _ *revoke.Pending) {
			tokens.Values = map[string]string{"site": "b"}
		},
		"an import":           func(g *store.Grant, _ *oauth.Grant, _ *revoke.Pending) { g.Imported = true },
		"another app":         func(g *store.Grant, _ *oauth.Grant, _ *revoke.Pending) { g.ClientID = "other" },
		"another method":      func(g *store.Grant, _ *oauth.Grant, _ *revoke.Pending) { g.Provider = "acme:token" },
		"the old one is dead": func(_ *store.Grant, _ *oauth.Grant, former *revoke.Pending) { former.Dead = true },
	} {
		g, tokens := &store.Grant{Provider: "acme", ClientID: "app"}, oauth.Grant{}
		former := revoke.NewPending(g, oauth.Grant{RefreshToken: "old"})
		if change(g, &tokens, &former); inheritsRefreshToken(g, tokens, former) != (name == "") {
			t.Errorf("wrong when %q", name)
		}
	}
}
