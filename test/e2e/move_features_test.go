package e2e

import (
	"testing"

	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
	"github.com/grantd/grantd/test/storetest"
)

func TestEveryFeatureWorksAfterAMove(t *testing.T) {
	t.Parallel()
	target, w := storetest.PostgreSQL(t), apptest.New(t, storetest.SQLite(t), forEveryFeature)
	f := useEveryFeature(w)
	list := func() string {
		return w.API("GET", "/v1/credentials", nil).Get("credentials.#.[id,name,method,status,account,values,scopes]").Raw
	}
	before := list()
	moveWorld(w, target)
	wantEqual(t, "the credentials", list(), before)

	for _, way := range ways {
		name := "by_" + way.method
		if way.method != "key" {
			w.Refresh(name).Want(200)
		}
		wantEqual(t, "the check of "+name, checkNow(w, name).Want(200).Get("checked.account").Str, "ok")
		wantAccepted(t, w, w.Token(name))
	}
	app, _ := w.Acme.Honours(w.Refresh("own_app").Want(200).Get("access_token").Str)
	wantEqual(t, "the app that refreshed", app, acme.OtherClientID)
	personal := w.As(f.personalKey, "POST", "/v1/credentials/acme_token/refresh", nil, "Grantd-User", "u7").Want(200)
	wantEqual(t, "the personal connection", whose(w, personal.Get("access_token").Str), "ben")
	w.Fetch("acme_token").WantProblem(404, "not_connected")

	w.As(f.ruledKey, "GET", "/v1/credentials/keyed/proxy/x", nil).Want(200)
	w.As(f.ruledKey, "POST", "/v1/credentials/keyed/proxy/x", nil).WantProblem(403, "forbidden")
	w.As(f.jwt, "GET", "/v1/credentials/keyed", nil).Want(200)

	w.Fetch("dead").WantProblem(409, "reconnect_required")
	putValues(w, "dead", "acme", "key", map[string]string{"api_key": w.Acme.NewSecret("cy")}).Want(200)

	moved := storetest.SQL(t, target)
	var pending int
	w.Must(moved.QueryRowContext(t.Context(), "SELECT count(*) FROM oauth_revocation").Scan(&pending))
	wantEqual(t, "pending revocations", pending, 1)
	w.Acme.Mend()
	w.Eventually("the provider is told", func() bool {
		return len(w.As(f.personalKey, "GET", "/v1/audit?type=provider.told", nil, "Grantd-User", "leaver").Get("events").Array()) == 1
	})
}
