package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
)

// abandonedAfter is when PostgreSQL ends a transaction whose client has gone
// silent, as when its machine vanished. It would otherwise keep its locks for hours.
const abandonedAfter = txTimeout + 5*time.Second

// SET LOCAL, because a pooler refuses the setting at connect, and would pass a plain SET on to other clients.
var endAbandoned = fmt.Sprintf("; SET LOCAL idle_in_transaction_session_timeout = %d", abandonedAfter.Milliseconds())

// keepAlives cover a machine that vanishes halfway through sending a statement, which is not idle.
const keepAlives = "SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 3"

// postgresConnector makes postgresConns.
type postgresConnector struct{ driver.Connector }

func (c postgresConnector) Connect(ctx context.Context) (driver.Conn, error) {
	opened, err := c.Connector.Connect(ctx)
	if err != nil {
		return nil, err
	}
	conn := &postgresConn{Conn: opened.(*stdlib.Conn)}
	if err := conn.adapt(ctx); err != nil {
		return nil, errors.Join(err, conn.Close())
	}
	return conn, nil
}

// postgresConn suits every statement, River's and goose's too, to a database
// that is shared with a pooler or with a newer grantd.
type postgresConn struct {
	*stdlib.Conn
	mode pgx.QueryExecMode
}

// adapt finds out whether a pooler such as PgBouncer is in between: it makes up
// the process id that it announces. There each transaction may run in another
// session, so statements are not prepared by name.
func (c *postgresConn) adapt(ctx context.Context) error {
	conn := c.Conn.Conn()
	c.mode = conn.Config().DefaultQueryExecMode
	var process uint32
	if err := conn.QueryRow(ctx, "SELECT pg_backend_pid()", pgx.QueryExecModeExec).Scan(&process); err != nil {
		return err
	}
	if process == conn.PgConn().PID() {
		_, err := conn.Exec(ctx, keepAlives)
		return err
	}
	if c.mode == pgx.QueryExecModeCacheStatement {
		c.mode = pgx.QueryExecModeCacheDescribe
	}
	return nil
}

// withMode puts the way to send a statement before its arguments, where pgx looks for it.
func withMode(mode pgx.QueryExecMode, args []driver.NamedValue) []driver.NamedValue {
	return append([]driver.NamedValue{{Value: mode}}, args...)
}

func (c *postgresConn) ExecContext(ctx context.Context, query string, args []driver.NamedValue) (driver.Result, error) {
	return c.Conn.ExecContext(ctx, query, withMode(c.mode, args))
}

func (c *postgresConn) QueryContext(ctx context.Context, query string, args []driver.NamedValue) (driver.Rows, error) {
	mode := c.mode
	// What is remembered of such a query fails once a newer replica adds a column.
	if strings.Contains(query, "SELECT *") || strings.Contains(query, "RETURNING *") || strings.Contains(query, ".*") {
		mode = pgx.QueryExecModeExec
	}
	return c.Conn.QueryContext(ctx, query, withMode(mode, args))
}

var beginQueries = map[driver.TxOptions]string{
	{}: "BEGIN",
	{Isolation: driver.IsolationLevel(sql.LevelRepeatableRead), ReadOnly: true}: "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY",
}

func (c *postgresConn) BeginTx(ctx context.Context, opts driver.TxOptions) (driver.Tx, error) {
	conn := c.Conn.Conn()
	begin, known := beginQueries[opts]
	if !known || conn.IsClosed() {
		return c.Conn.BeginTx(ctx, opts)
	}
	tx, err := conn.BeginTx(ctx, pgx.TxOptions{BeginQuery: begin + endAbandoned})
	if err != nil {
		return nil, err
	}
	return postgresTx{ctx, tx}, nil
}

type postgresTx struct {
	ctx context.Context
	tx  pgx.Tx
}

func (t postgresTx) Commit() error   { return t.tx.Commit(t.ctx) }
func (t postgresTx) Rollback() error { return t.tx.Rollback(t.ctx) }
