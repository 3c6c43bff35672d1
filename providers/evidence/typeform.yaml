sources:
  vendor:
    https://www.typeform.com/developers/get-started/scopes/: the authorize URL, the scopes and the account request
    https://github.com/Typeform/js-api-client/blob/HEAD/README.md: the regions
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/typeform: the token URL and the account's fields
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the OAuth URLs
notes: Accounts in the EU data center need the method `token`.

consent: https://api.typeform.com/oauth/authorize?scope=offline+accounts:read+forms:read+responses:read
no_pkce: true
connect:
  - request: POST https://api.typeform.com/oauth/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","token_type":"Bearer","refresh_token":"RT1","expires_in":604800}'
  - request: GET https://api.typeform.com/me
    headers: {Authorization: Bearer AT1}
    reply: '{"alias":"Ana","email":"ana@example.com"}'
account: {id: ana@example.com, label: ana@example.com}
lifetime: 168h
api: https://api.typeform.com
refresh:
  request: POST https://api.typeform.com/oauth/token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":604800}'
methods:
  token:
    inputs: {api_key: AT1, host: api.eu.typeform.com}
    connect:
      - request: GET https://api.eu.typeform.com/me
        headers: {Authorization: Bearer AT1}
        reply: '{"alias":"Ana","email":"ana@example.com"}'
    account: {id: ana@example.com, label: ana@example.com}
    values: {host: api.eu.typeform.com}
    api: https://api.eu.typeform.com
