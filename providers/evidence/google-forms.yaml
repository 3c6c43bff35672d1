sources:
  vendor:
    https://pkg.go.dev/google.golang.org/api@v0.317.0/forms/v1: the API base and the scopes

extends: _google
with:
  SCOPES: https://www.googleapis.com/auth/forms.body.readonly https://www.googleapis.com/auth/forms.responses.readonly
  BASE_URL: https://forms.googleapis.com
