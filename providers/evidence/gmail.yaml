extends: _google
with:
  SCOPES: https://www.googleapis.com/auth/gmail.readonly
  BASE_URL: https://gmail.googleapis.com
