package main

import (
	"io"
	"strings"
	"testing"

	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/apptest"
)

func TestHealthFollowsTheServer(t *testing.T) {
	w := apptest.New(t, store.Options{DataDir: t.TempDir()})
	t.Chdir(t.TempDir())
	t.Setenv("GRANTD_LISTEN", strings.TrimPrefix(w.URL, "http://127.0.0.1"))
	health := func() error {
		root := rootCommand()
		root.SetArgs([]string{"health"})
		root.SetOut(io.Discard)
		return root.Execute()
	}
	w.Must(health())
	w.Stop()
	if err := health(); err == nil || !strings.Contains(err.Error(), "no server answers") {
		t.Errorf("with the server stopped: %v", err)
	}
}
