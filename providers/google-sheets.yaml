extends: _google
name: Google Sheets
description: Read and write spreadsheets, and find them in Drive.
color: "#188038"
logo: googlesheets
scopes:
  - openid
  - email
  - https://www.googleapis.com/auth/spreadsheets
  - https://www.googleapis.com/auth/drive.readonly
optional_scopes:
  - https://www.googleapis.com/auth/drive.file
  - https://www.googleapis.com/auth/drive
actions: [sheets, drive]
