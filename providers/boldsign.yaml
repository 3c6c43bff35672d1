name: BoldSign
description: Send documents for signature and follow them.
category: Files
color: "#fe4901"
flow: api_key
label: API key
inputs:
  host:
    label: Region
    options: [api.boldsign.com, api-eu.boldsign.com, api-ca.boldsign.com, api-au.boldsign.com]
    default: api.boldsign.com
  api_key:
    label: API key
    help: Under API, API Key.
account:
  url: https://${host}/v1/plan/apiCreditsCount
api:
  base_url: https://${host}
  headers: {X-API-KEY: "${access_token}"}

methods:
  oauth:
    label: Sign in, US region
    flow: authorization_code
    setup:
      url: https://developers.boldsign.com/authentication/OAuth-2.0/
      notes: Under API, OAuth Apps, an admin creates an app with the redirect URI.
    scopes: [openid, offline_access, BoldSign.Documents.All]
    optional_scopes: [BoldSign.Templates.All]
    scope_labels:
      openid: Know who signed in
      offline_access: Stay connected
      BoldSign.Documents.All: Read and send documents
      BoldSign.Templates.All: Read and edit templates
    inputs: null
    authorize:
      url: https://account.boldsign.com/connect/authorize
    token:
      url: https://account.boldsign.com/connect/token
    account: null
    api: {base_url: https://api.boldsign.com, headers: null}
