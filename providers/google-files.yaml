extends: _google
name: Google Files
description: Work on the spreadsheets, documents and files that you pick, and no others.
color: "#00796b"
logo: googledrive
setup:
  notes: >-
    Create an OAuth client of type Web application with this redirect URI, and
    enable the Picker, Drive, Sheets and Docs APIs in the same project. Google
    does not review the one scope that this provider asks for. Make the app
    Internal or publish it: in Testing, its connections end after seven days.
# Google shows the Picker only if this is the one scope, so there is no openid.
scopes:
  - https://www.googleapis.com/auth/drive.file
authorize:
  params:
    trigger_onepick: "true"
    allow_multiple: "true"
    allow_folder_selection: "true"
account:
  endpoint: drive
  url: about?fields=user
  id: user.permissionId
  label: user.emailAddress
actions: [sheets, docs, drive]
# A service account cannot use the Picker.
methods: null
scope_labels:
  https://www.googleapis.com/auth/drive.file: Read and edit the files that are picked for grantd, or that it makes
