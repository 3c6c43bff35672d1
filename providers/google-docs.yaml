extends: _google
name: Google Docs
description: Read and write documents, and find them in Drive.
color: "#1a73e8"
logo: googledocs
scopes:
  - openid
  - email
  - https://www.googleapis.com/auth/documents
  - https://www.googleapis.com/auth/drive.readonly
optional_scopes:
  - https://www.googleapis.com/auth/drive.file
  - https://www.googleapis.com/auth/drive
actions: [docs, drive]
