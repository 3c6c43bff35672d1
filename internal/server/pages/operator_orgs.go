package pages

import (
	"slices"
	"strings"

	"github.com/grantd/grantd/internal/org"
)

const orgsPageSize = 100

type orgsView struct {
	frame
	Orgs      []org.Org
	Next      string
	Link, For string // an invitation just made, whose link is shown this once
	withAdmin []string
}

func (o *orgsView) HasAdmin(id string) bool { return slices.Contains(o.withAdmin, id) }

func (p *Pages) showOrgs(v *visit) error { return p.renderOrgs(v, &orgsView{}) }

func (p *Pages) renderOrgs(v *visit, view *orgsView) (err error) {
	if view.Orgs, view.Next, err = p.Orgs.List(v.ctx, v.form.Get("page_token"), orgsPageSize); err != nil {
		return err
	}
	if view.withAdmin, err = p.Orgs.WithAdmin(v.ctx, view.Orgs...); err != nil {
		return err
	}
	return v.render("orgs", "Orgs", view)
}

func (p *Pages) createOrg(v *visit) error {
	slug, name, email := v.typedSlug(), v.form.Get("name"), strings.TrimSpace(v.form.Get("email"))
	if email != "" && !strings.EqualFold(email, v.session.User.Email) {
		token, err := p.Orgs.CreateFor(v.ctx, v.actor(), slug, name, email)
		if err != nil {
			return v.again(err, p.showOrgs)
		}
		return p.showFirstInvitation(v, token, email)
	}
	if err := p.Orgs.CreateWithAdmin(v.ctx, v.session.User, slug, name); err != nil {
		return v.again(err, p.showOrgs)
	}
	return v.done("/orgs/"+slug+"/members", "The org is created, with you as its first admin. Invite the people who belong in it.")
}

func (p *Pages) showFirstInvitation(v *visit, token, email string) error {
	clear(v.form)
	return p.renderOrgs(v, &orgsView{Link: p.BaseURL + joinPath(token), For: email})
}

type firstAdminView struct {
	frame
	Of       *org.Org
	HasAdmin bool
	Invited  []org.Invitation // only while it has no admin
}

func (p *Pages) showFirstAdmin(v *visit) error {
	of, err := p.Orgs.BySlug(v.ctx, v.c.Params("org"))
	if err != nil {
		return err
	}
	withAdmin, err := p.Orgs.WithAdmin(v.ctx, *of)
	view := &firstAdminView{Of: of, HasAdmin: len(withAdmin) > 0}
	if err == nil && !view.HasAdmin {
		view.Invited, err = p.Orgs.Invitations(v.ctx, of.ID)
	}
	if err != nil {
		return err
	}
	return v.render("first_admin", "First admin of "+of.Name, view)
}

func (p *Pages) nameFirstAdmin(v *visit) error {
	of, err := p.Orgs.BySlug(v.ctx, v.c.Params("org"))
	if err != nil {
		return err
	}
	email := strings.TrimSpace(v.form.Get("email"))
	token, err := p.Orgs.NameFirstAdmin(v.ctx, v.actor(), of.ID, email)
	if err != nil {
		return v.again(err, p.showFirstAdmin)
	} else if token == "" {
		return v.done("/operator/orgs", email+" was already a member of "+of.Name+", and is now its admin.")
	}
	return p.showFirstInvitation(v, token, email)
}
