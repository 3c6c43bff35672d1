package e2e

import (
	"fmt"
	"testing"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/consent"
	"github.com/grantd/grantd/test/apptest"
)

func TestOpenLinksAreBoundedPerOrg(t *testing.T) {
	eachHostApp(t, func(_ *testing.T, h hostApp) {
		h.link("first").Want(201)
		ticket := "CAST('t' || i AS BLOB)"
		if h.Database.DatabaseURL != "" {
			ticket = "CAST('t' || i AS bytea)"
		}
		h.Exec(fmt.Sprintf(`WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < %d)
			INSERT INTO oauth_flow (id, organization_id, provider, credential_name, stage, ticket, user_id, user_name, return_url, client_id, scopes, inputs, provider_account_id, expires_at)
			SELECT 'f' || i, organization_id, provider, credential_name, stage, %s, user_id, 'u' || i, return_url, client_id, scopes, inputs, provider_account_id, expires_at
			FROM oauth_flow, n`, consent.MaxOpenLinks-2, ticket))
		h.link("last").Want(201)
		h.link("late").WantProblem(429, "rate_limited")
		h.Member().Connect("acme")
		h.As(h.AddOrg("south"), "POST", "/v1/connect-links", consent.LinkRequest{Provider: "acme", User: "u", ReturnURL: h.returnURL}).Want(201)
	})
}

func TestAPersonalLinkIsConfirmedByItsEmailInAnyCapitals(t *testing.T) {
	eachHostApp(t, func(t *testing.T, h hostApp) {
		key := h.AddKey(apikey.Spec{OrgID: h.OrgID(apptest.Org), Name: "host", Can: []access.Permission{access.Manage, access.Personal}})
		confirmAs := func(user string) *apptest.Reply {
			link := h.As(key, "POST", "/v1/connect-links", consent.LinkRequest{Provider: "acme", User: "Bo@X.example", Personal: true, ReturnURL: h.returnURL}).Want(201)
			return h.As(key, "POST", "/v1/connect-links/"+link.Get("id").Str+"/confirm", consent.Confirmation{Confirmation: h.consent(link).Get("confirmation"), User: user})
		}
		confirmAs("cy@x.example").WantProblem(403, "forbidden")
		wantEqual(t, "whose", confirmAs("bo@x.example").Want(200).Get("user").Str, "bo@x.example")
	})
}
