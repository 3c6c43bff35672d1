package store

import (
	"context"
	"time"
)

// PutResetLink adds a link to a user's account, in place of any other.
func (tx *Tx) PutResetLink(ctx context.Context, userID string, hash []byte, madeByID string, expiresAt time.Time) error {
	return tx.exec(ctx, `INSERT INTO reset_link (user_id, hash, made_by_id, expires_at) VALUES (?, ?, ?, ?)
		ON CONFLICT (user_id) DO UPDATE SET hash = excluded.hash, made_by_id = excluded.made_by_id, expires_at = excluded.expires_at`,
		userID, blob(hash), madeByID, expiresAt)
}

// UserByResetLink finds whose account a link opens, while its maker is still an operator.
func (r *Reader) UserByResetLink(ctx context.Context, hash []byte) (*User, error) {
	return first[User](ctx, r, `SELECT u.* FROM reset_link l JOIN user_account u ON u.id = l.user_id JOIN user_account maker ON maker.id = l.made_by_id
		WHERE l.hash = ? AND l.expires_at > ? AND maker.operator`, blob(hash), time.Now())
}

// DeleteResetLink ends the link to a user's account, if there is one.
func (tx *Tx) DeleteResetLink(ctx context.Context, userID string) error {
	return tx.exec(ctx, "DELETE FROM reset_link WHERE user_id = ?", userID)
}
