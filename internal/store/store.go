// Package store keeps grantd's rows, in SQLite or PostgreSQL. It seals secrets
// on their way in, and is the only package that imports GORM.
//
// Reads are methods of Reader, which both Store and Tx have. Writes are methods
// of Tx, so that a change, its audit event and its jobs commit together.
package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"time"

	"github.com/oklog/ulid/v2"
	"github.com/riverqueue/river/riverdriver"
	"gorm.io/gorm"
	"gorm.io/gorm/logger"
	"gorm.io/gorm/schema"

	"github.com/grantd/grantd/internal/seal"
)

// A silent database must not hold a request, or a lease, for ever.
const (
	queryTimeout = 10 * time.Second
	txTimeout    = 15 * time.Second
)

var (
	// ErrNotFound means that no row matched, for a read or a conditional write.
	ErrNotFound = errors.New("no such row")
	// ErrDuplicate means that a unique value is taken.
	ErrDuplicate = errors.New("already exists")
)

// Options say which database to open.
type Options struct {
	DatabaseURL string // PostgreSQL; empty for SQLite in DataDir
	DataDir     string
	Keys        [][]byte // empty for SQLite's generated key
}

// Store is an open, migrated database whose secrets its keys can open.
type Store struct {
	Reader
	// Feed tells caches what has changed.
	Feed *Feed
	// Created reports that Open found no database, and made one.
	Created bool

	writer *gorm.DB
	pools  []*sql.DB
	jobs   riverdriver.Driver[*sql.Tx]
	schema string // on PostgreSQL, where the tables are
	probe  writeProbe

	sharers sharing[sharer]
	leasers sharing[leaser]
}

// Reader runs queries, inside a transaction or outside.
type Reader struct {
	db       *gorm.DB
	ring     *seal.Ring
	postgres bool
}

// Open connects, migrates and checks the encryption keys.
func Open(ctx context.Context, o Options) (*Store, error) {
	s := &Store{sharers: newSharing[sharer](sharedLanes), leasers: newSharing[leaser](1)}
	open := s.openSQLite
	if o.DatabaseURL != "" {
		open = s.openPostgres
	}
	if err := open(ctx, o); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// Close ends every connection.
func (s *Store) Close() error {
	var errs []error
	for _, pool := range s.pools {
		errs = append(errs, pool.Close())
	}
	return errors.Join(errs...)
}

// Ping checks that the database answers.
func (s *Store) Ping(ctx context.Context) error {
	return s.run(ctx, func(db *gorm.DB) *gorm.DB { return db.Exec("SELECT 1") })
}

// NewID returns an id that sorts by the time it was made.
func NewID() string { return ulid.Make().String() }

func openGORM(dialect gorm.Dialector) (*gorm.DB, error) {
	return gorm.Open(dialect, &gorm.Config{
		Logger:                 logger.Discard, // it would print bound values
		NamingStrategy:         schema.NamingStrategy{SingularTable: true},
		SkipDefaultTransaction: true,
		DisableAutomaticPing:   true,
		TranslateError:         true,
	})
}

// run executes one statement under a time-out, and translates its error.
func (r *Reader) run(ctx context.Context, statement func(*gorm.DB) *gorm.DB) error {
	ctx, cancel := context.WithTimeout(ctx, queryTimeout)
	defer cancel()
	switch err := statement(r.db.WithContext(ctx)).Error; {
	case err == nil:
		return nil
	case errors.Is(err, gorm.ErrRecordNotFound):
		return ErrNotFound
	case errors.Is(err, gorm.ErrDuplicatedKey):
		return ErrDuplicate
	default:
		return fmt.Errorf("database: %w", err)
	}
}

// change is run for a conditional write, which must match a row.
func (r *Reader) change(ctx context.Context, statement func(*gorm.DB) *gorm.DB) error {
	return r.run(ctx, func(db *gorm.DB) *gorm.DB {
		done := statement(db)
		if done.Error == nil && done.RowsAffected == 0 {
			done.Error = gorm.ErrRecordNotFound
		}
		return done
	})
}

func (r *Reader) exec(ctx context.Context, query string, args ...any) error {
	return r.run(ctx, func(db *gorm.DB) *gorm.DB { return db.Exec(query, args...) })
}

// execOne is exec for a conditional write, which must match a row.
func (r *Reader) execOne(ctx context.Context, query string, args ...any) error {
	return r.change(ctx, func(db *gorm.DB) *gorm.DB { return db.Exec(query, args...) })
}

func (r *Reader) insert(ctx context.Context, row any) error {
	return r.run(ctx, func(db *gorm.DB) *gorm.DB { return db.Create(row) })
}

// first returns the one row that a query yields, or ErrNotFound.
func first[T any](ctx context.Context, r *Reader, query string, args ...any) (*T, error) {
	var row T
	if err := r.change(ctx, func(db *gorm.DB) *gorm.DB { return db.Raw(query, args...).Find(&row) }); err != nil {
		return nil, err
	}
	return &row, nil
}

// all returns every row that a query yields.
func all[T any](ctx context.Context, r *Reader, query string, args ...any) ([]T, error) {
	var rows []T
	err := r.run(ctx, func(db *gorm.DB) *gorm.DB { return db.Raw(query, args...).Find(&rows) })
	return rows, err
}

// dialect picks the SQL for the database in use.
func (r *Reader) dialect(postgres, sqlite string) string {
	if r.postgres {
		return postgres
	}
	return sqlite
}

// forUpdate locks the rows that a transaction reads. SQLite has one writer, so
// there the transaction is the lock.
func (r *Reader) forUpdate() string { return r.dialect(" FOR UPDATE", "") }

// jsonRows is a table whose column e holds each element of a JSON parameter. Both
// databases take many rows far faster this way than with a parameter for each value.
func (r *Reader) jsonRows() string {
	return r.dialect("jsonb_array_elements(?::jsonb) e", "(SELECT value AS e FROM json_each(?))")
}
