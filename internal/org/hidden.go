package org

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/store"
)

// HiddenProviders lists the ids of the providers that an org's members are not offered.
func (o *Orgs) HiddenProviders(ctx context.Context, orgID string) ([]string, error) {
	return o.store.HiddenProviders(ctx, orgID)
}

// SetProvidersHidden hides providers from an org's members, or shows them again.
func (o *Orgs) SetProvidersHidden(ctx context.Context, by access.Actor, orgID string, providers []string, hidden bool) error {
	event := "org.providers_shown"
	if hidden {
		event = "org.providers_hidden"
	}
	providers = slices.Sorted(slices.Values(providers)) // so that two admins lock rows in one order
	return o.store.Tx(ctx, func(tx *store.Tx) error {
		for _, provider := range providers {
			if err := tx.SetProviderHidden(ctx, orgID, provider, hidden); err != nil {
				return err
			}
		}
		const named = 20
		detail := strings.Join(providers[:min(len(providers), named)], ", ")
		if len(providers) > named {
			detail += fmt.Sprintf(" and %d more", len(providers)-named)
		}
		return tx.Audit(ctx, store.Event{OrgID: orgID, Type: event, Actor: by, Detail: detail})
	})
}
