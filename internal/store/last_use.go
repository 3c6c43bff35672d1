package store

import (
	"context"
	"maps"
	"slices"
)

// useTypes are the events that count as using a credential.
var useTypes = []string{"credential.read", "credential.used"}

// LastUses returns, in Unix milliseconds, when each credential was last read or used, or zero.
func (s *Store) LastUses(ctx context.Context, orgID string, credentials []string) (map[string]int64, error) {
	last := make(map[string]int64, len(credentials))
	return last, s.snapshot(ctx, func(r *Reader) error {
		for _, credential := range credentials {
			rows, err := all[AuditEvent](ctx, r, "SELECT id FROM "+r.eventsBy("audit_event_credential")+`
				WHERE organization_id = ? AND credential = ? AND type IN ? ORDER BY id DESC LIMIT 1`, orgID, credential, useTypes)
			if err != nil {
				return err
			}
			if last[credential] = 0; len(rows) > 0 {
				last[credential] = rows[0].At().UnixMilli()
			}
		}
		packed, err := all[lastUse](ctx, r, "SELECT credential, used_at FROM last_use WHERE organization_id = ? AND credential IN ?", orgID, credentials)
		if err != nil {
			return err
		}
		for _, use := range packed {
			last[use.Credential] = max(last[use.Credential], use.UsedAt)
		}
		return r.scanBlocks(ctx, blockScan{orgID: orgID, types: useTypes, until: endOfTime, since: func() int64 { return 0 }, unpacked: true}, func(c *Count) {
			if at, wanted := last[c.Credential]; wanted {
				last[c.Credential] = max(at, c.At)
			}
		})
	})
}

type lastUse struct {
	Credential string
	UsedAt     int64
}

// noteLastUses keeps the latest use in counts that are being packed. Without it,
// a name that is never used would be looked for in every block.
func (tx *Tx) noteLastUses(ctx context.Context, orgID string, counts []Count) error {
	last := map[string]int64{}
	for _, c := range counts {
		if slices.Contains(useTypes, c.Type) {
			last[c.Credential] = max(last[c.Credential], c.At)
		}
	}
	var rows [][3]any
	for _, name := range slices.Sorted(maps.Keys(last)) { // in one order, so that two replicas cannot deadlock
		rows = append(rows, [3]any{orgID, name, last[name]})
	}
	if len(rows) == 0 {
		return nil
	}
	return tx.exec(ctx, `INSERT INTO last_use (organization_id, credential, used_at) SELECT e->>0, e->>1, CAST(e->>2 AS BIGINT) FROM `+tx.jsonRows()+`
		WHERE true ON CONFLICT (organization_id, credential) DO UPDATE SET used_at = excluded.used_at WHERE excluded.used_at > last_use.used_at`, asJSON{rows})
}
