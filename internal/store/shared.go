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

// sharer is work that waits for a shared transaction.
type sharer struct {
	grantID   string
	work      func(*Tx) error
	committed chan bool
}

// SharedTx is Tx for work on one grant, which may run twice. Under load, the
// work that is waiting commits together, at far less cost to the database. If
// that fails, each runs again by itself, so none fails for another's fault.
func (s *Store) SharedTx(ctx context.Context, grantID string, work func(*Tx) error) error {
	me := sharer{grantID, work, make(chan bool, 1)}
	select {
	case s.sharers <- me:
	case s.lanes <- struct{}{}:
		group := s.gather(me)
		err := s.Tx(ctx, func(tx *Tx) error { return tx.runAll(ctx, group) })
		<-s.lanes
		if len(group) == 1 {
			return err
		}
		for _, member := range group {
			member.committed <- err == nil
		}
	case <-time.After(sharedWait):
		me.committed <- false
	}
	if <-me.committed {
		return nil
	}
	return s.Tx(ctx, work)
}

// gather takes those who are waiting now, and waits for nobody.
func (s *Store) gather(leader sharer) []sharer {
	group := []sharer{leader}
	for len(group) < maxSharers {
		select {
		case next := <-s.sharers:
			group = append(group, next)
		default:
			return group
		}
	}
	return group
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
