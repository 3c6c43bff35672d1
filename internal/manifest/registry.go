package manifest

import (
	"context"
	"io/fs"
	"log/slog"
	"maps"
	"slices"
	"sync/atomic"
	"time"
)

// pollEvery sets how soon a change takes effect: within two polls.
const pollEvery = 400 * time.Millisecond

// Registry serves the current Catalog, and follows a folder of manifests.
type Registry struct {
	builtin []file
	dir     string
	log     *slog.Logger
	catalog atomic.Pointer[Catalog]

	// Only Watch touches these once NewRegistry has returned.
	seen     map[string]file // at the last poll
	loaded   map[string]file // in the catalog
	dirFault string
	changes  changes
	settled  bool // what is loaded is what was seen
}

// NewRegistry loads the built-in manifests and those in dir, which need not exist.
func NewRegistry(builtin fs.FS, dir string, log *slog.Logger) *Registry {
	r := &Registry{builtin: readBuiltIn(builtin), dir: dir, log: log, changes: changes{dir: dir}}
	files, err := r.changes.read()
	r.seen, r.loaded, r.dirFault = files, files, describeFault(err)
	r.publish(&Catalog{})
	return r
}

// Catalog returns the current providers. The pointer changes only when a file has.
func (r *Registry) Catalog() *Catalog { return r.catalog.Load() }

// Watch applies changes to the folder until ctx ends. Call it once.
func (r *Registry) Watch(ctx context.Context) {
	defer r.changes.listen()()
	ticker := time.NewTicker(pollEvery)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
			r.poll()
		}
	}
}

// poll takes up each file that is the same in two reads running. That passes
// over a half-written file, and the gap while an editor renames its copy.
func (r *Registry) poll() {
	if r.settled && !r.changes.possible() {
		return
	}
	now, err := r.changes.read()
	if err != nil {
		now = r.seen // a folder that cannot be read has not been emptied
	}
	settled := map[string]file{}
	for path, f := range r.loaded {
		_, isThere := now[path]
		_, wasThere := r.seen[path]
		if isThere || wasThere {
			settled[path] = f
		}
	}
	for path, f := range now {
		if before, ok := r.seen[path]; ok && before.equal(f) {
			settled[path] = f
		}
	}
	r.seen, r.settled = now, err == nil && maps.EqualFunc(settled, now, file.equal)

	if fault := describeFault(err); fault != r.dirFault || !maps.EqualFunc(settled, r.loaded, file.equal) {
		r.loaded, r.dirFault = settled, fault
		r.publish(r.Catalog())
		r.log.Info("manifests reloaded", "providers", len(r.Catalog().all), "problems", len(r.Catalog().problems))
	}
}

func (r *Registry) publish(previous *Catalog) {
	next := newLoader(r.builtin, r.loaded).load(previous)
	if r.dirFault != "" {
		next.problems = append(next.problems, Problem{r.dir, 1, "the folder " + r.dirFault})
	}
	r.catalog.Store(next)
	for _, p := range next.problems {
		if !slices.Contains(previous.problems, p) {
			r.log.Error("manifest refused", "problem", p.String())
		}
	}
}
