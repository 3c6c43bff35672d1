extends: _google
name: Google Tasks
description: Read task lists, and edit them if you allow that.
color: "#1a73e8"
logo: googletasks
scopes:
  - openid
  - email
  - https://www.googleapis.com/auth/tasks.readonly
optional_scopes:
  - https://www.googleapis.com/auth/tasks
scope_labels:
  https://www.googleapis.com/auth/tasks.readonly: Read tasks
  https://www.googleapis.com/auth/tasks: Create and edit tasks
api:
  base_url: https://tasks.googleapis.com
