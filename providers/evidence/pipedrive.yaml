sources:
  vendor:
    https://github.com/pipedrive/client-nodejs/tree/HEAD/src/versions/v1: the OAuth URLs, client authentication, api_domain, the token header and the account request
  others:
    https://github.com/simstudioai/sim/blob/HEAD/apps/sim/lib/auth/connectors/providers.ts: the account's email
    https://github.com/simstudioai/sim/blob/HEAD/apps/sim/lib/credentials/token-service-accounts/validators/pipedrive.ts: the account's fields
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/pipedrive: where to find a token
unsettled: What else revoking a token ends, so grantd does not revoke.

consent: https://oauth.pipedrive.com/oauth/authorize
no_pkce: true
connect:
  - request: POST https://oauth.pipedrive.com/oauth/token
    basic: true
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK
    reply: '{"access_token":"AT1","token_type":"Bearer","refresh_token":"RT1","scope":"base,deals:read","expires_in":3599,"api_domain":"https://acme.pipedrive.com"}'
  - request: GET https://acme.pipedrive.com/api/v1/users/me
    headers: {Authorization: Bearer AT1}
    reply: '{"success":true,"data":{"id":7,"email":"ana@example.com"}}'
account: {id: "7", label: ana@example.com}
values: {api_domain: "https://acme.pipedrive.com"}
lifetime: 3599s
api: https://acme.pipedrive.com
refresh:
  request: POST https://oauth.pipedrive.com/oauth/token
  basic: true
  form: grant_type=refresh_token&refresh_token=RT1
  reply: '{"access_token":"AT2","refresh_token":"RT1","expires_in":3599,"api_domain":"https://acme.pipedrive.com"}'
methods:
  token:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://api.pipedrive.com/v1/users/me
        headers: {X-Api-Token: AT1}
        reply: '{"success":true,"data":{"id":7,"email":"ana@example.com"}}'
    account: {id: "7", label: ana@example.com}
    api: https://api.pipedrive.com
    api_headers: {X-Api-Token: AT1}
