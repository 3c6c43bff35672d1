package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/grantd/grantd/test/rig"
	"github.com/grantd/grantd/test/storetest"
)

// nginxConfig relays with keep-alive and one added header. It logs nothing, and
// buffers small replies but not the download, which is its faster way for each.
const nginxConfig = `daemon off; worker_processes auto; pid nginx.pid; error_log stderr;
events {}
http {
  access_log off; keepalive_requests 100000000;
  client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .; uwsgi_temp_path .; scgi_temp_path .;
  upstream provider { server %s; keepalive 64; keepalive_requests 100000000; }
  server {
    listen %s reuseport;
    location = /readyz { return 200; }
    proxy_http_version 1.1; proxy_set_header Connection ""; proxy_set_header Authorization "Bearer %s";
    location / { proxy_pass http://provider; }
    location = ` + downloadPath + ` { proxy_pass http://provider; proxy_buffering off; proxy_buffer_size 64k; proxy_buffers 8 64k; }
  }
}`

func startNginx(ctx context.Context, dir, upstream string) (*rig.Process, error) {
	binary, err := exec.LookPath("nginx")
	if err != nil {
		binary = "/usr/sbin/nginx"
	}
	address, err := storetest.FreeAddress()
	if err != nil {
		return nil, err
	}
	if dir, err = os.MkdirTemp(dir, "nginx-"); err != nil {
		return nil, err
	}
	config := filepath.Join(dir, "nginx.conf")
	if err := os.WriteFile(config, fmt.Appendf(nil, nginxConfig, upstream, address, newToken(accessTokenSize)), 0o600); err != nil {
		return nil, err
	}
	return rig.StartAt(context.WithoutCancel(ctx), address, dir, "nginx", nil, binary, "-p", dir, "-c", config, "-e", "stderr")
}
