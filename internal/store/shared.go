package store

import (
	"context"
	"slices"
	"strings"
	"time"
)

const (
	sharedLanes = 2
	maxSharers  = 64
	// sharedWait is how long one stuck transaction or row may hold up the others.
	sharedWait = 250 * time.Millisecond
)

// sharing lets work that is waiting go to the database together, at far less cost.
type sharing[Work any] struct {
	lanes   chan struct{} // holds one for each group under way
	waiting chan Work
}

func newSharing[Work any](lanes int) sharing[Work] {
	return sharing[Work]{make(chan struct{}, lanes), make(chan Work)}
}

// join returns the group that the caller must run, and then leave. It is empty
// if another's group has taken the work. A group waits for nobody.
func (s sharing[Work]) join(work Work) (group []Work, leave func()) {
	select {
	case s.waiting <- work:
		return nil, nil
	case <-time.After(sharedWait):
		return []Work{work}, func() {}
	case s.lanes <- struct{}{}:
	}
	group, leave = []Work{work}, func() { <-s.lanes }
	for len(group) < maxSharers {
		select {
		case next := <-s.waiting:
			group = append(group, next)
		default:
			return group, leave
		}
	}
	return group, leave
}

// sharer is work that waits for a shared transaction.
type sharer struct {
	grantID   string
	work      func(*Tx) error
	committed chan bool
}

// SharedTx is Tx for work on one grant, which may run twice. Under load, the
// work that is waiting commits together. If that fails, each runs again by
// itself, so none fails for another's fault.
func (s *Store) SharedTx(ctx context.Context, grantID string, work func(*Tx) error) error {
	me := sharer{grantID, work, make(chan bool, 1)}
	if group, leave := s.sharers.join(me); group != nil {
		err := s.Tx(ctx, func(tx *Tx) error { return tx.runAll(ctx, group) })
		if leave(); len(group) == 1 {
			return err
		}
		for _, member := range group {
			member.committed <- err == nil
		}
	}
	if <-me.committed {
		return nil
	}
	return s.Tx(ctx, work)
}

func (tx *Tx) runAll(ctx context.Context, group []sharer) error {
	if tx.postgres && len(group) > 1 {
		if err := tx.exec(ctx, "SET LOCAL lock_timeout = '"+sharedWait.String()+"'"); err != nil {
			return err
		}
	}
	// Reseal also locks rows in this order, so the two cannot deadlock.
	slices.SortFunc(group, func(a, b sharer) int { return strings.Compare(a.grantID, b.grantID) })
	tx.shared = true
	for _, member := range group {
		if err := member.work(tx); err != nil {
			return err
		}
	}
	if err := tx.addEvents(ctx, "", tx.events...); err != nil {
		return err
	}
	return tx.addChanges(ctx, tx.changes...)
}
