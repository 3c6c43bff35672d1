package store

import (
	"context"
	"time"
)

// BeginCallback records that a callback is being handled.
func (tx *Tx) BeginCallback(ctx context.Context, id string, expiresAt time.Time) error {
	return tx.exec(ctx, "INSERT INTO callback (id, expires_at) VALUES (?, ?)", id, expiresAt)
}

// EndCallback records where a callback ended. Given "", it forgets the callback.
func (s *Store) EndCallback(ctx context.Context, id, outcome string) error {
	if outcome == "" {
		return s.autocommit().exec(ctx, "DELETE FROM callback WHERE id = ?", id)
	}
	return s.autocommit().exec(ctx, "UPDATE callback SET outcome = ? WHERE id = ?", blob(s.ring.Seal(sealedCallback.at(id), outcome)), id)
}

// CallbackOutcome returns where a callback ended, or "" while it is being handled.
func (r *Reader) CallbackOutcome(ctx context.Context, id string) (string, error) {
	row, err := first[struct{ Outcome []byte }](ctx, r, "SELECT outcome FROM callback WHERE id = ? AND expires_at > ?", id, time.Now())
	if err != nil {
		return "", err
	}
	return r.ring.Open(sealedCallback.at(id), row.Outcome)
}

// SweepCallbacks forgets the callbacks whose time is up.
func (s *Store) SweepCallbacks(ctx context.Context) error {
	return s.autocommit().exec(ctx, "DELETE FROM callback WHERE expires_at < ?", time.Now())
}
