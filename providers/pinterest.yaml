name: Pinterest
description: Work with boards and Pins.
category: Marketing
color: "#bd081c"
logo: pinterest
setup:
  url: https://developers.pinterest.com/
  notes: >-
    Create an app and add the redirect URI. Pinterest reviews it before it can be
    used.
scopes: [user_accounts:read, boards:read, pins:read]
optional_scopes: [boards:write, pins:write, ads:read]
scope_labels:
  user_accounts:read: See the account's profile
  boards:read: See public boards
  pins:read: See public Pins
  boards:write: Create and edit boards
  pins:write: Create and edit Pins
  ads:read: Read advertising data

authorize:
  url: https://www.pinterest.com/oauth/
  pkce: false
token:
  url: https://api.pinterest.com/v5/oauth/token
  client_auth: basic_raw
account: {url: https://api.pinterest.com/v5/user_account, id: id, label: username}
api:
  base_url: https://api.pinterest.com/v5
