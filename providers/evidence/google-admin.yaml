sources:
  vendor:
    https://pkg.go.dev/google.golang.org/api@v0.317.0/admin/directory/v1: the API base and the scopes

extends: _google
with:
  SCOPES: https://www.googleapis.com/auth/admin.directory.user.readonly https://www.googleapis.com/auth/admin.directory.group.readonly
  BASE_URL: https://admin.googleapis.com
