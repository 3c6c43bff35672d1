extends: _google
with:
  SCOPES: https://www.googleapis.com/auth/calendar.readonly
  BASE_URL: https://www.googleapis.com
