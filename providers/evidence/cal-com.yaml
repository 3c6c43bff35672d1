sources:
  vendor:
    https://github.com/calcom/cal.com/blob/HEAD/docs/api-reference/v2/oauth.mdx: the OAuth URLs, client authentication, the scopes, approval of clients
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/cal: the OAuth URLs, the account request, its reply
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/lib/auth/connectors: the account request, its reply
    https://www.mintlify.com/calcom/cal.com/api/authentication: how the key is sent
notes: Most endpoints want a cal-api-version header of their own; send it with each call.

consent: https://app.cal.com/auth/oauth2/authorize?scope=PROFILE_READ+BOOKING_READ+EVENT_TYPE_READ
no_pkce: true
connect:
  - request: POST https://api.cal.com/v2/auth/oauth2/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":1800}'
  - request: GET https://api.cal.com/v2/me
    headers: {Authorization: Bearer AT1}
    reply: '{"status":"success","data":{"id":7,"email":"ana@example.com"}}'
account: {id: "7", label: ana@example.com}
lifetime: 30m
api: https://api.cal.com
refresh:
  request: POST https://api.cal.com/v2/auth/oauth2/token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":1800}'
methods:
  key:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://api.cal.com/v2/me
        headers: {Authorization: Bearer AT1}
        reply: '{"status":"success","data":{"id":7,"email":"ana@example.com"}}'
    account: {id: "7", label: ana@example.com}
    api: https://api.cal.com
