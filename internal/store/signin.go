package store

import (
	"context"
	"time"
)

// maxSignIns is how many browsers one user may be signed in on.
const maxSignIns = 100

// CreateSignIn remembers a signed-in browser by its cookie's hash, and signs the oldest out if there are too many.
func (tx *Tx) CreateSignIn(ctx context.Context, hash []byte, userID string, expiresAt time.Time) error {
	if err := tx.exec(ctx, `DELETE FROM sign_in WHERE user_id = ? AND hash NOT IN (
		SELECT hash FROM sign_in WHERE user_id = ? ORDER BY expires_at DESC LIMIT ?)`, userID, userID, maxSignIns-1); err != nil {
		return err
	}
	return tx.exec(ctx, "INSERT INTO sign_in (hash, user_id, expires_at) VALUES (?, ?, ?)", blob(hash), userID, expiresAt)
}

// UserBySignIn finds who is signed in with a cookie.
func (r *Reader) UserBySignIn(ctx context.Context, hash []byte) (*User, error) {
	return first[User](ctx, r,
		"SELECT u.* FROM sign_in s JOIN user_account u ON u.id = s.user_id WHERE s.hash = ? AND s.expires_at > ?", blob(hash), time.Now())
}

// DeleteSignIn signs one browser out.
func (s *Store) DeleteSignIn(ctx context.Context, hash []byte) error {
	return s.autocommit().exec(ctx, "DELETE FROM sign_in WHERE hash = ?", blob(hash))
}

// DeleteSignIns signs a user out everywhere.
func (tx *Tx) DeleteSignIns(ctx context.Context, userID string) error {
	return tx.exec(ctx, "DELETE FROM sign_in WHERE user_id = ?", userID)
}

// Throttle counts the attempts made in a window of time.
type Throttle struct {
	Attempts  int
	ExpiresAt time.Time
}

// CountAttempt adds one to a count, which starts again once its window has passed.
func (s *Store) CountAttempt(ctx context.Context, hash []byte, window time.Duration) (*Throttle, error) {
	now := time.Now()
	return first[Throttle](ctx, s.autocommit(), `INSERT INTO throttle (hash, attempts, expires_at) VALUES (?, 1, ?)
		ON CONFLICT (hash) DO UPDATE SET
			attempts   = CASE WHEN throttle.expires_at > ? THEN throttle.attempts + 1 ELSE 1 END,
			expires_at = CASE WHEN throttle.expires_at > ? THEN throttle.expires_at ELSE excluded.expires_at END
		RETURNING attempts, expires_at`, blob(hash), now.Add(window), now, now)
}

// ForgiveAttempt takes one off a count.
func (s *Store) ForgiveAttempt(ctx context.Context, hash []byte) error {
	return s.autocommit().exec(ctx, "UPDATE throttle SET attempts = attempts - 1 WHERE hash = ? AND attempts > 0", blob(hash))
}

// SweepSignIns drops expired sign-ins, invitations, links and throttle counts.
func (s *Store) SweepSignIns(ctx context.Context) error {
	for _, table := range []string{"sign_in", "invitation", "setup_link", "reset_link", "throttle"} {
		if err := s.autocommit().exec(ctx, "DELETE FROM "+table+" WHERE expires_at < ?", time.Now()); err != nil {
			return err
		}
	}
	return nil
}
