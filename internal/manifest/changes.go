package manifest

import (
	"io/fs"
	"os"
	"sync/atomic"
	"time"

	"github.com/fsnotify/fsnotify"
)

const (
	// statsPerPoll keeps a poll's cost the same however many manifests there are.
	statsPerPoll = 50
	// timestampStep is the coarsest that file systems keep. A file that is younger
	// may change again without its time showing it.
	timestampStep = 2 * time.Second
)

// changes tells, without reading a folder, whether it may have changed.
//
// File events say so at once, but miss folders made later, symlinks' targets,
// network mounts and Docker Desktop's bind mounts. So each poll also looks at
// the times of the folder, and of some of its files in turn.
type changes struct {
	dir     string
	watcher *fsnotify.Watcher // nil where the system gives none
	dirty   atomic.Bool

	folder stamp
	files  []stamp
	next   int
}

// stamp is what a path looked like when it was last read.
type stamp struct {
	path string
	info fs.FileInfo // nil if it was not there
}

func stampOf(path string) stamp {
	info, _ := os.Stat(path) // reading it reports the fault
	return stamp{path, info}
}

func (s stamp) stale() bool {
	now := stampOf(s.path).info
	if s.info == nil || now == nil {
		return (s.info == nil) != (now == nil)
	}
	return !os.SameFile(s.info, now) || !s.info.ModTime().Equal(now.ModTime()) || s.info.Size() != now.Size() || s.info.Mode() != now.Mode()
}

// listen adds file events to the polls, until stop.
func (c *changes) listen() (stop func()) {
	watcher, err := fsnotify.NewWatcher()
	if err != nil {
		return func() {}
	}
	c.watcher = watcher
	c.dirty.Store(true)
	go func() {
		for open := true; open; c.dirty.Store(true) {
			select {
			case _, open = <-watcher.Events:
			case _, open = <-watcher.Errors: // events were lost
			}
		}
	}()
	return func() { _ = watcher.Close() }
}

// possible reports whether the folder needs reading.
func (c *changes) possible() bool {
	if c.dirty.Load() || c.folder.stale() {
		return true
	}
	for range min(statsPerPoll, len(c.files)) {
		if c.next = (c.next + 1) % len(c.files); c.files[c.next].stale() {
			return true
		}
	}
	return false
}

// read reads the folder, and remembers what it looked like.
func (c *changes) read() (map[string]file, error) {
	c.dirty.Store(false)
	if c.watcher != nil { // anew, since it may be another folder by now; the polls cover a failure
		_, _ = c.watcher.Remove(c.dir), c.watcher.Add(c.dir)
	}
	began := time.Now()
	files, err := readFolder(c.dir)
	take := func(path string) stamp {
		s := stampOf(path)
		if s.info != nil && s.info.ModTime().Sub(began).Abs() < timestampStep+time.Since(began) {
			c.dirty.Store(true)
		}
		return s
	}
	c.folder, c.files = take(c.dir), c.files[:0]
	for path, f := range files {
		s := take(path)
		if c.files = append(c.files, s); f.fault != "" && s.info != nil && s.info.Mode().IsRegular() {
			c.dirty.Store(true) // the fault may pass without a trace in the file's time
		}
	}
	return files, err
}
