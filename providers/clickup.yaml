name: ClickUp
description: Work with tasks, lists and spaces.
category: Productivity
color: "#6647f0"
logo: clickup
setup:
  url: https://developer.clickup.com/docs
  notes: In a workspace's settings, under ClickUp API, create an app with the redirect URI. Each member picks workspaces while connecting.

authorize:
  url: https://app.clickup.com/api
  pkce: false
token:
  url: https://api.clickup.com/api/v2/oauth/token
account:
  url: https://api.clickup.com/api/v2/user
  id: user.id
  label: user.email
api:
  base_url: https://api.clickup.com/api

methods:
  token:
    label: Personal API token
    flow: api_key
    inputs:
      api_key: {label: Token, help: "Under Settings, Apps. It starts with pk_."}
    api:
      headers:
        Authorization: ${access_token}
