package jobs

import (
	"slices"
	"time"

	"github.com/grantd/grantd/internal/store"
)

// backlog is one provider's background refreshes on this replica. It decides
// which may start; the scheduler does the work.
//
// A 429 keeps one of its org's workers idle for a while, so an org slows down as
// much as it is refused. Each refused org also keeps one of the provider's
// workers idle, so a limit on the whole app slows every org, and one org's does not.
type backlog struct {
	more    []string // the provider's methods, as rows spell them, that may have due grants left to claim
	waiting []claim
	running map[string]string      // grant id to org id
	refused map[string][]time.Time // by org id, when each idle worker may go on
}

// claim is a due grant that other replicas leave alone until a time.
type claim struct {
	store.GrantVersion
	until time.Time
}

func newBacklog() *backlog {
	return &backlog{running: map[string]string{}, refused: map[string][]time.Time{}}
}

// expire forgets the pauses and the claims that have run out.
func (b *backlog) expire(now time.Time) {
	b.waiting = slices.DeleteFunc(b.waiting, func(c claim) bool { return now.After(c.until) })
	for org, pauses := range b.refused {
		if b.refused[org] = slices.DeleteFunc(pauses, now.After); len(b.refused[org]) == 0 {
			delete(b.refused, org)
		}
	}
}

func (b *backlog) hasFreeWorker() bool { return len(b.running)+len(b.refused) < providerWorkers }

// pausedOrgs lists the refused orgs that have no worker left.
func (b *backlog) pausedOrgs() (orgs []string) {
	for org, pauses := range b.refused {
		busy := len(pauses)
		for _, of := range b.running {
			if of == org {
				busy++
			}
		}
		if busy >= providerWorkers {
			orgs = append(orgs, org)
		}
	}
	return orgs
}

func (b *backlog) add(claimed []store.GrantVersion, until time.Time) {
	for _, v := range claimed {
		b.waiting = append(b.waiting, claim{v, until})
	}
}

// start gives a free worker the first waiting grant whose org is not paused. One
// that was claimed again while its refresh is under way waits for that to end.
func (b *backlog) start() (store.GrantVersion, bool) {
	paused := b.pausedOrgs()
	i := slices.IndexFunc(b.waiting, func(c claim) bool { return !slices.Contains(paused, c.OrgID) && b.running[c.GrantID] == "" })
	if i < 0 {
		return store.GrantVersion{}, false
	}
	v := b.waiting[i].GrantVersion
	b.waiting, b.running[v.GrantID] = slices.Delete(b.waiting, i, i+1), v.OrgID
	return v, true
}

// finish frees a refresh's worker, or after a 429 keeps it idle until a time.
func (b *backlog) finish(v store.GrantVersion, idleUntil time.Time) {
	if delete(b.running, v.GrantID); !idleUntil.IsZero() {
		b.refused[v.OrgID] = append(b.refused[v.OrgID], idleUntil)
	}
}

func (b *backlog) empty() bool { return len(b.more)+len(b.waiting)+len(b.running)+len(b.refused) == 0 }
