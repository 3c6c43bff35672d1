name: Hunter
description: Find and verify work email addresses.
category: Sales and support
color: "#d9430f"
flow: api_key
inputs:
  api_key: {label: API key, help: On the dashboard's API page.}

account:
  url: https://api.hunter.io/v2/account
api:
  base_url: https://api.hunter.io/v2
  params:
    api_key: ${access_token}
