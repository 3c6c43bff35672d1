name: Lever
description: Work with postings, opportunities and interviews.
category: People
color: "#3b4047"
flow: api_key
label: API key
setup: {url: https://hire.lever.co/settings/integrations}
inputs:
  host:
    label: Environment
    options: [api.lever.co, api.eu.lever.co, api.sandbox.lever.co]
    default: api.lever.co
  api_key:
    label: API key
    help: Under Settings, Integrations and API. It must be allowed to list postings.
account:
  url: https://${host}/v1/postings?limit=1
api:
  base_url: https://${host}/v1
  basic: {user: "${access_token}", password: ""}

methods:
  oauth:
    label: Sign in
    flow: authorization_code
    setup:
      url: https://hire.sandbox.lever.co/developer/oauth
      notes: >-
        Lever registers apps for its partners only. Give it the redirect URI and the same
        scopes. A super admin connects.
    scopes: [offline_access, postings:read:admin, opportunities:read:admin]
    optional_scopes: [opportunities:write:admin, interviews:read:admin]
    scope_implies:
      opportunities:write:admin: [opportunities:read:admin]
    scope_labels:
      offline_access: Stay connected
      postings:read:admin: Read job postings
      opportunities:read:admin: Read candidates' opportunities
      opportunities:write:admin: Create and edit them
      interviews:read:admin: Read interviews
    inputs: null
    authorize:
      url: https://auth.lever.co/authorize
      params: {audience: "https://api.lever.co/v1/", prompt: consent}
      pkce: false
    token:
      url: https://auth.lever.co/oauth/token
      encoding: json
    account: {url: "https://api.lever.co/v1/postings?limit=1"}
    api: {base_url: https://api.lever.co/v1, basic: null}
