name: Typeform
description: Read forms and their responses.
category: Marketing
color: "#262627"
logo: typeform
setup:
  url: https://www.typeform.com/developers/
  notes: In the organization's settings, under Developer apps, register an app with the redirect URI and tokens that expire.
scopes: [offline, accounts:read, forms:read, responses:read]
optional_scopes: [forms:write, workspaces:read]
scope_labels:
  offline: Stay connected
  accounts:read: Know which account is connected
  forms:read: Read forms
  forms:write: Create and edit forms
  responses:read: Read responses
  workspaces:read: List workspaces

authorize:
  url: https://api.typeform.com/oauth/authorize
  pkce: false
token:
  url: https://api.typeform.com/oauth/token
account:
  url: https://api.typeform.com/me
  id: email
api:
  base_url: https://api.typeform.com

methods:
  token:
    label: Personal access token
    flow: api_key
    inputs:
      api_key: {label: Token, help: "Under Account, Personal tokens. Include the scope accounts:read."}
      host: {label: Region, default: api.typeform.com, options: [api.typeform.com, api.eu.typeform.com, api.typeform.eu]}
    account:
      url: https://${host}/me
    api:
      base_url: https://${host}
