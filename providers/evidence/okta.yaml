sources:
  vendor:
    https://github.com/okta/okta-management-openapi-spec/blob/HEAD/dist/current/oauth-minimal.yaml: the OAuth URLs, client authentication, the account request, revoking
    https://github.com/okta/okta-sdk-golang: how the key is sent, the scopes
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/okta: the OAuth URLs, the scopes, how the key is sent, the account request, its reply, where to find a key
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, the OAuth URLs
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/okta: how the key is sent

inputs: {domain: acme.okta.com}
consent: https://acme.okta.com/oauth2/v1/authorize?scope=openid+email+offline_access+okta.users.read+okta.groups.read
connect:
  - request: POST https://acme.okta.com/oauth2/v1/token
    basic: true
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":3600,"scope":"openid email offline_access okta.users.read okta.groups.read"}'
  - request: GET https://acme.okta.com/oauth2/v1/userinfo
    headers: {Authorization: Bearer AT1}
    reply: '{"sub":"00u7","email":"ana@example.com"}'
account: {id: 00u7, label: ana@example.com}
values: {domain: acme.okta.com}
lifetime: 1h
api: https://acme.okta.com
refresh:
  request: POST https://acme.okta.com/oauth2/v1/token
  basic: true
  form: grant_type=refresh_token&refresh_token=RT1
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":3600}'
revoke:
  request: POST https://acme.okta.com/oauth2/v1/revoke
  basic: true
  form: token=RT2
methods:
  token:
    inputs: {domain: acme.okta.com, api_key: AT1}
    connect:
      - request: GET https://acme.okta.com/api/v1/users/me
        headers: {Authorization: SSWS AT1}
        reply: '{"id":"00u7","profile":{"login":"ana@example.com"}}'
    account: {id: 00u7, label: ana@example.com}
    values: {domain: acme.okta.com}
    api: https://acme.okta.com
    api_headers: {Authorization: SSWS AT1}
