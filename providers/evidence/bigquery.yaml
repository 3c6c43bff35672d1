sources:
  vendor:
    https://pkg.go.dev/google.golang.org/api@v0.317.0/bigquery/v2: the API base and the scopes

extends: _google
with:
  SCOPES: https://www.googleapis.com/auth/bigquery
  BASE_URL: https://bigquery.googleapis.com
