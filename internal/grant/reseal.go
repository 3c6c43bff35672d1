package grant

import (
	"context"
	"maps"
	"time"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/store"
)

// SealNewSecrets follows the manifests until ctx ends. When one makes a value
// secret, it seals that value in the rows that hold it in the clear.
func (r *Records) SealNewSecrets(ctx context.Context) {
	var seen *manifest.Catalog
	ticker := time.NewTicker(250 * time.Millisecond)
	defer ticker.Stop()
	for {
		if catalog := r.Manifests.Catalog(); catalog != seen && r.sealAll(ctx) == nil {
			seen = catalog
		}
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
	}
}

func (r *Records) sealAll(ctx context.Context) error {
	for after := ""; ; {
		rows, err := r.Store.GrantsWithValues(ctx, after, 1000)
		if err != nil || len(rows) == 0 {
			return err
		}
		for i := range rows {
			g, err := r.WithManifest(&rows[i])
			if after = rows[i].ID; err != nil || maps.Equal(g.PlainValues, PublicValues(g.Grant, g.Manifest)) {
				continue
			}
			if err := r.Store.Tx(ctx, func(tx *store.Tx) error { return r.sealRow(ctx, tx, g) }); err != nil {
				return err
			}
		}
	}
}

func (r *Records) sealRow(ctx context.Context, tx *store.Tx, g Grant) (err error) {
	if g.Grant, err = tx.LockGrantByID(ctx, g.OrganizationID, g.ID); err != nil {
		return err
	}
	if tokens, err := r.Unseal(g.Grant); err == nil && g.Status != store.Revoked {
		r.Seal(g, tokens)
	} else {
		g.PlainValues = PublicValues(g.Grant, g.Manifest)
	}
	return tx.UpdateGrant(ctx, g.Grant)
}
