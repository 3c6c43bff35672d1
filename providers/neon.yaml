name: Neon
description: Manage Postgres projects and branches.
category: Development
color: "#00a372"
logo: neon
flow: api_key
inputs:
  api_key:
    label: API key
    help: In the console, under the account's or the organization's settings.
account: {url: https://console.neon.tech/api/v2/auth, id: account_id}
api:
  base_url: https://console.neon.tech/api/v2
