package storetest

import (
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// Postgres is a throwaway server on loopback.
type Postgres struct {
	URL string

	bin, home, settings string
}

// StartPostgres makes and starts a server, with settings such as "fsync=off".
func StartPostgres(settings ...string) (*Postgres, error) {
	bin, err := postgresPrograms()
	if err != nil {
		return nil, err
	}
	address, err := FreeAddress()
	if err != nil {
		return nil, err
	}
	home, err := os.MkdirTemp("", "grantd-postgres-")
	if err != nil {
		return nil, err
	}
	_, port, _ := net.SplitHostPort(address)
	p := &Postgres{
		URL: "postgres://postgres@" + address + "/postgres?sslmode=disable", bin: bin, home: home,
		settings: "-h 127.0.0.1 -p " + port + " -k " + home + " -c " + strings.Join(append(settings, "max_connections=500"), " -c "),
	}
	if os.Geteuid() == 0 {
		err = exec.Command("chown", "nobody", home).Run()
	}
	if err == nil {
		err = p.run("initdb", "-A", "trust", "-U", "postgres", "-E", "UTF8", "--no-locale", "--no-sync")
	}
	if err == nil {
		err = p.Start()
	}
	if err != nil {
		p.Close()
		return nil, err
	}
	return p, nil
}

// Start starts the server again after Stop.
func (p *Postgres) Start() error {
	return p.run("pg_ctl", "-w", "-l", filepath.Join(p.home, "log"), "-o", p.settings, "start")
}

// Stop shuts the server down, cutting its connections.
func (p *Postgres) Stop() error { return p.run("pg_ctl", "-w", "-m", "fast", "stop") }

// Close ends the server and deletes its files.
func (p *Postgres) Close() {
	_ = p.run("pg_ctl", "-w", "-m", "immediate", "stop")
	_ = os.RemoveAll(p.home)
}

func (p *Postgres) run(program string, args ...string) error {
	line := append([]string{filepath.Join(p.bin, program), "-D", filepath.Join(p.home, "db")}, args...)
	if os.Geteuid() == 0 { // PostgreSQL refuses to run as root
		line = append([]string{"runuser", "-u", "nobody", "--"}, line...)
	}
	cmd := exec.Command(line[0], line[1:]...)
	cmd.Dir = p.home
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w: %s", program, err, out)
	}
	return nil
}

func postgresPrograms() (string, error) {
	// Debian keeps the server's programs off PATH.
	found, _ := filepath.Glob("/usr/lib/postgresql/*/bin/initdb")
	if onPath, err := exec.LookPath("initdb"); err == nil && len(found) == 0 {
		found = append(found, onPath)
	}
	if len(found) == 0 {
		return "", errors.New("initdb is not installed")
	}
	return filepath.Dir(found[len(found)-1]), nil
}

// FreeAddress returns a loopback address that nothing listens on.
func FreeAddress() (string, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return "", err
	}
	return listener.Addr().String(), listener.Close()
}
