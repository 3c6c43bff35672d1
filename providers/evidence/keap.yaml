sources:
  vendor:
    https://github.com/infusionsoft/keap-sdk: the API base, the OAuth URLs, the account request, its reply
    https://github.com/infusionsoft/infusionsoft-php/blob/HEAD/src/Infusionsoft/Infusionsoft.php: the scopes, client authentication, refreshing, how the key is sent
  others:
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the OAuth URLs

consent: https://accounts.infusionsoft.com/app/oauth/authorize?scope=full
no_pkce: true
connect:
  - request: POST https://api.infusionsoft.com/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":86400}'
  - request: GET https://api.keap.com/crm/rest/v2/oauth/connect/userinfo
    headers: {Authorization: Bearer AT1}
    reply: '{"sub":"7","email":"ana@example.com"}'
account: {id: "7", label: ana@example.com}
lifetime: 24h
api: https://api.keap.com/crm
refresh:
  request: POST https://api.infusionsoft.com/token
  basic: true
  form: grant_type=refresh_token&refresh_token=RT1
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":86400}'
methods:
  key:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://api.keap.com/crm/rest/v2/contacts?page_size=1
        headers: {X-Keap-API-Key: AT1}
        reply: '{"contacts":[]}'
    api: https://api.keap.com/crm
    api_headers: {X-Keap-API-Key: AT1}
