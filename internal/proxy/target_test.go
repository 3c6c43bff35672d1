package proxy

import (
	"net/url"
	"testing"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/outbound"
)

func TestNoSpellingOfTheBaseHostEscapesTheBasePath(t *testing.T) {
	conn := &outbound.Client{BaseURL: &url.URL{Scheme: "https", Host: "api.example", Path: "/site/1"}, Access: manifest.Access{Hosts: []string{"api.example"}}}
	for _, host := range []string{"", "api.example", "API.Example", "api.example:443", "api.example:443:443", "api.example:", "api.example.", "api.example:0443"} {
		target, err := targetURL(conn, host, "/x", "")
		if err != nil || conn.Access.Allows(target) && target.Path != "/site/1/x" {
			t.Errorf("%q leads to %v, %v", host, target, err)
		}
	}
}
