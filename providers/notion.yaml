name: Notion
description: Read and edit the pages and databases that you share.
category: Productivity
color: "#191919"
logo: notion
setup:
  url: https://www.notion.so/developers/connections
  notes: >-
    Create a public connection with the redirect URI. Its capabilities stand in
    for scopes, and each member picks pages while connecting.

authorize:
  url: https://api.notion.com/v1/oauth/authorize
  params: {owner: user}
token:
  url: https://api.notion.com/v1/oauth/token
  encoding: json
  client_auth: basic
  headers: &version
    Notion-Version: 2025-09-03
capture:
  workspace_id: {from: token.workspace_id}
# Each user who connects a workspace gets a bot, and tokens, of their own.
account:
  id: bot_id
  former_id: ${workspace_id}
  label: workspace_name
revoke:
  url: https://api.notion.com/v1/oauth/revoke
  encoding: json
  client_auth: basic
  headers: *version
  params:
    token: ${access_token}
  ends: account
api:
  base_url: https://api.notion.com
  default_headers: *version

methods:
  token:
    label: Internal connection's token
    flow: api_key
    setup: {url: https://www.notion.so/developers/connections}
    inputs:
      api_key: {label: Token, help: "Create an internal connection, then share pages with it."}
    account:
      url: https://api.notion.com/v1/users/me
      headers: *version
      id: id
      label: bot.workspace_name
