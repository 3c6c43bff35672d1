package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
)

var (
	// notMoved are the tables that describe a database or its running servers, not the installation.
	notMoved = []string{"schema_version", "river_migration", "river_leader", "river_queue", "river_notification", "replica", "cache_change"}
	// fromStarting are the tables that a server fills merely by starting. Their rows in a target are replaced.
	fromStarting = []string{"installation", "app_seen", "setup_link", "river_job"}
)

// MoveProgress is told how many of a table's rows have been copied.
type MoveProgress func(table string, done, total int64)

// Move copies a stopped SQLite installation into an empty PostgreSQL database,
// reads the copy back to check it, and returns the number of rows. It is one
// transaction, so a move that is interrupted can simply be run again.
func Move(ctx context.Context, from Options, toURL string, progress MoveProgress) (rows int64, err error) {
	path := filepath.Join(from.DataDir, DatabaseFile)
	if _, err := os.Stat(path); err != nil {
		return 0, fmt.Errorf("there is no database in %s: run move-to where the server ran, or set GRANTD_DATA_DIR", from.DataDir)
	}
	keys, err := sqliteKeys(from, path)
	if err != nil {
		return 0, err
	}
	target, err := connectTarget(ctx, toURL)
	if err != nil {
		return 0, err
	}
	defer target.Close()

	// The source may be of an older release. A snapshot is migrated in its place.
	scratch, err := os.MkdirTemp("", "grantd-move-")
	if err != nil {
		return 0, err
	}
	defer os.RemoveAll(scratch)
	unlock, err := lockAndSnapshot(ctx, path, filepath.Join(scratch, DatabaseFile))
	if err != nil {
		return 0, err
	}
	defer unlock()
	snapshot, err := Open(ctx, Options{DataDir: scratch, Keys: keys})
	if err != nil {
		return 0, err
	}
	defer snapshot.Close()
	source, err := snapshot.db.DB()
	if err != nil {
		return 0, err
	}
	tables, err := tablesInOrder(ctx, source)
	if err != nil {
		return 0, err
	}

	// The target is looked at before it is migrated, since it may be somebody's.
	if err := intoEmpty(ctx, target, tables, func(*sql.Tx) error { return nil }); err != nil {
		return 0, err
	}
	migrated, err := Open(ctx, Options{DatabaseURL: toURL, Keys: keys})
	if err != nil {
		return 0, err
	}
	defer migrated.Close()
	err = intoEmpty(ctx, target, tables, func(tx *sql.Tx) error {
		for _, table := range tables {
			n, err := moveTable(ctx, source, tx, table, progress)
			if rows += n; err != nil {
				return fmt.Errorf("moving %s: %w. Nothing was moved; run move-to again", table, err)
			}
		}
		return nil
	})
	return rows, err
}

func connectTarget(ctx context.Context, target string) (*sql.DB, error) {
	config, err := pgx.ParseConfig(target)
	if err != nil || !strings.Contains(target, "://") { // its text may quote the password
		return nil, errors.New("the target is not a PostgreSQL URL: write it as postgres://USER:PASSWORD@HOST:5432/DATABASE")
	}
	if config.ConnectTimeout == 0 {
		config.ConnectTimeout = connectTimeout
	}
	db := sql.OpenDB(postgresConnector{stdlib.GetConnector(*config)})
	if err := db.PingContext(ctx); err != nil {
		return nil, errors.Join(fmt.Errorf("cannot reach the target: %w", err), db.Close())
	}
	return db, nil
}

// lockAndSnapshot copies a database that no process has open, and keeps every one out of it until unlock.
func lockAndSnapshot(ctx context.Context, path, snapshot string) (unlock func(), err error) {
	db := sql.OpenDB(sqliteConnector("file:" + url.PathEscape(path) + "?_pragma=busy_timeout(1000)&_pragma=locking_mode(exclusive)"))
	db.SetMaxOpenConns(1)
	if _, err = db.ExecContext(ctx, "BEGIN EXCLUSIVE; ROLLBACK"); err != nil && strings.Contains(err.Error(), "SQLITE_BUSY") {
		err = fmt.Errorf("%s is in use: stop the running server, and then run move-to again", path)
	} else if err != nil {
		err = fmt.Errorf("opening %s: %w", path, err)
	} else if _, err = db.ExecContext(ctx, "VACUUM INTO ?", snapshot); err != nil {
		err = fmt.Errorf("making a working copy in %s (TMPDIR names another place): %w", os.TempDir(), err)
	}
	if err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return func() { _ = db.Close() }, nil
}

// tablesInOrder lists the tables to move, each after those that it refers to.
func tablesInOrder(ctx context.Context, source *sql.DB) (ordered []string, err error) {
	seen := slices.Clone(notMoved)
	var visit func(query string, args ...any) error
	visit = func(query string, args ...any) error {
		tables, err := column[string](ctx, source, query, args...)
		for _, table := range tables {
			if err == nil && !slices.Contains(seen, table) {
				seen = append(seen, table)
				err = visit(`SELECT "table" FROM pragma_foreign_key_list(?)`, table)
				ordered = append(ordered, table)
			}
		}
		return err
	}
	err = visit("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%' ORDER BY name")
	return ordered, err
}

// intoEmpty runs work in a transaction in which those of the tables that exist
// are locked and empty. It refuses a target that holds anybody's data.
func intoEmpty(ctx context.Context, target *sql.DB, tables []string, work func(*sql.Tx) error) error {
	tx, err := target.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }()
	present, err := column[string](ctx, tx, "SELECT tablename::text FROM pg_tables WHERE schemaname = current_schema()")
	if err != nil {
		return err
	}
	ours := slices.Contains(present, "oauth_grant")
	if ours {
		if running, err := column[string](ctx, tx, "SELECT id FROM replica WHERE seen_at > $1", time.Now().Add(-replicaTimeout)); err != nil {
			return err
		} else if len(running) > 0 {
			return fmt.Errorf("the target is in use by a running server: stop it (one that was killed counts for %v), or name an empty database", replicaTimeout)
		}
	}
	tables = slices.DeleteFunc(slices.Clone(tables), func(table string) bool { return !slices.Contains(present, table) })
	refuseRows := func() error {
		for _, table := range tables {
			if ours && slices.Contains(fromStarting, table) {
				continue
			}
			if found, err := column[int](ctx, tx, "SELECT 1 FROM "+quote(table)+" LIMIT 1"); err != nil {
				return err
			} else if len(found) > 0 {
				return fmt.Errorf("the target is in use: its table %s is not empty. If an earlier move-to finished, start grantd on it; otherwise name an empty database", table)
			}
		}
		return nil
	}
	// Once before locking, so that a refusal holds up nobody's queries.
	if err := refuseRows(); err != nil {
		return err
	}
	for _, table := range tables {
		if _, err := tx.ExecContext(ctx, "LOCK TABLE "+quote(table)+" IN EXCLUSIVE MODE"); err != nil {
			return err
		}
	}
	if err := refuseRows(); err != nil {
		return err
	}
	for _, table := range tables {
		if slices.Contains(fromStarting, table) {
			if _, err := tx.ExecContext(ctx, "DELETE FROM "+quote(table)); err != nil {
				return err
			}
		}
	}
	// Reading a large table's source may leave the transaction silent for a while.
	if _, err := tx.ExecContext(ctx, "SET LOCAL idle_in_transaction_session_timeout = '10min'; SET LOCAL statement_timeout = 0"); err != nil {
		return err
	}
	if err := work(tx); err != nil {
		return err
	}
	return tx.Commit()
}
