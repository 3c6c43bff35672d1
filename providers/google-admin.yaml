extends: _google
name: Google Workspace Admin
description: Read a Workspace's users and groups.
color: "#5f6368"
logo: google
scopes:
  - openid
  - email
  - https://www.googleapis.com/auth/admin.directory.user.readonly
  - https://www.googleapis.com/auth/admin.directory.group.readonly
optional_scopes:
  - https://www.googleapis.com/auth/admin.directory.user
  - https://www.googleapis.com/auth/admin.directory.group
scope_labels:
  https://www.googleapis.com/auth/admin.directory.user.readonly: Read users
  https://www.googleapis.com/auth/admin.directory.group.readonly: Read groups
  https://www.googleapis.com/auth/admin.directory.user: Create and edit users
  https://www.googleapis.com/auth/admin.directory.group: Create and edit groups
api:
  base_url: https://admin.googleapis.com
