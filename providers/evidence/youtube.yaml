sources:
  vendor:
    https://pkg.go.dev/google.golang.org/api@v0.317.0/youtube/v3: the API base and the scopes
unsettled: Whether a service account can reach a channel.

extends: _google
with:
  SCOPES: https://www.googleapis.com/auth/youtube.readonly
  BASE_URL: https://youtube.googleapis.com
