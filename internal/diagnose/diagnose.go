// Package diagnose keeps each provider's last set-up failure for the operator,
// with the step that would mend it.
package diagnose

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/grantd/grantd/internal/flow"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/oauthapp"
	"github.com/grantd/grantd/internal/store"
)

// Watch returns kinds that also record how each attempt to connect went.
func Watch(kinds flow.Kinds, grants *grant.Records, apps *oauthapp.Apps) flow.Kinds {
	all := flow.Kinds{}
	for name, kind := range kinds {
		all[name] = watched{kind, grants, apps}
	}
	return all
}

type watched struct {
	flow.Kind
	grants *grant.Records
	apps   *oauthapp.Apps
}

// recordTimeout is short, because tokens that are not yet saved wait behind it.
const recordTimeout = 2 * time.Second

func (w watched) Obtain(ctx context.Context, p *manifest.Provider, app oauth.App, r flow.Request) (oauth.Result, error) {
	result, err := w.Kind.Obtain(ctx, p, app, r)
	ctx, cancel := context.WithTimeout(ctx, recordTimeout)
	defer cancel()
	if err := w.record(ctx, p, app, errors.Join(err, result.AccountErr)); err != nil {
		w.grants.Log.Warn("cannot note how connecting went", "provider", p.ID, "error", err)
	}
	return result, err
}

func (w watched) record(ctx context.Context, p *manifest.Provider, app oauth.App, outcome error) error {
	operators, err := w.apps.InUse(ctx, "")
	if err != nil {
		return err
	}
	var client string // stays empty under an org's own app, which says nothing about the operator's
	if operators(p.Client).ClientID == app.ID {
		client = p.Client
	}
	if outcome == nil {
		return w.grants.Store.ClearSetupFailure(ctx, p.ID, p.MethodID(), client)
	}
	failure, ok := errors.AsType[*oauth.Error](outcome)
	if !ok {
		return nil
	}
	step, aboutApp := nextStep(p, failure, w.grants.RedirectURI(p.ID))
	if step == "" || aboutApp && client == "" && p.NeedsApp {
		return nil
	} else if !aboutApp {
		client = ""
	}
	return w.grants.Store.PutSetupFailure(ctx, store.SetupFailure{
		Provider: p.ID, Method: p.MethodID(), Client: client, Code: failure.Code, Detail: failure.Detail,
		NextStep: strings.TrimSpace(p.Hint(failure.Code, 0) + " " + step), FailedAt: time.Now(),
	})
}
