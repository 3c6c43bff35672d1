sources:
  vendor:
    https://www.npmjs.com/package/fathom-typescript: the API base, the OAuth URLs, the token request, refreshing, how the key is sent, the account request
    https://developers.fathom.ai/sdks/oauth.md: the scopes
  others:
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/fathom: the API base, how the key is sent
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, how the key is sent
notes: The meeting notetaker, not Fathom Analytics.

consent: https://fathom.video/external/v1/oauth2/authorize?scope=public_api
no_pkce: true
connect:
  - request: POST https://fathom.video/external/v1/oauth2/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":3600}'
  - request: GET https://api.fathom.ai/external/v1/meetings
    headers: {Authorization: Bearer AT1}
    reply: '{"items":[]}'
lifetime: 1h
api: https://api.fathom.ai/external/v1
refresh:
  request: POST https://fathom.video/external/v1/oauth2/token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":3600}'
methods:
  key:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://api.fathom.ai/external/v1/meetings
        headers: {X-Api-Key: AT1}
        reply: '{"items":[]}'
    api: https://api.fathom.ai/external/v1
    api_headers: {X-Api-Key: AT1}
