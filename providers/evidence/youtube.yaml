sources:
  vendor:
    https://pkg.go.dev/google.golang.org/api@v0.317.0/youtube/v3: the API base and the scopes

extends: _google
with:
  SCOPES: https://www.googleapis.com/auth/youtube.readonly
  BASE_URL: https://youtube.googleapis.com
