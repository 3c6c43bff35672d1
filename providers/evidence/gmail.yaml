sources:
  vendor:
    https://pkg.go.dev/google.golang.org/api@v0.317.0/gmail/v1: the API base and the scopes

extends: _google
with:
  SCOPES: https://www.googleapis.com/auth/gmail.readonly
  BASE_URL: https://gmail.googleapis.com
