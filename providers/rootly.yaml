name: Rootly
description: Work with incidents, alerts and on-call schedules.
category: IT and security
color: "#7748f6"
flow: api_key
inputs:
  api_key:
    label: API key
    help: Under Organization Settings, API Keys.
account:
  url: https://api.rootly.com/v1/users/me
  headers: {Accept: application/vnd.api+json}
  id: data.id
  label: data.attributes.email
api:
  base_url: https://api.rootly.com
