sources:
  vendor:
    https://pkg.go.dev/google.golang.org/api@v0.317.0/sheets/v4: the API base and the scopes
    https://pkg.go.dev/google.golang.org/api@v0.317.0/docs/v1: the API base and the scopes
    https://pkg.go.dev/google.golang.org/api@v0.317.0/drive/v3: the API base and the scopes

extends: _google
with:
  SCOPES: https://www.googleapis.com/auth/spreadsheets https://www.googleapis.com/auth/drive.readonly https://www.googleapis.com/auth/documents
  BASE_URL: https://sheets.googleapis.com
