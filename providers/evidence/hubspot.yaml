sources:
  vendor:
    https://github.com/HubSpot/HubSpot-public-api-spec-collection/blob/HEAD/PublicApiSpecs/Auth/Oauth/Rollouts/279897/2026-03/oauth.json: the token, introspection and revoke requests
    https://github.com/HubSpot/HubSpot-public-api-spec-collection/blob/HEAD/PublicApiSpecs/Account/Account%20Info/Rollouts/144923/v3/accountInfo.json: the account request for a private app, and the scope oauth
  others:
    https://github.com/simstudioai/sim/blob/HEAD/apps/sim/lib/oauth/oauth.ts: the scopes
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the authorize URL
unsettled: The error for a dead grant, and whether PKCE is checked.

consent: https://app.hubspot.com/oauth/authorize?scope=oauth+crm.objects.contacts.read
connect:
  - request: POST https://api.hubapi.com/oauth/2026-03/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER&client_id=ID&client_secret=SECRET
    reply: '{"token_type":"bearer","refresh_token":"RT1","access_token":"AT1","hub_id":1234567,"scopes":["oauth","crm.objects.contacts.read"],"expires_in":1800}'
  - request: POST https://api.hubapi.com/oauth/2026-03/token/introspect
    form: token=AT1&token_type_hint=access_token&client_id=ID&client_secret=SECRET
    reply: '{"active":true,"hub_id":1234567,"hub_domain":"acme.example","user":"ana@acme.example"}'
account: {id: "1234567", label: acme.example}
lifetime: 30m
api: https://api.hubapi.com
refresh:
  request: POST https://api.hubapi.com/oauth/2026-03/token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"token_type":"bearer","refresh_token":"RT1","access_token":"AT2","expires_in":1800}'
dead: {status: 400, reply: '{"error":"invalid_grant","error_description":"refresh token is invalid, expired or revoked","status":"BAD_REFRESH_TOKEN"}'}
revoke:
  request: POST https://api.hubapi.com/oauth/2026-03/token/revoke
  form: token=RT1&token_type_hint=refresh_token&client_id=ID&client_secret=SECRET
methods:
  token:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://api.hubapi.com/account-info/v3/details
        headers: {Authorization: Bearer AT1}
        reply: '{"portalId":123,"uiDomain":"app.hubspot.com"}'
    account: {id: "123", label: "123"}
    api: https://api.hubapi.com
