name: lemlist
description: Work with outreach campaigns and their leads.
category: Sales and support
color: "#316bff"
flow: api_key
setup: {url: https://app.lemlist.com/settings/integrations}
inputs:
  api_key: {label: API key, help: "Under Settings, Integrations."}

account:
  url: https://api.lemlist.com/api/team
  id: _id
  label: name
api:
  base_url: https://api.lemlist.com/api
  basic: {user: "", password: "${access_token}"}
