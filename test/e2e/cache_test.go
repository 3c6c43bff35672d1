package e2e

import (
	"net"
	"net/url"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/storetest"
)

func TestARefreshDropsItsOwnEntryAndNoOther(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		other := w.Start()
		w.Import("acme", "busy")
		w.Import("acme", "quiet")
		warm(w, other, "busy")
		warm(w, other, "quiet")
		// Behind the feed's back, so that only a cached reply still says "steps".
		w.Exec("UPDATE oauth_grant SET connected_by = 'from the database' WHERE credential_name = 'quiet'")
		fresh := w.Refresh("busy").Want(200).Get("access_token").Str
		wantEqual(t, "the token here", w.Token("busy"), fresh)
		w.Eventually("the other replica has it", func() bool { return other.Token("busy") == fresh })
		wantEqual(t, "the other entry", other.Fetch("quiet").Get("connected_by").Str, "steps")
	})
}

func TestNoFetchThatStartsAfterADisconnectGetsAToken(t *testing.T) {
	apptest.Each(t, func(_ *testing.T, w *apptest.World) {
		var done atomic.Bool
		var fetchers sync.WaitGroup
		for range 4 {
			fetchers.Go(func() {
				for !done.Load() {
					w.Fetch("acme_token")
				}
			})
		}
		defer fetchers.Wait()
		defer done.Store(true)
		for range 15 {
			w.Import("acme", "acme_token")
			w.Disconnect("acme_token")
			w.Fetch("acme_token").WantProblem(404, "not_connected")
		}
	})
}

// link carries a replica's connections to PostgreSQL. While its gate is locked
// it passes nothing on and closes nothing, as a pulled cable does.
type link struct{ gate sync.RWMutex }

func (l *link) to(t *testing.T, databaseURL string) string {
	u, _ := url.Parse(databaseURL)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = listener.Close() })
	go func(server string) {
		for {
			near, err := listener.Accept()
			if err != nil {
				return
			}
			if far, err := net.Dial("tcp", server); err == nil {
				go l.carry(near, far)
				go l.carry(far, near)
			}
		}
	}(u.Host)
	u.Host = listener.Addr().String()
	return u.String()
}

func (l *link) carry(from, to net.Conn) {
	defer to.Close()
	for buffer := make([]byte, 32<<10); ; {
		n, err := from.Read(buffer)
		l.gate.RLock()
		_, _ = to.Write(buffer[:n])
		l.gate.RUnlock()
		if err != nil {
			return
		}
	}
}

func TestAReplicaWhoseLinkIsSilentlyCutStopsAnsweringFromItsCache(t *testing.T) {
	t.Parallel()
	w, cable := apptest.New(t, storetest.PostgreSQL(t)), &link{}
	w.Import("acme", "acme_token")
	w.Env["GRANTD_DATABASE_URL"] = cable.to(t, w.Database.DatabaseURL)
	cutOff := w.Start()
	warm(w, cutOff, "acme_token")

	cable.gate.Lock()
	time.AfterFunc(3*time.Second, cable.gate.Unlock)
	w.Disconnect("acme_token")
	time.Sleep(time.Second)
	cutOff.Fetch("acme_token").WantProblem(404, "not_connected") // it waited for the database
}

// SQLite has no link to cut, but its feed can fail all the same.
func TestAReplicaThatCannotFollowChangesStopsAnsweringFromItsCache(t *testing.T) {
	apptest.Each(t, func(_ *testing.T, w *apptest.World) {
		w.Import("acme", "acme_token")
		warm(w, w.Replica, "acme_token")
		w.Exec("ALTER TABLE cache_change RENAME TO away")
		w.Exec("UPDATE oauth_grant SET revoked_at = $1", time.Now().UTC())
		time.Sleep(time.Second)
		w.Fetch("acme_token").WantProblem(404, "not_connected")
		w.Exec("ALTER TABLE away RENAME TO cache_change")
		w.Eventually("the feed is back", w.App.Store.Feed.Current)
		w.Fetch("acme_token").WantProblem(404, "not_connected")
	})
}
