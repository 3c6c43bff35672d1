extends: _google
with:
  SCOPES: https://www.googleapis.com/auth/documents https://www.googleapis.com/auth/drive.readonly
  BASE_URL: https://docs.googleapis.com
