name: Clerk
description: Manage an application's users and organizations.
category: IT and security
color: "#6c47ff"
logo: clerk
flow: api_key
inputs:
  api_key:
    label: Secret key
    help: In the dashboard, under API keys. It starts with sk_.
account:
  url: https://api.clerk.com/v1/users?limit=1
api:
  base_url: https://api.clerk.com/v1
