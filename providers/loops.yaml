name: Loops
description: Send email and events, and manage contacts.
category: Marketing
color: "#fc5200"
logo: loops
flow: api_key
setup: {url: "https://app.loops.so/settings?page=api"}
inputs:
  api_key:
    label: API key
    help: Under Settings, API.
account: {url: https://app.loops.so/api/v1/api-key, label: teamName}
api:
  base_url: https://app.loops.so/api/v1
