name: Salesforce
description: Query and edit records through the REST API.
category: Sales and support
color: "#0b5cab"
setup:
  url: https://login.salesforce.com/
  notes: >-
    In Setup, create an External Client App with OAuth, the redirect URI, and the
    scopes api, id and refresh_token. Sandboxes sign in at test.salesforce.com.
scopes: [api, id, refresh_token]
scope_labels:
  api: Read and edit the records that the user can
  id: Know which account is connected
  refresh_token: Stay connected
inputs:
  login_host:
    label: Login host
    pattern: '(login|test)\.salesforce\.com|[a-z0-9-]+(\.[a-z]+)?\.my\.(salesforce\.(com|mil)|sfcrmproducts\.cn)'
    default: login.salesforce.com
    example: test.salesforce.com
capture:
  instance_url:
    from: token.instance_url
    pattern: 'https://[a-z0-9.-]+\.(salesforce\.(com|mil)|sfcrmproducts\.cn)'

authorize:
  url: https://${login_host}/services/oauth2/authorize
token:
  url: https://${login_host}/services/oauth2/token
refresh:
  passing_errors: [token request is already being processed]
# Replies give no lifetime, and an admin sets the session's, so assume a short one.
lifetime: 15m
account:
  url: ${instance_url}/services/oauth2/userinfo
  id: sub
  label: preferred_username
revoke:
  url: https://${login_host}/services/oauth2/revoke
  client_auth: none
api:
  base_url: ${instance_url}
