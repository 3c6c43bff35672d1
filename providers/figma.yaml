name: Figma
description: Read design files and their comments.
category: Productivity
color: "#7b3fe4"
logo: figma
setup:
  url: https://www.figma.com/developers/apps
  notes: Create an OAuth app with the redirect URI and the same scopes, and publish it.
scopes: [current_user:read, file_content:read]
optional_scopes: [file_metadata:read, file_comments:read, file_comments:write]
scope_labels:
  current_user:read: Know which account is connected
  file_content:read: Read files
  file_metadata:read: See files' details
  file_comments:read: Read comments
  file_comments:write: Post comments

authorize:
  url: https://www.figma.com/oauth
token:
  url: https://api.figma.com/v1/oauth/token
  client_auth: basic
refresh:
  url: https://api.figma.com/v1/oauth/refresh
  params: {grant_type: null}
account:
  url: https://api.figma.com/v1/me
  id: id
  label: email
api:
  base_url: https://api.figma.com

methods:
  token:
    label: Personal access token
    flow: api_key
    inputs:
      api_key: {label: Token, help: "In the account's settings, under Security. Include the scope current_user:read."}
    api:
      headers:
        X-Figma-Token: ${access_token}
