package google

import (
	"context"
	"strings"
	"sync"
	"time"

	"github.com/grantd/grantd/internal/problem"
)

// longestQueue leaves an action that has waited the time to do its work.
const longestQueue = time.Minute

// tabLocks has a channel for each tab whose rows are being changed, which is
// closed when that is done. Google has no conditional write, so an action that
// reads row numbers and then uses them must keep the others out in between.
var tabLocks sync.Map

// lock waits until no other action of this process is changing the tab's rows.
// It is the org's own, or anyone who knew a file's id could hold up its owner.
func (t tab) lock(ctx context.Context) (unlock func(), err error) {
	ctx, cancel := context.WithTimeout(ctx, longestQueue)
	defer cancel()
	key, done := t.conn.Grant.OrganizationID+"/"+t.spreadsheetID+"!"+strings.ToLower(t.title), make(chan struct{})
	for {
		holder, taken := tabLocks.LoadOrStore(key, done)
		if !taken {
			return func() { tabLocks.Delete(key); close(done) }, nil
		}
		select {
		case <-holder.(chan struct{}):
		case <-ctx.Done():
			return nil, &problem.Error{Code: problem.RateLimited, RetryAfter: quotaWindow,
				Detail: "Too many steps are changing this tab at once, and nothing was changed. Try again shortly, or send many rows in one call."}
		}
	}
}
