package store

import (
	"context"
	"time"
)

// SetupFailure is the last failure to connect a provider that its operator can mend.
type SetupFailure struct {
	Provider, Method       string
	Client                 string // set if it was the OAuth app that was refused
	Code, Detail, NextStep string
	FailedAt               time.Time
}

// PutSetupFailure records a failure, in place of the provider's last.
func (s *Store) PutSetupFailure(ctx context.Context, f SetupFailure) error {
	return s.autocommit().exec(ctx, `INSERT INTO setup_failure (provider, method, client, code, detail, next_step, failed_at) VALUES (?, ?, ?, ?, ?, ?, ?)
		ON CONFLICT (provider) DO UPDATE SET method = excluded.method, client = excluded.client, code = excluded.code,
			detail = excluded.detail, next_step = excluded.next_step, failed_at = excluded.failed_at`,
		f.Provider, f.Method, f.Client, storable(f.Code), storable(f.Detail), storable(f.NextStep), f.FailedAt)
}

// ClearSetupFailure forgets the failure of a method that has now worked. A refusal of
// the OAuth app is forgotten only if its client is given.
func (s *Store) ClearSetupFailure(ctx context.Context, provider, method, client string) error {
	return s.autocommit().exec(ctx, "DELETE FROM setup_failure WHERE provider = ? AND method = ? AND client IN ('', ?)", provider, method, client)
}

// ClearAppFailures forgets the refusals of an OAuth app that has been replaced.
func (tx *Tx) ClearAppFailures(ctx context.Context, client string) error {
	return tx.exec(ctx, "DELETE FROM setup_failure WHERE client = ?", client)
}

// SetupFailures returns each provider's failure, by its id.
func (r *Reader) SetupFailures(ctx context.Context) (map[string]*SetupFailure, error) {
	rows, err := all[SetupFailure](ctx, r, "SELECT * FROM setup_failure")
	failures := make(map[string]*SetupFailure, len(rows))
	for _, row := range rows {
		failures[row.Provider] = &row
	}
	return failures, err
}
