name: Clockify
description: Track time against projects and tasks.
category: Productivity
color: "#03a9f4"
logo: clockify
flow: api_key
inputs:
  api_key:
    label: API key
    help: Under Preferences, Advanced.
account: {url: https://api.clockify.me/api/v1/user, id: id, label: email}
api:
  base_url: https://api.clockify.me/api/v1
  headers: {X-Api-Key: "${access_token}"}
