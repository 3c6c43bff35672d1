package store

import (
	"bytes"
	"context"
	"crypto/sha256"
	"database/sql"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
)

const moveBatchBytes = 1 << 20

// querier is a database or a transaction.
type querier interface {
	QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error)
}

// movedColumn is a column of the source, with its type in the target.
type movedColumn struct {
	name, pgType string
	bits         int    // the length of a bit string
	sequence     string // what numbers its new rows, if anything does
}

// digest sums up a table's rows, whatever their order.
type digest struct {
	rows int64
	sum  uint64
}

// moveTable copies a table's rows, and checks that the target gives the same ones back.
func moveTable(ctx context.Context, source *sql.DB, target *sql.Tx, table string, progress MoveProgress) (int64, error) {
	columns, err := movedColumns(ctx, source, target, table)
	if err != nil {
		return 0, err
	}
	total, err := column[int64](ctx, source, "SELECT count(*) FROM "+quote(table))
	if err != nil {
		return 0, err
	}
	names := selectList(columns, "%s")
	insert := fmt.Sprintf("INSERT INTO %s (%s) OVERRIDING SYSTEM VALUE SELECT %[2]s FROM json_populate_recordset(NULL::%[1]s, $1)", quote(table), names)
	var batch []byte
	var done int64
	written, err := readRows(ctx, source, "SELECT "+selectList(columns, "json(%s)")+" FROM "+quote(table), columns, func(row []byte) error {
		batch, done = append(append(batch, ','), row...), done+1
		if len(batch) < moveBatchBytes && done < total[0] {
			return nil
		}
		if _, err := target.ExecContext(ctx, insert, "["+string(batch[1:])+"]"); err != nil {
			return err
		}
		batch = batch[:0]
		progress(table, done, total[0])
		return nil
	})
	if err != nil {
		return 0, err
	}
	found, err := readRows(ctx, target, "SELECT "+selectList(columns, "to_json(%s)::text")+" FROM "+quote(table), columns, func([]byte) error { return nil })
	if err != nil {
		return 0, err
	} else if found != written {
		return 0, fmt.Errorf("the %d rows that the target gives back are not the %d that it was given", found.rows, written.rows)
	}
	for _, c := range columns {
		if c.sequence != "" {
			if _, err := target.ExecContext(ctx, fmt.Sprintf("SELECT setval($1::text, max(%s)) FROM %s", quote(c.name), quote(table)), c.sequence); err != nil {
				return 0, err
			}
		}
	}
	if written.rows > 0 {
		_, err = target.ExecContext(ctx, "ANALYZE "+quote(table))
	}
	return written.rows, err
}

func movedColumns(ctx context.Context, source *sql.DB, target *sql.Tx, table string) ([]movedColumn, error) {
	names, err := column[string](ctx, source, "SELECT name FROM pragma_table_info(?)", table)
	if err != nil {
		return nil, err
	}
	columns := make([]movedColumn, len(names))
	for i, name := range names {
		c := &columns[i]
		err := target.QueryRowContext(ctx, `SELECT column_name, udt_name, COALESCE(character_maximum_length, 0),
				COALESCE(pg_get_serial_sequence(quote_ident(table_name), column_name), '')
			FROM information_schema.columns WHERE table_schema = current_schema() AND table_name = $1 AND column_name = $2`,
			table, name).Scan(&c.name, &c.pgType, &c.bits, &c.sequence)
		if errors.Is(err, sql.ErrNoRows) {
			return nil, fmt.Errorf("its column %s is not grantd's, and has no place in the target", name)
		} else if err != nil {
			return nil, err
		}
	}
	return columns, nil
}

// isJSON reports whether SQLite keeps the column as JSON. An array's type starts with _.
func (c movedColumn) isJSON() bool { return strings.HasPrefix(c.pgType, "json") || c.pgType[0] == '_' }

// selectList names the columns, with a format around those that are JSON.
func selectList(columns []movedColumn, jsonFormat string) string {
	names := make([]string, len(columns))
	for i, c := range columns {
		if names[i] = quote(c.name); c.isJSON() {
			names[i] = fmt.Sprintf(jsonFormat, names[i])
		}
	}
	return strings.Join(names, ", ")
}

// readRows gives each row of either database as the same JSON object, which PostgreSQL can take in.
func readRows(ctx context.Context, db querier, query string, columns []movedColumn, each func(row []byte) error) (d digest, err error) {
	rows, err := db.QueryContext(ctx, query)
	if err != nil {
		return d, err
	}
	defer rows.Close()
	values, places, object := make([]any, len(columns)), make([]any, len(columns)), map[string]any{}
	for i := range values {
		places[i] = &values[i]
	}
	for rows.Next() {
		if err := rows.Scan(places...); err != nil {
			return d, err
		}
		for i, c := range columns {
			if object[c.name], err = c.portable(values[i]); err != nil {
				return d, fmt.Errorf("column %s: %w", c.name, err)
			}
		}
		row, err := json.Marshal(object)
		if err == nil {
			err = each(row)
		}
		if err != nil {
			return d, err
		}
		hash := sha256.Sum256(row)
		d.rows, d.sum = d.rows+1, d.sum+binary.BigEndian.Uint64(hash[:])
	}
	return d, rows.Err()
}

// portable is a value as either driver scans it, in the one form that its PostgreSQL type reads.
func (c movedColumn) portable(scanned any) (any, error) {
	switch value := scanned.(type) {
	case time.Time:
		return value.UTC().Truncate(time.Microsecond), nil // PostgreSQL keeps no more
	case int64:
		switch c.pgType {
		case "bool":
			return value != 0, nil
		case "bit":
			return fmt.Sprintf("%0*b", c.bits, value), nil
		}
	case string:
		return c.portable([]byte(value))
	case []byte:
		switch {
		case c.pgType == "bytea":
			return fmt.Sprintf(`\x%x`, value), nil
		case c.isJSON():
			var decoded any // so that its keys are written in one order
			decoder := json.NewDecoder(bytes.NewReader(value))
			decoder.UseNumber()
			err := decoder.Decode(&decoded)
			return decoded, err
		}
		return storable(string(value)), nil
	}
	return scanned, nil
}

// column returns the one column that a query yields.
func column[T any](ctx context.Context, db querier, query string, args ...any) (values []T, err error) {
	rows, err := db.QueryContext(ctx, query, args...)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	for rows.Next() {
		var value T
		if err := rows.Scan(&value); err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, rows.Err()
}

func quote(name string) string { return pgx.Identifier{name}.Sanitize() }
