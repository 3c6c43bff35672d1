extends: _google
with:
  SCOPES: https://www.googleapis.com/auth/spreadsheets https://www.googleapis.com/auth/drive.readonly https://www.googleapis.com/auth/documents
  BASE_URL: https://sheets.googleapis.com
