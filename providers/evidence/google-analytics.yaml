sources:
  vendor:
    https://pkg.go.dev/google.golang.org/api@v0.317.0/analyticsdata/v1beta: the API base and the scopes
    https://pkg.go.dev/google.golang.org/api@v0.317.0/analyticsadmin/v1beta: the Admin API's host

extends: _google
with:
  SCOPES: https://www.googleapis.com/auth/analytics.readonly
  BASE_URL: https://analyticsdata.googleapis.com
