package store

import (
	"bytes"
	"context"
	"time"
)

// sendingTerm outlasts any refresh, so only a killed server's claim reaches it.
const sendingTerm = 2 * time.Minute

// TokenSpent reports whether an imported refresh token is known to have been rotated.
func (r *Reader) TokenSpent(ctx context.Context, refreshToken string) (bool, error) {
	found, err := all[string](ctx, r, "SELECT sender FROM imported_token WHERE hash = ? AND spent", blob(Hash(refreshToken)))
	return len(found) > 0, err
}

// ClaimToken takes the right to send g's imported refresh token, which other
// grants may hold too. It gives ErrNotFound if the token is spent or being sent.
func (s *Store) ClaimToken(ctx context.Context, g *Grant) error {
	now := time.Now()
	return s.autocommit().execOne(ctx, `INSERT INTO imported_token (hash, spent, sender, sent_at) VALUES (?, FALSE, ?, ?)
		ON CONFLICT (hash) DO UPDATE SET sender = excluded.sender, sent_at = excluded.sent_at
		WHERE NOT imported_token.spent AND (imported_token.sender = excluded.sender OR imported_token.sent_at < ?)`,
		blob(g.ImportHash), g.ID, now, now.Add(-sendingTerm))
}

// NoteIfSpent is for a grant that is about to forget its import, and now holds
// refreshToken. Database version 2 kept no other record of a rotation.
func (tx *Tx) NoteIfSpent(ctx context.Context, g *Grant, refreshToken string) error {
	if len(g.ImportHash) == 0 || bytes.Equal(g.ImportHash, Hash(refreshToken)) {
		return nil
	}
	return tx.ReleaseToken(ctx, g, true)
}

// ReleaseToken ends g's claim. A token that was rotated is remembered as spent.
func (tx *Tx) ReleaseToken(ctx context.Context, g *Grant, rotated bool) error {
	if rotated {
		return tx.exec(ctx, `INSERT INTO imported_token (hash, spent, sender, sent_at) VALUES (?, TRUE, ?, ?)
			ON CONFLICT (hash) DO UPDATE SET spent = TRUE`, blob(g.ImportHash), g.ID, time.Now())
	}
	return tx.exec(ctx, "DELETE FROM imported_token WHERE hash = ? AND sender = ? AND NOT spent", blob(g.ImportHash), g.ID)
}
