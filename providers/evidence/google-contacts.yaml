sources:
  vendor:
    https://pkg.go.dev/google.golang.org/api@v0.317.0/people/v1: the API base and the scopes

extends: _google
with:
  SCOPES: https://www.googleapis.com/auth/contacts.readonly
  BASE_URL: https://people.googleapis.com
