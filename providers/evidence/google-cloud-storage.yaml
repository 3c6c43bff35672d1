sources:
  vendor:
    https://pkg.go.dev/google.golang.org/api@v0.317.0/storage/v1: the API base and the scopes

extends: _google
with:
  SCOPES: https://www.googleapis.com/auth/devstorage.read_only
  BASE_URL: https://storage.googleapis.com
