sources:
  vendor:
    https://github.com/supabase/cli/blob/HEAD/packages/api/src/generated/openapi.json: the OAuth URLs, the token request, the account request, its reply
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/supabase: the API base, the OAuth URLs, client authentication, where to find a key
notes: The Management API. For a project's own data, use its key with a generic provider.

consent: https://api.supabase.com/v1/oauth/authorize
connect:
  - request: POST https://api.supabase.com/v1/oauth/token
    basic: true
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":86400}'
  - request: GET https://api.supabase.com/v1/organizations
    headers: {Authorization: Bearer AT1}
    reply: '[{"id":"o1","slug":"o1","name":"Acme"}]'
account: {id: o1, label: Acme}
lifetime: 24h
api: https://api.supabase.com
refresh:
  request: POST https://api.supabase.com/v1/oauth/token
  basic: true
  form: grant_type=refresh_token&refresh_token=RT1
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":86400}'
methods:
  token:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://api.supabase.com/v1/profile
        headers: {Authorization: Bearer AT1}
        reply: '{"gotrue_id":"u7","primary_email":"ana@example.com","username":"ana"}'
    account: {id: u7, label: ana@example.com}
    api: https://api.supabase.com
