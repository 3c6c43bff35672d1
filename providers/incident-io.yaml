name: incident.io
description: Work with incidents, follow-ups and schedules.
category: IT and security
color: "#f25533"
flow: api_key
setup: {url: https://app.incident.io/settings/api-keys}
inputs:
  api_key:
    label: API key
    help: Under Settings, API keys.
account:
  url: https://api.incident.io/v1/identity
api:
  base_url: https://api.incident.io
