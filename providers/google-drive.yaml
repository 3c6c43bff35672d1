extends: _google
name: Google Drive
description: Find and read files, and add or share them if you allow that.
color: "#b06000"
logo: googledrive
scopes:
  - openid
  - email
  - https://www.googleapis.com/auth/drive.readonly
optional_scopes:
  - https://www.googleapis.com/auth/drive.file
  - https://www.googleapis.com/auth/drive
actions: [drive]
