sources:
  vendor:
    https://github.com/intercom/Intercom-OpenAPI/blob/HEAD/descriptions/2.14/api.intercom.io.yaml: the regions, the token header, the account request and its reply
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/intercom: the OAuth URLs
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the OAuth URLs
notes: Input `app_host` for EU and AU workspaces. No refresh token.
unsettled: The revoke request, and whether PKCE is checked.

consent: https://app.intercom.com/oauth
connect:
  - request: POST https://api.intercom.io/auth/eagle/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER&client_id=ID&client_secret=SECRET
    reply: '{"token_type":"Bearer","token":"AT1","access_token":"AT1"}'
  - request: GET https://api.intercom.io/me
    headers: {Authorization: Bearer AT1}
    reply: '{"type":"admin","id":"991","email":"ana@acme.example","app":{"type":"app","id_code":"ws1","name":"Acme","region":"US"}}'
account: {id: ws1, label: Acme}
values: {app_host: app.intercom.com}
api: https://api.intercom.io
revoke:
  request: POST https://api.intercom.io/auth/uninstall
  headers: {Authorization: Bearer AT1}
methods:
  token:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://api.intercom.io/me
        headers: {Authorization: Bearer AT1}
        reply: '{"type":"admin","id":"9","app":{"id_code":"abc1","name":"Acme"}}'
    account: {id: abc1, label: Acme}
    api: https://api.intercom.io
