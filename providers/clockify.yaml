name: Clockify
description: Track time against projects and tasks.
category: Productivity
color: "#03a9f4"
logo: clockify
flow: api_key
inputs:
  host:
    label: Region
    options: [api.clockify.me, euc1.clockify.me, euw2.clockify.me, use2.clockify.me, apse2.clockify.me]
    default: api.clockify.me
  api_key:
    label: API key
    help: Under Preferences, Advanced.
account: {url: "https://${host}/api/v1/user", id: id, label: email}
api:
  base_url: https://${host}/api/v1
  headers: {X-Api-Key: "${access_token}"}
