extends: _google
with:
  SCOPES: https://www.googleapis.com/auth/drive.readonly
  BASE_URL: https://www.googleapis.com
