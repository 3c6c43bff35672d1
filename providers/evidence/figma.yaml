sources:
  vendor:
    https://github.com/figma/rest-api-spec/blob/HEAD/openapi/openapi.yaml: the OAuth and refresh URLs, the scopes, the token header and the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/figma: client authentication, PKCE and the account's fields
notes: Keeps one access token per user and app, so a refresh ends the previous one, even another connection's.
unsettled: The error for a dead grant, so one may show as a failing refresh. Some clients refresh at the token URL instead.

consent: https://www.figma.com/oauth?scope=current_user:read+file_content:read
connect:
  - request: POST https://api.figma.com/v1/oauth/token
    basic: true
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER
    reply: '{"user_id_string":"1234567890123456789","access_token":"AT1","token_type":"bearer","expires_in":7776000,"refresh_token":"RT1"}'
  - request: GET https://api.figma.com/v1/me
    headers: {Authorization: Bearer AT1}
    reply: '{"id":"1234567890123456789","email":"ana@acme.example","handle":"Ana"}'
account: {id: "1234567890123456789", label: ana@acme.example}
lifetime: 2160h
api: https://api.figma.com
refresh:
  request: POST https://api.figma.com/v1/oauth/refresh
  basic: true
  form: refresh_token=RT1
  reply: '{"access_token":"AT2","token_type":"bearer","expires_in":7776000}'
methods:
  token:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://api.figma.com/v1/me
        headers: {X-Figma-Token: AT1}
        reply: '{"id":"12","email":"ana@example.com","handle":"Ana"}'
    account: {id: "12", label: ana@example.com}
    api: https://api.figma.com
    api_headers: {X-Figma-Token: AT1}
