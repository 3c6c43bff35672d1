package storetest

import (
	"fmt"
	"net"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/grantd/grantd/internal/store"
)

// BehindPgBouncer describes a new PostgreSQL schema that is reached through a
// PgBouncer in transaction mode, with a small pool.
func BehindPgBouncer(t testing.TB) store.Options {
	t.Helper()
	program, err := exec.LookPath("pgbouncer")
	if err != nil {
		if program, err = exec.LookPath("/usr/sbin/pgbouncer"); err != nil {
			Skip(t, "pgbouncer is not installed")
		}
	}
	o := PostgreSQL(t)
	server, err := pgx.ParseConfig(o.DatabaseURL)
	check(t, err)
	address, err := FreeAddress()
	check(t, err)
	_, port, _ := net.SplitHostPort(address)
	target := fmt.Sprintf("host=%s port=%d dbname=%s user=%s connect_query='SET search_path = %s'",
		server.Host, server.Port, server.Database, server.User, server.RuntimeParams["search_path"])
	if server.Password != "" {
		target += " password=" + server.Password
	}
	settings := filepath.Join(t.TempDir(), "pgbouncer.ini")
	check(t, os.WriteFile(settings, []byte("[databases]\ngrantd = "+target+"\n[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = "+port+
		"\nunix_socket_dir =\nauth_type = any\npool_mode = transaction\ndefault_pool_size = 2\nserver_round_robin = 1\n"), 0o600))
	cmd := exec.Command(program, settings)
	if os.Geteuid() == 0 { // it refuses to run as root
		cmd = exec.Command(program, "-u", "nobody", settings)
	}
	check(t, cmd.Start())
	t.Cleanup(func() { _, _ = cmd.Process.Kill(), cmd.Wait() })
	for deadline := time.Now().Add(30 * time.Second); ; time.Sleep(20 * time.Millisecond) {
		conn, err := net.Dial("tcp", address)
		if err == nil {
			check(t, conn.Close())
			break
		} else if time.Now().After(deadline) {
			t.Fatalf("pgbouncer did not start: %v", err)
		}
	}
	o.DatabaseURL = (&url.URL{Scheme: "postgres", User: url.User(server.User), Host: address, Path: "grantd", RawQuery: "sslmode=disable"}).String()
	return o
}
