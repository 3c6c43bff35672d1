package store

import (
	"context"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"github.com/grantd/grantd/internal/seal"
)

// sealedColumn is a column of secrets, in a table whose key is `id`.
type sealedColumn struct{ table, column string }

var (
	sealedAccessToken  = sealedColumn{"oauth_grant", "access_token"}
	sealedRefreshToken = sealedColumn{"oauth_grant", "refresh_token"}
	sealedValues       = sealedColumn{"oauth_grant", "secret_values"}
	sealedFlow         = sealedColumn{"oauth_flow", "secret"}
	sealedRevocation   = sealedColumn{"oauth_revocation", "secret"}
	sealedClientSecret = sealedColumn{"oauth_client", "secret"}
	sealedOrgApp       = sealedColumn{"org_app", "secret"}
	sealedMCPClient    = sealedColumn{"mcp_client", "secret"}
	sealedCallback     = sealedColumn{"callback", "outcome"}
	sealedCanary       = sealedColumn{"installation", "secret"}
)

// sealedColumns is what the start-up check and Reseal walk.
var sealedColumns = []sealedColumn{
	sealedAccessToken, sealedRefreshToken, sealedValues, sealedFlow, sealedRevocation, sealedClientSecret,
	sealedOrgApp, sealedMCPClient, sealedCallback, sealedCanary,
}

func (c sealedColumn) at(row string) seal.Place {
	return seal.Place{Table: c.table, Column: c.column, Row: row}
}

func (c sealedColumn) header() string {
	return fmt.Sprintf("substr(%s, 1, %d)", c.column, seal.HeaderSize)
}

// Hash is how a random secret is stored when it only has to be recognised.
func Hash(secret string) []byte {
	sum := sha256.Sum256([]byte(secret))
	return sum[:]
}

// checkKeys refuses a ring that cannot open everything. It asks the data
// itself, since a list of keys in use could be wrong after a broken rotation.
func (s *Store) checkKeys(ctx context.Context) error {
	var missing []string
	for _, c := range sealedColumns {
		var found []struct{ Header []byte }
		query := fmt.Sprintf("SELECT DISTINCT %s AS header FROM %s WHERE %s IS NOT NULL", c.header(), c.table, c.column)
		if err := s.db.WithContext(ctx).Raw(query).Find(&found).Error; err != nil {
			return fmt.Errorf("checking the encryption keys: %w", err)
		}
		for _, row := range found {
			var header seal.Header
			copy(header[:], row.Header)
			if !s.ring.Has(header) && !slices.Contains(missing, header.String()) {
				missing = append(missing, header.String())
			}
		}
	}
	if len(missing) > 0 {
		return fmt.Errorf("wrong encryption key: the database holds secrets sealed under key %s, but was given key %s. "+
			"Add the key it was sealed with to GRANTD_ENCRYPTION_KEYS (a generated one is %s in the data folder)",
			strings.Join(missing, ", "), strings.Join(s.ring.IDs(), ", "), KeyFile)
	}
	const id = "canary"
	return s.autocommit().exec(ctx, "INSERT INTO installation (id, secret) VALUES (?, ?) ON CONFLICT DO NOTHING",
		id, blob(s.ring.Seal(sealedCanary.at(id), id)))
}
