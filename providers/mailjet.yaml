name: Mailjet
description: Send email and manage contact lists.
category: Communication
color: "#6a4fe0"
flow: api_key
inputs:
  public_key:
    label: API key
    pattern: '[^:]+'
    help: On the API Key Management page.
  api_key:
    label: Secret key
    help: Beside the API key.
account:
  url: https://api.mailjet.com/v3/REST/contact?Limit=1
api:
  base_url: https://api.mailjet.com
  basic: {user: "${public_key}", password: "${access_token}"}
