package client_test

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/grantd/grantd/client"
)

func TestAReplacedKeyFileIsReadAgain(t *testing.T) {
	file, key := filepath.Join(t.TempDir(), "token"), os.Getenv("GRANTD_KEY")
	t.Setenv("GRANTD_KEY", "")
	t.Setenv("GRANTD_KEY_FILE", file)
	write := func(text string) {
		if err := os.WriteFile(file, []byte(text+"\n"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	write("an.old.jwt")
	c := must(client.FromEnv())
	if _, err := c.Get(t.Context(), "nothing", client.Need{}); !errors.Is(err, client.ErrUnauthorized) {
		t.Fatalf("with the old key: %v", err)
	}
	write(key)
	if _, err := c.Get(t.Context(), "nothing", client.Need{}); !errors.Is(err, client.ErrNotConnected) {
		t.Fatalf("with the new key: %v", err)
	}
}
