package store

import (
	"context"
	"database/sql"

	"gorm.io/gorm"
)

// Tx is a transaction. On SQLite it holds the only writer, so it must not wait
// on the network or start another.
type Tx struct {
	Reader
	changes []Change
	// A shared transaction writes its changes and events together, at its end.
	shared bool
	events []AuditEvent
}

// Tx runs work in a transaction, which commits unless work fails.
func (s *Store) Tx(ctx context.Context, work func(*Tx) error) error {
	ctx, cancel := context.WithTimeout(ctx, txTimeout)
	defer cancel()
	tx := &Tx{Reader: s.Reader}
	// Even a commit that reports an error may have landed.
	defer func() { s.Feed.publish(tx.changes) }()
	return s.writer.WithContext(ctx).Transaction(func(db *gorm.DB) error {
		tx.db = db
		return work(tx)
	})
}

// snapshot runs several queries on one state of the database.
func (s *Store) snapshot(ctx context.Context, read func(*Reader) error) error {
	ctx, cancel := context.WithTimeout(ctx, txTimeout)
	defer cancel()
	r := s.Reader
	return s.db.WithContext(ctx).Transaction(func(db *gorm.DB) error {
		r.db = db
		return read(&r)
	}, &sql.TxOptions{Isolation: sql.LevelRepeatableRead, ReadOnly: true})
}

// SQL is the transaction underneath, for enqueuing jobs in it.
func (tx *Tx) SQL() *sql.Tx { return tx.db.Statement.ConnPool.(*sql.Tx) }

// autocommit is for a write that is complete as one statement.
func (s *Store) autocommit() *Reader {
	r := s.Reader
	r.db = s.writer
	return &r
}

// lock keeps other transactions that ask for the same name waiting until tx ends.
func (tx *Tx) lock(ctx context.Context, name string) error {
	if !tx.postgres {
		return nil
	}
	return tx.exec(ctx, "SELECT pg_advisory_xact_lock(hashtextextended(?, 0))", name)
}
