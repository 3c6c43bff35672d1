name: ActiveCampaign
description: Work with contacts, lists and automations.
category: Marketing
color: "#004cff"
flow: api_key
inputs:
  account: {label: "Account, before .api-us1.com", pattern: '[a-z0-9][a-z0-9-]*', example: acme, help: "In the API URL under Settings, Developer."}
  api_key: {label: API key, help: Below the API URL.}

account:
  url: https://${account}.api-us1.com/api/3/users/me
  id: ${account}
  label: user.email
api:
  base_url: https://${account}.api-us1.com/api/3
  headers:
    Api-Token: ${access_token}
