package store

import (
	"context"
	"slices"

	"gorm.io/gorm"
)

// WatchQueries shows a test each query as it is sent to the database.
func (s *Store) WatchQueries(see func(query string, args []any)) error {
	for _, db := range slices.Compact([]*gorm.DB{s.db, s.writer}) {
		if err := db.Callback().Query().After("gorm:query").Register("watch", func(db *gorm.DB) {
			see(db.Statement.SQL.String(), db.Statement.Vars)
		}); err != nil {
			return err
		}
	}
	return nil
}

// SnapshotSetting reads a setting of PostgreSQL's inside a snapshot.
func (s *Store) SnapshotSetting(ctx context.Context, name string) (value string, err error) {
	err = s.snapshot(ctx, func(r *Reader) error { return r.db.Raw("SELECT current_setting(?)", name).Scan(&value).Error })
	return value, err
}

// LeasesUnderWay is how many groups of leases hold up the next.
func (s *Store) LeasesUnderWay() int { return len(s.leasers.lanes) }
