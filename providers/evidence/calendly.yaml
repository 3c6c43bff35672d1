sources:
  vendor:
    https://github.com/calendly/buzzwordcrm/blob/HEAD/services/calendlyService.js: the token URL and the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/calendly: the OAuth URLs, PKCE, some scopes, the account's fields and personal tokens
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the OAuth URLs and the account request
unsettled: The revoke request, and the scopes `scheduled_events:read` and `availability:read`.

consent: https://auth.calendly.com/oauth/authorize?scope=users:read+event_types:read+scheduled_events:read
connect:
  - request: POST https://auth.calendly.com/oauth/token
    basic: true
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER&client_id=ID
    reply: '{"token_type":"Bearer","expires_in":7200,"created_at":1548689183,"refresh_token":"RT1","access_token":"AT1","owner":"https://api.calendly.com/users/U1"}'
  - request: GET https://api.calendly.com/users/me
    headers: {Authorization: Bearer AT1}
    reply: '{"resource":{"uri":"https://api.calendly.com/users/U1","email":"ana@acme.example"}}'
account: {id: https://api.calendly.com/users/U1, label: ana@acme.example}
lifetime: 2h
api: https://api.calendly.com
refresh:
  request: POST https://auth.calendly.com/oauth/token
  basic: true
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID
  reply: '{"token_type":"Bearer","expires_in":7200,"refresh_token":"RT2","access_token":"AT2"}'
dead: {status: 400, reply: '{"error":"invalid_grant"}'}
revoke:
  request: POST https://auth.calendly.com/oauth/revoke
  form: token=RT2&client_id=ID&client_secret=SECRET
  reply: '{}'
methods:
  token:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://api.calendly.com/users/me
        headers: {Authorization: Bearer AT1}
        reply: '{"resource":{"uri":"https://api.calendly.com/users/A1","email":"ana@example.com"}}'
    account: {id: "https://api.calendly.com/users/A1", label: ana@example.com}
    api: https://api.calendly.com
