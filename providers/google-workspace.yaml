extends: _google
name: Google Workspace
description: Sheets, Docs and Drive in one consent.
color: "#5f6368"
logo: google
scopes:
  - openid
  - email
  - https://www.googleapis.com/auth/spreadsheets
  - https://www.googleapis.com/auth/drive.readonly
  - https://www.googleapis.com/auth/documents
optional_scopes:
  - https://www.googleapis.com/auth/drive.file
  - https://www.googleapis.com/auth/drive
actions: [sheets, drive, docs]
