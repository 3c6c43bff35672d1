name: Discord
description: Look up a user and their servers.
category: Communication
color: "#5865f2"
logo: discord
setup:
  url: https://discord.com/developers/applications
  notes: Create an application, and add the redirect URI under OAuth2.
scopes: [identify]
optional_scopes: [email, guilds]
scope_labels:
  identify: Know which account is connected
  email: See the account's email address
  guilds: List the account's servers

authorize:
  url: https://discord.com/oauth2/authorize
token:
  url: https://discord.com/api/oauth2/token
  client_auth: basic
account:
  url: https://discord.com/api/users/@me
  id: id
  label: username
revoke:
  url: https://discord.com/api/oauth2/token/revoke
  client_auth: basic
  ends: account
api:
  base_url: https://discord.com/api

methods:
  bot:
    label: Bot token
    flow: api_key
    setup: {url: https://discord.com/developers/applications}
    inputs:
      api_key: {label: Token, help: On the application's Bot page. Invite the bot to your servers too.}
    api:
      headers:
        Authorization: Bot ${access_token}
