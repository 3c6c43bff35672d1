package manifest

import (
	"fmt"
	"os"
	"testing"
	"time"
)

func TestAQuietFolderIsNotReadButNoEditIsMissed(t *testing.T) {
	dir, old := t.TempDir(), time.Now().Add(-time.Hour)
	writeAt := func(id, name string, at time.Time) {
		must(t, os.Chtimes(write(t, dir, id+".yaml", minimal+"name: "+name), at, at))
	}
	for i := range 2 * statsPerPoll {
		writeAt(fmt.Sprint("p", i), "One", old)
	}
	must(t, os.Chtimes(dir, old, old))
	r := newRegistry(dir)
	settle(r)

	writeAt("p7", "Two", old) // only reading it would show this
	settle(r)
	same(t, "One", get(t, settle(r), "p7").Name)

	writeAt("p7", "Two", old.Add(time.Minute)) // as on a mount that gives no events
	settle(r)
	same(t, "Two", get(t, settle(r), "p7").Name)

	defer r.changes.listen()()
	if r.changes.watcher == nil {
		return // the system has no watch to spare
	}
	settle(r)
	writeAt("p8", "Two", old)
	for deadline := time.Now().Add(30 * time.Second); get(t, settle(r), "p8").Name != "Two"; time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("an edit that kept the file's size and time was missed")
		}
	}
}
