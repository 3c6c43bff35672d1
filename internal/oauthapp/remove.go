package oauthapp

import (
	"context"
	"errors"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

// ErrNotSaved means that the operator has entered no app for a client.
var ErrNotSaved = problem.New(problem.NotFound, "No OAuth app is saved for this provider. It may have been removed already.")

// Saved returns the client id of the app that the operator entered, or "". The environment may override it.
func (a *Apps) Saved(ctx context.Context, client string) (string, error) {
	ids, err := a.store.OAuthClientIDs(ctx)
	return ids[client], err
}

// Dependents counts the connections, in every org, that cannot be refreshed without the saved app.
func (a *Apps) Dependents(ctx context.Context, client string, manifestOf func(store.ProviderRef) (*manifest.Provider, bool)) (n int, err error) {
	saved, err := a.Saved(ctx, client)
	if fromEnv, _ := a.env(client); err != nil || saved == "" || saved == fromEnv {
		return 0, err
	}
	uses, err := a.store.UsesOfApp(ctx, saved)
	for _, use := range uses {
		switch p, ok := manifestOf(use.Provider); {
		case !ok || p.Client != client:
		case p.CanRefresh(false):
			n += use.Grants
		case p.CanRefresh(true):
			n += use.WithRefreshToken
		}
	}
	return n, err
}

// Remove deletes the operator's saved app for a client. Its grants are kept, and wait for it to be entered again.
func (a *Apps) Remove(ctx context.Context, by access.Actor, client string) error {
	return a.store.Tx(ctx, func(tx *store.Tx) error {
		removed, err := tx.DeleteOAuthClient(ctx, client)
		if errors.Is(err, store.ErrNotFound) {
			return ErrNotSaved
		} else if err != nil {
			return err
		}
		if err := a.clearFailures(ctx, tx, client); err != nil {
			return err
		}
		return tx.Audit(ctx, store.Event{Type: "client.removed", Actor: by, Detail: client + ": " + removed.ClientID})
	})
}

// clearFailures forgets the refusals of a saved app. Those of the environment's, which wins over it, still stand.
func (a *Apps) clearFailures(ctx context.Context, tx *store.Tx, client string) error {
	if fromEnv, _ := a.env(client); fromEnv != "" {
		return nil
	}
	return tx.ClearAppFailures(ctx, client)
}
