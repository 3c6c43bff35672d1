package pages

import "github.com/gofiber/fiber/v2"

// mountAdministration adds the routes for OAuth apps, service keys, reset links and first admins.
func (p *Pages) mountAdministration(router fiber.Router) {
	get := func(path string, who gate, h handler) { router.Get(path, p.serve(who, h)) }
	post := func(path string, who gate, h handler) { router.Post(path, p.serve(who, h)) }
	form := func(path string, who gate, show, submit handler) {
		get(path, who, show)
		post(path, who, submit)
	}

	form("/reset", anyone, p.showReset, p.reset)
	post("/reset/sso", anyone, p.resetWithSSO)

	get("/orgs/:org/apps", admin, p.showOrgApps)
	form("/orgs/:org/apps/:client", admin, p.showOrgApp, p.setOrgApp)
	form("/orgs/:org/apps/:client/remove", admin, p.confirmRemoveOrgApp, p.removeOrgApp)

	get("/operator/providers/:provider/manifest", operator, p.showManifest)
	form("/operator/providers/:provider/remove", operator, p.confirmRemoveApp, p.removeApp)
	form("/operator/orgs/:org/admin", operator, p.showFirstAdmin, p.nameFirstAdmin)
	form("/operator/people", operator, p.showPeople, p.makeResetLink)
	get("/operator/keys", operator, p.showKeys)
	form("/operator/keys/new", operator, p.showNewKey, p.createKey)
	form("/operator/keys/edit", operator, p.showEditKey, p.editKey)
	form("/operator/keys/revoke", operator, p.confirmRevoke, p.revokeKey)
}
