package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"time"

	engine "github.com/glebarez/go-sqlite"
	"github.com/glebarez/sqlite"
	"github.com/gofrs/flock"
	"github.com/pressly/goose/v3"
	"github.com/riverqueue/river/riverdriver/riversqlite"

	"github.com/grantd/grantd/internal/seal"
)

// DatabaseFile is the SQLite file's name in the data folder.
const DatabaseFile = "grantd.db"

func (s *Store) openSQLite(ctx context.Context, o Options) error {
	if err := os.MkdirAll(o.DataDir, 0o700); err != nil {
		return fmt.Errorf("GRANTD_DATA_DIR: %w", err)
	}
	lock := flock.New(filepath.Join(o.DataDir, "grantd.lock"))
	if _, err := lock.TryLockContext(ctx, 20*time.Millisecond); err != nil {
		return fmt.Errorf("GRANTD_DATA_DIR: %w", err)
	}
	defer lock.Close()

	s.probe.dataDir = o.DataDir
	path := filepath.Join(o.DataDir, DatabaseFile)
	keys, err := sqliteKeys(o, path)
	if err != nil {
		return err
	}
	if s.ring, err = seal.NewRing(keys); err != nil {
		return err
	}
	if err := createPrivate(path); err != nil {
		return fmt.Errorf("GRANTD_DATA_DIR: %w", err)
	}

	pool := func(conns int, options string) *sql.DB {
		db := sql.OpenDB(sqliteConnector("file:" + url.PathEscape(path) + "?_pragma=busy_timeout(10000)&" + options))
		db.SetMaxOpenConns(conns)
		db.SetMaxIdleConns(conns)
		s.pools = append(s.pools, db)
		return db
	}
	// FULL, because a rotated refresh token that a power cut forgets is a lost connection.
	writer := pool(1, "_txlock=immediate&_pragma=journal_mode(wal)&_pragma=synchronous(full)&_pragma=foreign_keys(1)&_pragma=secure_delete(fast)")
	const readOnly = "_pragma=query_only(1)"
	if s.writer, err = openGORM(sqlite.Dialector{Conn: writer}); err != nil {
		return fmt.Errorf("opening %s: %w", path, err)
	}
	if s.db, err = openGORM(sqlite.Dialector{Conn: pool(min(2*runtime.GOMAXPROCS(0), 16), readOnly)}); err != nil {
		return fmt.Errorf("opening %s: %w", path, err)
	}
	s.jobs, s.Feed = riversqlite.New(writer), newFeed(sqliteChanges(pool(1, readOnly)))
	return s.prepare(ctx, writer, goose.DialectSQLite3, "sqlite")
}

// createPrivate makes the file before SQLite does, which gives its mode to the journal too.
func createPrivate(path string) error {
	if _, err := os.Stat(path); err == nil {
		return nil // closing a second descriptor would drop this process's locks on it
	}
	return os.WriteFile(path, nil, 0o600)
}

type sqliteConnector string

func (sqliteConnector) Driver() driver.Driver { return &engine.Driver{} }

func (dsn sqliteConnector) Connect(context.Context) (driver.Conn, error) {
	conn, err := dsn.Driver().Open(string(dsn))
	if err != nil {
		return nil, err
	}
	return sqliteConn{conn.(contextConn)}, nil
}

type contextConn interface {
	driver.Conn
	driver.ConnBeginTx
	driver.ExecerContext
	driver.QueryerContext
}

// sqliteConn mends two traits of the driver for every statement at once. Times
// are compared as text, so they are all written in UTC. And a cancelled context
// interrupts the connection, not the statement, so statements run to their end.
type sqliteConn struct{ contextConn }

func (sqliteConn) CheckNamedValue(arg *driver.NamedValue) (err error) {
	arg.Value, err = driver.DefaultParameterConverter.ConvertValue(arg.Value)
	switch value := arg.Value.(type) {
	case time.Time:
		// Not through _time_format, with which the driver ignores _txlock.
		arg.Value = value.UTC().Format("2006-01-02 15:04:05.999999999-07:00")
	case []byte:
		if value == nil {
			arg.Value = nil
		}
	}
	return err
}

func (c sqliteConn) BeginTx(ctx context.Context, opts driver.TxOptions) (driver.Tx, error) {
	return c.contextConn.BeginTx(context.WithoutCancel(ctx), opts)
}

func (c sqliteConn) ExecContext(ctx context.Context, query string, args []driver.NamedValue) (driver.Result, error) {
	return c.contextConn.ExecContext(context.WithoutCancel(ctx), query, args)
}

func (c sqliteConn) QueryContext(ctx context.Context, query string, args []driver.NamedValue) (driver.Rows, error) {
	return c.contextConn.QueryContext(context.WithoutCancel(ctx), query, args)
}
