sources:
  vendor:
    https://pkg.go.dev/google.golang.org/api@v0.317.0/chat/v1: the API base and the scopes

extends: _google
with:
  SCOPES: https://www.googleapis.com/auth/chat.spaces.readonly https://www.googleapis.com/auth/chat.messages.create
  BASE_URL: https://chat.googleapis.com
