extends: _google
name: Gmail
description: Search and read mail, and send or label it if you allow that.
color: "#d93025"
logo: gmail
scopes:
  - openid
  - email
  - https://www.googleapis.com/auth/gmail.readonly
optional_scopes:
  - https://www.googleapis.com/auth/gmail.send
  - https://www.googleapis.com/auth/gmail.compose
  - https://www.googleapis.com/auth/gmail.modify
actions: [gmail]
