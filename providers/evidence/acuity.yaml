sources:
  vendor:
    https://www.npmjs.com/package/acuityscheduling: the API base, the OAuth URLs, the token request, the scopes, how the key is sent, the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/acuity_scheduling: how the key is sent, the account request, its reply, where to find a key
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the OAuth URLs

consent: https://acuityscheduling.com/oauth2/authorize?scope=api-v1
no_pkce: true
connect:
  - request: POST https://acuityscheduling.com/oauth2/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1"}'
  - request: GET https://acuityscheduling.com/api/v1/me
    headers: {Authorization: Bearer AT1}
    reply: '{"id":7,"email":"ana@example.com"}'
account: {id: "7", label: ana@example.com}
api: https://acuityscheduling.com/api/v1
methods:
  key:
    inputs: {user_id: "7", api_key: AT1}
    connect:
      - request: GET https://acuityscheduling.com/api/v1/me
        headers: {Authorization: Basic NzpBVDE=} # 7:AT1
        reply: '{"id":7,"email":"ana@example.com"}'
    account: {id: "7", label: ana@example.com}
    values: {user_id: "7"}
    api: https://acuityscheduling.com/api/v1
    api_headers: {Authorization: Basic NzpBVDE=} # 7:AT1
