name: Mailjet
description: Send email and manage contact lists.
category: Communication
color: "#6a4fe0"
flow: api_key
inputs:
  host:
    label: Region
    options: [api.mailjet.com, api.us.mailjet.com]
    default: api.mailjet.com
  public_key:
    label: API key
    pattern: '[^:]+'
    help: On the API Key Management page.
  api_key:
    label: Secret key
    help: Beside the API key.
account:
  url: https://${host}/v3/REST/contact?Limit=1
api:
  base_url: https://${host}
  basic: {user: "${public_key}", password: "${access_token}"}
