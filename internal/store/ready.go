package store

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"sync"
	"time"
)

const (
	// The probe is open to anyone, so it writes at most once in this time.
	writeProbeInterval = time.Second
	// A refresh writes a few pages, so the probe asks for room for more than that.
	probeRowBytes  = 32 << 10
	probeFileBytes = 1 << 20
)

// writeProbe remembers the last try at a write.
type writeProbe struct {
	dataDir string // empty on PostgreSQL

	mu  sync.Mutex
	at  time.Time
	err error
}

// Ready checks that the database answers and takes writes. One that is full or
// read-only still answers, but would lose every token that a provider rotates.
func (s *Store) Ready(ctx context.Context) error {
	if err := s.Ping(ctx); err != nil {
		return err
	}
	s.probe.mu.Lock()
	defer s.probe.mu.Unlock()
	if time.Since(s.probe.at) >= writeProbeInterval && ctx.Err() == nil {
		s.probe.err = errors.Join(s.tryWrite(ctx), hasRoom(s.probe.dataDir))
		s.probe.at = time.Now()
	}
	return s.probe.err
}

func (s *Store) tryWrite(ctx context.Context) error {
	return s.Tx(ctx, func(tx *Tx) error {
		id := NewID()
		if err := tx.exec(ctx, "INSERT INTO replica (id, key_ids, seen_at) VALUES (?, ?, ?)", id, strings.Repeat(" ", probeRowBytes), time.Now()); err != nil {
			return err
		}
		return tx.exec(ctx, "DELETE FROM replica WHERE id = ?", id)
	})
}

// hasRoom tries a new file, since SQLite goes on for a while in space that it already has.
func hasRoom(dir string) error {
	if dir == "" {
		return nil
	}
	file, err := os.CreateTemp(dir, ".room-*")
	if err == nil {
		_, err = file.Write(make([]byte, probeFileBytes))
		err = errors.Join(err, file.Close(), os.Remove(file.Name()))
	}
	if err != nil {
		return fmt.Errorf("GRANTD_DATA_DIR takes no more data: %w", err)
	}
	return nil
}
