name: Rocketlane
description: Work with customer projects, tasks and time entries.
category: Productivity
color: "#0f62fe"
flow: api_key
inputs:
  api_key:
    label: API key
    help: Under Settings, API.
account:
  url: https://api.rocketlane.com/api/1.0/users?pageSize=1
api:
  base_url: https://api.rocketlane.com/api
  headers: {api-key: "${access_token}"}
