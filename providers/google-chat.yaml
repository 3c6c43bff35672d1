extends: _google
name: Google Chat
description: List spaces and post messages.
color: "#188038"
logo: googlechat
scopes:
  - openid
  - email
  - https://www.googleapis.com/auth/chat.spaces.readonly
  - https://www.googleapis.com/auth/chat.messages.create
optional_scopes:
  - https://www.googleapis.com/auth/chat.messages.readonly
scope_labels:
  https://www.googleapis.com/auth/chat.spaces.readonly: List spaces
  https://www.googleapis.com/auth/chat.messages.create: Post messages
  https://www.googleapis.com/auth/chat.messages.readonly: Read messages
api:
  base_url: https://chat.googleapis.com
