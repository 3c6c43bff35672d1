extends: _google
with:
  SCOPES: https://www.googleapis.com/auth/spreadsheets https://www.googleapis.com/auth/drive.readonly
  BASE_URL: https://sheets.googleapis.com
