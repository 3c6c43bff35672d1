name: Brevo
description: Send email and SMS, and manage contacts.
category: Marketing
color: "#0b996e"
logo: brevo
flow: api_key
inputs:
  api_key:
    label: API key
    help: Under SMTP & API, API keys.
account: {url: https://api.brevo.com/v3/account, id: organization_id, label: email}
api:
  base_url: https://api.brevo.com
  headers: {api-key: "${access_token}"}
