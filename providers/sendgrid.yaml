name: SendGrid
description: Send email, and manage contacts and templates.
category: Communication
color: "#1a82e2"
flow: api_key
inputs:
  api_key: {label: API key, help: "Under Settings, API Keys."}
  host: {label: Region, default: api.sendgrid.com, options: [api.sendgrid.com, api.eu.sendgrid.com]}

account:
  url: https://${host}/v3/scopes
api:
  base_url: https://${host}
