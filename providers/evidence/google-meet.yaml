sources:
  vendor:
    https://pkg.go.dev/google.golang.org/api@v0.317.0/meet/v2: the API base and the scopes

extends: _google
with:
  SCOPES: https://www.googleapis.com/auth/meetings.space.readonly
  BASE_URL: https://meet.googleapis.com
