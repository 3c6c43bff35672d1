package store

import (
	"context"
	"database/sql"
	"fmt"
	"time"

	"github.com/riverqueue/river/riverdriver"
)

// QueueVersion starts the names of the queues that a replica of the first
// release must not work, since it would misread newer rows.
const QueueVersion = "v2_"

// JobDriver is River's driver for this database.
func (s *Store) JobDriver() riverdriver.Driver[*sql.Tx] { return s.jobs }

// NoteEngine records which engine is pushed to, if any, and reports whether it is a new one.
func (tx *Tx) NoteEngine(ctx context.Context, url string) (bool, error) {
	id := fmt.Sprintf("engine:%x", Hash(url))
	if err := tx.exec(ctx, "DELETE FROM installation WHERE id LIKE 'engine:%' AND id <> ?", id); err != nil {
		return false, err
	}
	added, err := all[string](ctx, &tx.Reader, "INSERT INTO installation (id) VALUES (?) ON CONFLICT DO NOTHING RETURNING id", id)
	return len(added) > 0 && url != "", err
}

// WaitingQueues lists the queues that have a job ready to run. It hops from
// queue to queue along River's index, so a long queue costs no more than a short one.
func (r *Reader) WaitingQueues(ctx context.Context) ([]string, error) {
	return all[string](ctx, r, `WITH RECURSIVE busy (queue) AS (
			SELECT min(queue) FROM river_job WHERE state = 'available'
			UNION ALL
			SELECT (SELECT min(queue) FROM river_job WHERE state = 'available' AND queue > busy.queue) FROM busy WHERE queue IS NOT NULL)
		SELECT queue FROM busy WHERE (SELECT 1 FROM river_job WHERE state = 'available' AND queue = busy.queue AND `+
		r.dialect("scheduled_at <= now()", "unixepoch(scheduled_at, 'subsec') <= unixepoch('subsec')")+" LIMIT 1) = 1")
}

// RunningQueues lists the queues that have a job under way on any replica.
func (r *Reader) RunningQueues(ctx context.Context) ([]string, error) {
	return all[string](ctx, r, "SELECT DISTINCT queue FROM river_job WHERE state = 'running'")
}

// QueueLoad is the work that a queue has not finished.
type QueueLoad struct {
	Queue  string
	Jobs   int64
	Oldest float64 // when the oldest was enqueued, in Unix seconds
}

// Age is how long the oldest job has waited.
func (q QueueLoad) Age() time.Duration {
	if q.Jobs == 0 {
		return 0
	}
	return max(0, time.Since(time.UnixMilli(int64(q.Oldest*1000))))
}

// QueueLoads sums up the jobs that are waiting, running or to be retried, by
// their queue's name without its version. The grants that are due count as the queue "refresh".
func (r *Reader) QueueLoads(ctx context.Context) ([]QueueLoad, error) {
	oldest := func(column string) string {
		return r.dialect("extract(epoch FROM min("+column+"))::float8", "min(unixepoch("+column+", 'subsec'))")
	}
	return all[QueueLoad](ctx, r, "SELECT CASE WHEN substr(queue, 1, 3) = '"+QueueVersion+"' THEN substr(queue, 4) ELSE queue END AS queue, count(*) AS jobs, "+oldest("created_at")+` AS oldest
		FROM river_job WHERE state IN ('available', 'running', 'scheduled', 'retryable') GROUP BY 1
		UNION ALL
		SELECT 'refresh', count(*), COALESCE(`+oldest("refresh_at")+", 0) FROM oauth_grant WHERE "+isDue, time.Now())
}
