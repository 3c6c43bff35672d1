package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"
	"github.com/riverqueue/river/riverdriver/riverdatabasesql"
	"gorm.io/driver/postgres"

	"github.com/grantd/grantd/internal/seal"
)

const (
	postgresPoolSize = 20
	connectTimeout   = 5 * time.Second
	startUpLock      = 0x6772616e7464 // "grantd"
)

func (s *Store) openPostgres(ctx context.Context, o Options) error {
	if len(o.Keys) == 0 {
		return errors.New("GRANTD_ENCRYPTION_KEYS is not set, and PostgreSQL needs it: " +
			"give the keys that this database was sealed with or, for a new one, a key from `grantd keygen`")
	}
	var err error
	if s.ring, err = seal.NewRing(o.Keys); err != nil {
		return err
	}
	config, err := pgx.ParseConfig(o.DatabaseURL)
	if err != nil { // its text may quote the password
		return errors.New("GRANTD_DATABASE_URL is not a PostgreSQL URL: write it as postgres://USER:PASSWORD@HOST:5432/DATABASE")
	}
	if config.ConnectTimeout == 0 {
		config.ConnectTimeout = connectTimeout
	}
	pool := func(conns int) *sql.DB {
		db := sql.OpenDB(postgresConnector{stdlib.GetConnector(*config)})
		db.SetMaxOpenConns(conns)
		db.SetMaxIdleConns(conns)
		db.SetConnMaxIdleTime(5 * time.Minute)
		s.pools = append(s.pools, db)
		return db
	}
	// The feed has its own connection, so that a busy pool does not look like a cut link.
	main, feed := pool(postgresPoolSize), pool(1)
	if s.writer, err = openGORM(postgres.New(postgres.Config{Conn: main})); err != nil {
		return err
	}
	s.db, s.postgres, s.jobs = s.writer, true, riverdatabasesql.New(main)
	s.Feed = newFeed(postgresChanges(feed))

	var schema sql.NullString
	if err := feed.QueryRowContext(ctx, "SELECT current_schema()").Scan(&schema); err != nil {
		return fmt.Errorf("cannot reach the database in GRANTD_DATABASE_URL: %w", err)
	} else if !schema.Valid {
		return errors.New("the search_path of GRANTD_DATABASE_URL names no schema that exists and that its role may use: create one, owned by that role")
	}
	s.schema = schema.String
	unlock, err := lockStartUp(ctx, feed, s.schema)
	if err != nil {
		return fmt.Errorf("waiting for other starting servers: %w", err)
	}
	defer unlock()
	return s.prepare(ctx, main, goose.DialectPostgres, "postgres")
}

// lockStartUp keeps other processes from migrating a schema. The lock is a
// transaction's, so it ends with the process and passes through a pooler.
func lockStartUp(ctx context.Context, pool *sql.DB, schema string) (unlock func(), err error) {
	// The first release takes startUpLock for the whole database, so sharing it keeps that one out too.
	const try = "SELECT pg_try_advisory_xact_lock_shared($1) AND pg_try_advisory_xact_lock(hashtextextended($2, $1))"
	for {
		tx, err := pool.BeginTx(ctx, nil)
		if err != nil {
			return nil, err
		}
		var locked bool
		if err = tx.QueryRowContext(ctx, try, startUpLock, schema).Scan(&locked); locked {
			return keepOpen(ctx, tx), nil
		}
		if err := errors.Join(err, tx.Rollback()); err != nil {
			return nil, err
		}
		// Waiting in the database could take the last of a pooler's connections from the lock's holder.
		time.Sleep(50 * time.Millisecond)
	}
}

// keepOpen keeps an idle transaction from looking abandoned, until end rolls it back.
func keepOpen(ctx context.Context, tx *sql.Tx) (end func()) {
	ended := make(chan struct{})
	go func() {
		for {
			select {
			case <-ended:
				return
			case <-time.After(abandonedAfter / 4):
				_, _ = tx.ExecContext(ctx, "SELECT 1")
			}
		}
	}()
	return func() {
		close(ended)
		_ = tx.Rollback()
	}
}
