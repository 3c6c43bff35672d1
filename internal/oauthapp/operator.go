package oauthapp

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/signing"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/internal/text"
)

// Info is what may be shown of an OAuth app.
type Info struct {
	ClientID         string
	FromEnv, FromOrg bool
}

// Configured reports whether there is an app at all.
func (i Info) Configured() bool { return i.ClientID != "" }

// InUse returns a function that describes the app which a new consent in an
// org would use for a client. Given no org, it describes the operator's.
func (a *Apps) InUse(ctx context.Context, orgID string) (func(client string) Info, error) {
	stored, err := a.store.OAuthClientIDs(ctx)
	if err != nil {
		return nil, err
	}
	own, err := a.store.OrgApps(ctx, orgID)
	return func(client string) Info {
		for _, row := range own {
			if row.Client == client {
				return Info{ClientID: row.ClientID, FromOrg: true}
			}
		}
		if id, _ := a.env(client); id != "" {
			return Info{ClientID: id, FromEnv: true}
		}
		return Info{ClientID: stored[client]}
	}, err
}

// Set stores the operator's app for a client. Every replica uses it from its next request.
func (a *Apps) Set(ctx context.Context, by access.Actor, client, clientID, secret string) error {
	clientID, secret, err := Tidy(clientID, secret)
	if err != nil {
		return err
	}
	return a.store.Tx(ctx, func(tx *store.Tx) error {
		if err := tx.SetOAuthClient(ctx, client, clientID, secret); err != nil {
			return err
		}
		if err := a.clearFailures(ctx, tx, client); err != nil {
			return err
		}
		affected, err := tx.NoteApp(ctx, client, clientID, fingerprint(clientID, secret))
		if err == nil {
			err = tx.RetryGrantsOf(ctx, "", affected)
		}
		if err != nil {
			return err
		}
		return tx.Audit(ctx, store.Event{Type: "client.set", Actor: by, Detail: client + ": " + clientID})
	})
}

// NoticeChanges is for start-up: where an app is not what it was when a server
// last ran, its failing and dead grants are tried again at once.
func (a *Apps) NoticeChanges(ctx context.Context, catalog *manifest.Catalog) error {
	inUse, err := a.InUse(ctx, "")
	if err != nil {
		return err
	}
	apps := map[string]App{}
	for _, p := range catalog.All() {
		if inUse(p.Client).Configured() {
			if apps[p.Client], err = a.ofOperator(ctx, p.Client, ""); err != nil {
				return err
			}
		}
	}
	return a.store.Tx(ctx, func(tx *store.Tx) error {
		var affected []string
		for _, client := range slices.Sorted(maps.Keys(apps)) {
			app := apps[client]
			ids, err := tx.NoteApp(ctx, client, app.ID, fingerprint(app.ID, app.Secret))
			if err != nil {
				return err
			}
			affected = append(affected, ids...)
		}
		return tx.RetryGrantsOf(ctx, "", affected)
	})
}

// fingerprint is too short to confirm a guess at the secret.
func fingerprint(clientID, secret string) string {
	return fmt.Sprintf("%s %x", clientID, store.Hash(clientID + "\x00" + secret)[:2])
}

// Tidy checks a client id and secret as they were pasted.
func Tidy(clientID, secret string) (string, string, error) {
	clientID, secret = strings.TrimSpace(clientID), strings.TrimSpace(secret)
	isKey := strings.Contains(secret, "-----BEGIN") // for private_key_jwt
	if isKey {
		var err error
		if secret, err = signing.TidyPEM(secret); err != nil {
			return "", "", problem.New(problem.InvalidRequest, "The client secret cannot be used: %v.", err)
		}
	}
	if clientID == "" || !text.IsLine(clientID, 1024) || !isKey && !text.IsLine(secret, 8192) {
		return "", "", problem.New(problem.InvalidRequest, "Paste the client id and the client secret from the provider's console, each as one line.")
	}
	return clientID, secret, nil
}
