package store

import (
	"context"
	"time"

	"gorm.io/gorm"
)

// packSize is how many events one transaction packs, so that no writer waits long.
const packSize = 20_000

// PackRoutine merges an org's routine events from before a time into as few
// blocks as hold them. Readers see no difference.
func (s *Store) PackRoutine(ctx context.Context, orgID string, before time.Time) error {
	for more := true; more; {
		if err := s.Tx(ctx, func(tx *Tx) error {
			counts, err := tx.takeUnpacked(ctx, orgID, before)
			if more = len(counts) > packSize-maxBlockSize; err != nil {
				return err
			}
			if err := tx.noteLastUses(ctx, orgID, counts); err != nil {
				return err
			}
			return tx.addBlocks(ctx, summed(counts), true)
		}); err != nil {
			return err
		}
	}
	return nil
}

// takeUnpacked deletes what it returns, so two replicas cannot pack one event.
func (tx *Tx) takeUnpacked(ctx context.Context, orgID string, before time.Time) (counts []Count, err error) {
	rows, err := all[AuditEvent](ctx, &tx.Reader, `DELETE FROM audit_event WHERE organization_id = ? AND id IN (
		SELECT id FROM audit_event WHERE organization_id = ? AND id < ? AND routine ORDER BY id LIMIT ?) RETURNING *`, orgID, orgID, firstIDAt(before), packSize)
	if err != nil {
		return nil, err
	}
	for _, e := range rows {
		counts = append(counts, e.asCount())
	}
	blocks, err := all[block](ctx, &tx.Reader, `DELETE FROM audit_block WHERE organization_id = ? AND (last_at, id) IN (
		SELECT last_at, id FROM (
			SELECT last_at, id, sum(size) OVER (ORDER BY last_at, id) AS so_far FROM audit_block WHERE organization_id = ? AND last_at < ? AND NOT packed
		) unpacked WHERE so_far <= ?) RETURNING organization_id, last_at, id, type, events`, orgID, orgID, before.UnixMilli(), packSize)
	for i := 0; err == nil && i < len(blocks); i++ {
		err = blocks[i].each(func(c *Count) { counts = append(counts, *c) })
	}
	return counts, err
}

// PruneRoutine drops an org's routine events and counted refusals from before a time. A
// block goes once its last event is that old.
func (s *Store) PruneRoutine(ctx context.Context, orgID string, before time.Time) error {
	if err := s.deleteInBatches(ctx, `DELETE FROM audit_event WHERE organization_id = ? AND id IN (
		SELECT id FROM audit_event WHERE organization_id = ? AND id < ? AND (routine OR type = 'access.refused') LIMIT ?)`, orgID, orgID, firstIDAt(before)); err != nil {
		return err
	}
	if err := s.autocommit().exec(ctx, "DELETE FROM last_use WHERE organization_id = ? AND used_at < ?", orgID, before.UnixMilli()); err != nil {
		return err
	}
	return s.deleteInBatches(ctx, `DELETE FROM audit_block WHERE organization_id = ? AND (last_at, id) IN (
		SELECT last_at, id FROM audit_block WHERE organization_id = ? AND last_at < ? LIMIT ?)`, orgID, orgID, before.UnixMilli())
}

// deleteInBatches repeats a statement whose last parameter is a limit, so that no writer waits long.
func (s *Store) deleteInBatches(ctx context.Context, query string, args ...any) (err error) {
	const batch = 5000
	args = append(args, batch)
	for deleted := int64(batch); deleted == batch && err == nil; {
		err = s.autocommit().run(ctx, func(db *gorm.DB) *gorm.DB {
			db = db.Exec(query, args...)
			deleted = db.RowsAffected
			return db
		})
	}
	return err
}
