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

methods:
  jwt:
    label: Private key (JWT)
    flow: jwt_bearer
    setup:
      url: https://login.salesforce.com/
      notes: >-
        In the External Client App, enable the JWT bearer flow, upload the key's
        certificate, and pre-authorize the user's profile or permission set.
    # The app's own scopes apply.
    scopes: null
    inputs:
      consumer_key: {label: Consumer key, help: "In the app's OAuth settings."}
      username: {label: Username, example: ana@acme.example}
      private_key: {label: Private key, help: The key of the certificate that the app has.}
      audience:
        label: Kind of org
        options: [https://login.salesforce.com, https://test.salesforce.com]
        default: https://login.salesforce.com
        help: test is for sandboxes, with a login host to match.
    jwt:
      alg: RS256
      key: ${private_key}
      claims: {iss: "${consumer_key}", sub: "${username}", aud: "${audience}"}
      lifetime: 3m
    token:
      url: https://${login_host}/services/oauth2/token
    refresh:
      passing_errors: [token request is already being processed]
    lifetime: 15m
  client_credentials:
    label: Client credentials
    flow: client_credentials
    setup:
      url: https://login.salesforce.com/
      notes: In the External Client App, enable the client credentials flow and choose the user that it runs as.
    scopes: null
    inputs:
      login_host:
        label: My Domain host
        default: null
        example: acme.my.salesforce.com
      client_id: {label: Consumer key, help: "In the app's OAuth settings."}
      client_secret: {label: Consumer secret}
    refresh:
      passing_errors: [token request is already being processed]
    lifetime: 15m
