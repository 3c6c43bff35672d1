package manifest

import (
	"cmp"
	"slices"
	"strings"
)

// reserved are the providers of the first release. No operator's manifest can
// have had their names before them, so they give way to none.
var reserved = Words(`airtable asana atlassian box calendly discord dropbox figma github gitlab gmail
	google-calendar google-docs google-drive google-sheets google-workspace hubspot intercom linear microsoft
	notion quickbooks salesforce shopify slack stripe-connect x xero zendesk zoho zoom`)

// claims are the names that the operator's manifests use.
type claims struct {
	credentials map[string]bool
	clients     map[string][]string // from an EnvPrefix to the token hosts that get its secret
}

// operatorClaims counts a broken file too: its names are its own once it is mended.
func (l *loader) operatorClaims(loaded []*Provider) claims {
	c := claims{map[string]bool{}, map[string][]string{}}
	for id, s := range l.sources {
		if s.builtIn || isBase(id) {
			continue
		}
		p := &Provider{}
		if i := slices.IndexFunc(loaded, func(p *Provider) bool { return p.ID == id }); i >= 0 {
			p = loaded[i]
		} else if tree, _ := l.inherit(id, nil); tree != nil {
			p, _ = decodeProvider(tree)
		}
		prefix := EnvPrefix(cmp.Or(p.Client, id))
		c.credentials[cmp.Or(p.Credential, defaultCredential(id))] = true
		if p.NeedsApp || p.ID == "" {
			c.clients[prefix] = append(c.clients[prefix], tokenHost(p))
		}
	}
	return c
}

func tokenHost(p *Provider) string {
	host, _, _ := strings.Cut(strings.TrimPrefix(strings.ToLower(p.Token.URL), "https://"), "/")
	return host
}

// yieldNames renames what a built-in provider would take from an operator's
// manifest: its credential name, or an OAuth app that is meant for another
// host. It depends on the files alone, so restarts and replicas agree.
func (l *loader) yieldNames(all []*Provider) []*Provider {
	claimed := l.operatorClaims(all)
	for _, p := range all {
		if p.Source == BuiltIn && slices.Contains(reserved, p.ID) {
			delete(claimed.clients, EnvPrefix(p.Client))
		}
	}
	for i, p := range all {
		if p.Source != BuiltIn || slices.Contains(reserved, p.ID) {
			continue
		}
		credential, client := p.Credential, p.Client
		for claimed.credentials[credential] {
			credential = "builtin_" + credential
		}
		if written := p.tree.child("client"); written == nil || l.isBuiltIn(written.file) {
			for hosts := claimed.clients[EnvPrefix(client)]; hosts != nil && !slices.Contains(hosts, tokenHost(p)); hosts = claimed.clients[EnvPrefix(client)] {
				client = "builtin-" + client
			}
		}
		if credential != p.Credential || client != p.Client {
			all[i] = renamed(p, credential, client)
		}
	}
	return all
}

func renamed(p *Provider, credential, client string) *Provider {
	out := *p
	out.Credential, out.Client, out.Methods = credential, client, nil
	for _, m := range p.Methods {
		if m.Client == p.Client {
			out.Methods = append(out.Methods, renamed(m, credential, client))
		} else {
			out.Methods = append(out.Methods, renamed(m, credential, m.Client))
		}
	}
	return &out
}

// assignNames adds providers, and settles who gets a contested credential name.
// A newcomer never takes one from the provider that has it.
func (c *Catalog) assignNames(candidates []*Provider, previous *Catalog) {
	rank := func(p *Provider) int {
		switch holder := previous.byCredential[p.Credential]; {
		case holder != nil && holder.ID == p.ID:
			return 0
		case p.Source == BuiltIn:
			return 1
		case p.Credential == defaultCredential(p.ID):
			return 2
		}
		return 3
	}
	slices.SortStableFunc(candidates, func(a, b *Provider) int { return rank(a) - rank(b) })
	var losers []*Provider
	for _, p := range candidates {
		if !c.add(p) {
			var clash Problems
			clash.add(cmp.Or(p.tree.child("credential"), p.tree),
				"credential %q is already the default name of %s; set another", p.Credential, c.byCredential[p.Credential].ID)
			c.refuse(p.ID, clash)
			losers = append(losers, p)
		}
	}
	for _, p := range losers {
		if lastGood := previous.byID[p.ID]; lastGood != nil {
			c.add(lastGood)
		}
	}
}
