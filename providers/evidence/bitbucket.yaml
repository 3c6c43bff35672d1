sources:
  vendor:
    https://github.com/atlassian/atlascode/tree/HEAD/src/atlclients: the OAuth URLs, the API base and the account request
    https://d2syvrqnug8n8q.cloudfront.net/bitbucket-cloud/docs/using-api-tokens: that an API token goes with the account's email (a copy of Atlassian's page)
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/bitbucket: client authentication and the account's fields
    https://github.com/simstudioai/sim/blob/HEAD/apps/sim/lib/auth/connectors/providers.ts: client authentication, and that PKCE is off

consent: https://bitbucket.org/site/oauth2/authorize
no_pkce: true
connect:
  - request: POST https://bitbucket.org/site/oauth2/access_token
    basic: true
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":7200,"token_type":"bearer"}'
  - request: GET https://api.bitbucket.org/2.0/user
    headers: {Authorization: Bearer AT1}
    reply: '{"uuid":"{c7}","display_name":"Ana"}'
account: {id: "{c7}", label: Ana}
lifetime: 2h
api: https://api.bitbucket.org/2.0
refresh:
  request: POST https://bitbucket.org/site/oauth2/access_token
  basic: true
  form: grant_type=refresh_token&refresh_token=RT1
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":7200}'
methods:
  token:
    inputs: {email: ana@example.com, api_key: AT1}
    connect:
      - request: GET https://api.bitbucket.org/2.0/user
        headers: {Authorization: Basic YW5hQGV4YW1wbGUuY29tOkFUMQ==} # ana@example.com:AT1
        reply: '{"uuid":"{c7}","display_name":"Ana"}'
    account: {id: "{c7}", label: Ana}
    values: {email: ana@example.com}
    api: https://api.bitbucket.org/2.0
    api_headers: {Authorization: Basic YW5hQGV4YW1wbGUuY29tOkFUMQ==} # ana@example.com:AT1
