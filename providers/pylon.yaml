name: Pylon
description: Work with support issues, accounts and contacts.
category: Sales and support
color: "#5b0eff"
flow: api_key
setup: {url: https://app.usepylon.com/settings/api-tokens}
inputs:
  host:
    label: Region
    options: [api.usepylon.com, api.eu.usepylon.com]
    default: api.usepylon.com
  api_key:
    label: API token
    help: Under Settings, API tokens.
account: {url: "https://${host}/me", label: data.name}
api:
  base_url: https://${host}
