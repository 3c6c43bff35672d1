package pages

import (
	"slices"
	"strings"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/credential"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/problem"
)

type membersView struct {
	frame
	Members     []org.Membership
	Invitations []org.Invitation
	SoleAdmin   bool
	Link, For   string // an invitation just made, whose link is shown this once
}

func (p *Pages) showMembers(v *visit) error { return p.renderMembers(v, &membersView{}) }

func (p *Pages) renderMembers(v *visit, view *membersView) (err error) {
	if view.Members, err = p.Orgs.Members(v.ctx, v.caller.OrgID); err != nil {
		return err
	}
	if view.Invitations, err = p.Orgs.Invitations(v.ctx, v.caller.OrgID); err != nil {
		return err
	}
	view.SoleAdmin = !slices.ContainsFunc(view.Members, func(m org.Membership) bool {
		return m.Role == org.Admin && m.UserID != v.caller.ID
	})
	return v.render("members", "Members", view)
}

func (p *Pages) invite(v *visit) error {
	email := v.form.Get("email")
	token, err := p.Orgs.Invite(v.ctx, v.actor(), v.caller.OrgID, email, org.Role(v.form.Get("role")))
	if err != nil {
		return v.again(err, p.showMembers)
	}
	clear(v.form)
	return p.renderMembers(v, &membersView{Link: p.BaseURL + joinPath(token), For: email})
}

func (p *Pages) withdraw(v *visit) error {
	if err := p.Orgs.WithdrawInvitation(v.ctx, v.actor(), v.caller.OrgID, v.c.Params("id")); err != nil {
		return v.again(err, p.showMembers)
	}
	return v.done(v.orgPath("/members"), "The invitation is withdrawn, and its link no longer works.")
}

func (p *Pages) setRole(v *visit) error {
	user, role := v.c.Params("user"), org.Role(v.form.Get("role"))
	if err := p.Orgs.SetRole(v.ctx, v.actor(), v.caller.OrgID, user, role); err != nil {
		return v.again(err, p.showMembers)
	}
	if user == v.caller.ID && role != org.Admin {
		return v.done(v.orgPath("/integrations"), "You are no longer an admin of "+v.member.OrgName+".")
	}
	return v.done(v.orgPath("/members"), "Their role is now "+string(role)+".")
}

// removeView is a member and what they would leave behind.
type removeView struct {
	frame
	Member                org.Membership
	Connections, Personal []card
	Keys                  []apikey.Key
}

func (p *Pages) describeLeaver(v *visit) (*removeView, error) {
	members, err := p.Orgs.Members(v.ctx, v.caller.OrgID)
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(members, func(m org.Membership) bool { return m.UserID == v.c.Params("user") })
	if i < 0 {
		return nil, problem.New(problem.NotFound, "That person is not in %s any more.", v.member.OrgName)
	}
	view := &removeView{Member: members[i]}
	credentials, _, err := p.Credentials.List(v.ctx, v.caller, credential.Page{Everyone: true})
	if err != nil {
		return nil, err
	}
	for _, c := range credentials {
		if c.User == access.UserID(view.Member.Email) {
			view.Personal = append(view.Personal, p.cardOf(v, c))
		} else if c.User == "" && c.ConnectedByID == view.Member.UserID {
			view.Connections = append(view.Connections, p.cardOf(v, c))
		}
	}
	keys, err := p.Keys.List(v.ctx, v.caller.OrgID)
	view.Keys = slices.DeleteFunc(keys, func(k apikey.Key) bool { return k.CreatedBy != view.Member.Email })
	return view, err
}

func (p *Pages) confirmRemove(v *visit) error {
	view, err := p.describeLeaver(v)
	if err != nil {
		return err
	}
	return v.render("remove", "Remove "+view.Member.Email, view)
}

func (p *Pages) remove(v *visit) error {
	leaver, err := p.describeLeaver(v)
	if err != nil {
		return err
	}
	if err := p.Orgs.RemoveMember(v.ctx, v.actor(), v.caller.OrgID, leaver.Member.UserID, p.Revoker.DisconnectOwner); err != nil {
		return v.again(err, p.showMembers)
	}
	if leaver.Member.UserID == v.caller.ID {
		return v.done("/login", "You have left "+v.member.OrgName+".")
	}
	message := leaver.Member.Email + " is removed and signed out."
	if n := len(leaver.Personal); n > 0 {
		message += " That ended " + count(n, "personal connection") + "."
	}
	var names []string
	for _, c := range leaver.Connections {
		names = append(names, c.Name)
	}
	if len(names) > 0 {
		message += " The connections they made keep working: " + strings.Join(names, ", ") + "."
	}
	return v.done(v.orgPath("/members"), message)
}
