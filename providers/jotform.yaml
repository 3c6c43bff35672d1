name: Jotform
description: Read forms and their submissions.
category: Productivity
color: "#0a1551"
flow: api_key
inputs:
  api_key: {label: API key, help: "In the account's settings, under API."}
  host: {label: Region, default: api.jotform.com, options: [api.jotform.com, eu-api.jotform.com]}

account:
  url: https://${host}/user
  id: content.username
  label: content.email
api:
  base_url: https://${host}
  headers:
    Apikey: ${access_token}
