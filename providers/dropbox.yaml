name: Dropbox
description: List, download and upload files.
category: Files
color: "#0061fe"
logo: dropbox
setup:
  url: https://www.dropbox.com/developers/apps
  notes: >-
    Create a scoped app, add the redirect URI, and tick the same scopes under
    Permissions. The app key and secret are the client id and secret.
scopes: [account_info.read, files.metadata.read, files.content.read]
optional_scopes: [files.content.write]
scope_labels:
  account_info.read: Know which account is connected
  files.metadata.read: List files and folders
  files.content.read: Download files
  files.content.write: Upload and edit files

authorize:
  url: https://www.dropbox.com/oauth2/authorize
  params: {token_access_type: offline}
token:
  url: https://api.dropboxapi.com/oauth2/token
account:
  url: https://api.dropboxapi.com/2/users/get_current_account
  method: POST
  id: account_id
  label: email
revoke:
  url: https://api.dropboxapi.com/2/auth/token/revoke
  client_auth: bearer
  params: {token: null}
api:
  base_url: https://api.dropboxapi.com
  hosts: [content.dropboxapi.com]
