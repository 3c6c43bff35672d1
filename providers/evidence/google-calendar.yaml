sources:
  vendor:
    https://pkg.go.dev/google.golang.org/api@v0.317.0/calendar/v3: the API base and the scopes

extends: _google
with:
  SCOPES: https://www.googleapis.com/auth/calendar.readonly
  BASE_URL: https://www.googleapis.com
