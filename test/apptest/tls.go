package apptest

import (
	"net/http/httptest"
	"net/http/httputil"
	"strings"
)

// BehindTLS is an Option that puts a TLS proxy before the first replica, and
// serves it under a path prefix. A Browser then goes through the proxy.
func BehindTLS(prefix string) Option {
	return func(w *World) {
		proxy := httptest.NewTLSServer(&httputil.ReverseProxy{Transport: client.Transport, Rewrite: func(r *httputil.ProxyRequest) {
			r.Out.URL.Scheme, r.Out.URL.Host = "http", strings.TrimSuffix(strings.TrimPrefix(w.URL, "http://"), prefix)
			r.Out.Host = ""
			r.SetXForwarded()
		}})
		w.T.Cleanup(proxy.Close)
		w.Env["GRANTD_BASE_URL"], w.Env["GRANTD_TRUSTED_PROXIES"] = proxy.URL+prefix, "127.0.0.1/32"
	}
}
