package store

import "context"

// HiddenProviders lists the ids of the providers that an org has hidden.
func (r *Reader) HiddenProviders(ctx context.Context, orgID string) ([]string, error) {
	return all[string](ctx, r, "SELECT provider FROM hidden_provider WHERE organization_id = ? ORDER BY provider", orgID)
}

// SetProviderHidden hides a provider from an org, or shows it again.
func (tx *Tx) SetProviderHidden(ctx context.Context, orgID, provider string, hidden bool) error {
	if hidden {
		return tx.exec(ctx, "INSERT INTO hidden_provider (organization_id, provider) VALUES (?, ?) ON CONFLICT DO NOTHING", orgID, provider)
	}
	return tx.exec(ctx, "DELETE FROM hidden_provider WHERE organization_id = ? AND provider = ?", orgID, provider)
}
