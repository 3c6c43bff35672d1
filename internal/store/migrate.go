package store

import (
	"context"
	"database/sql"
	"fmt"
	"io/fs"
	"log/slog"

	"github.com/pressly/goose/v3"
	"github.com/riverqueue/river/rivermigrate"

	"github.com/grantd/grantd/migrations"
)

// prepare brings the schema up to date and checks the keys. The caller holds a
// lock that keeps other starting processes out.
func (s *Store) prepare(ctx context.Context, pool *sql.DB, dialect goose.Dialect, folder string) error {
	files, err := fs.Sub(migrations.FS, folder)
	if err != nil {
		return err
	}
	ours, err := goose.NewProvider(dialect, pool, files, goose.WithTableName("schema_version"))
	if err != nil {
		return err
	}
	have, know, err := ours.GetVersions(ctx)
	if err != nil {
		return fmt.Errorf("reading the database's version: %w", err)
	}
	if have > know {
		return fmt.Errorf("the database is at version %d, newer than the %d that this grantd knows: "+
			"run the newer grantd, or restore a backup from before the upgrade", have, know)
	}
	s.Created = have == 0
	if _, err := ours.Up(ctx); err != nil {
		return fmt.Errorf("migrating the database: %w", err)
	}
	// Without the schema, River would take another installation's tables, further along the search_path, for ours.
	rivers, err := rivermigrate.New(s.jobs, &rivermigrate.Config{Schema: s.schema, Logger: slog.New(slog.DiscardHandler)})
	if err != nil {
		return err
	}
	if _, err := rivers.Migrate(ctx, rivermigrate.DirectionUp, nil); err != nil {
		return fmt.Errorf("migrating the job tables: %w", err)
	}
	return s.checkKeys(ctx)
}
