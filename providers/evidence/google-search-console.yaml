sources:
  vendor:
    https://pkg.go.dev/google.golang.org/api@v0.317.0/searchconsole/v1: the API base and the scopes

extends: _google
with:
  SCOPES: https://www.googleapis.com/auth/webmasters.readonly
  BASE_URL: https://searchconsole.googleapis.com
