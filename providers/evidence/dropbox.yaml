sources:
  vendor:
    https://github.com/dropbox/dropbox-api-spec/blob/HEAD/users.stone: the account request
    https://github.com/dropbox/dropbox-api-spec/blob/HEAD/files.stone: the scopes
    https://github.com/dropbox/dropbox-api-spec/blob/HEAD/auth.stone: the revoke request
  others:
    https://github.com/simstudioai/sim/blob/HEAD/apps/sim/lib/auth/connectors/providers.ts: the OAuth URLs, PKCE and the account's fields
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the OAuth URLs and the API base
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/dropbox: the content host

consent: https://www.dropbox.com/oauth2/authorize?token_access_type=offline&scope=account_info.read+files.metadata.read+files.content.read
connect:
  - request: POST https://api.dropboxapi.com/oauth2/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","expires_in":14400,"token_type":"bearer","scope":"account_info.read files.content.read files.metadata.read","refresh_token":"RT1","account_id":"dbid:A1","uid":"12345"}'
  - request: POST https://api.dropboxapi.com/2/users/get_current_account
    headers: {Authorization: Bearer AT1}
    reply: '{"account_id":"dbid:A1","email":"ana@acme.example"}'
account: {id: "dbid:A1", label: ana@acme.example}
lifetime: 4h
api: https://api.dropboxapi.com
refresh:
  request: POST https://api.dropboxapi.com/oauth2/token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"access_token":"AT2","expires_in":14400,"token_type":"bearer"}'
dead: {status: 400, reply: '{"error":"invalid_grant"}'}
revoke:
  request: POST https://api.dropboxapi.com/2/auth/token/revoke
  headers: {Authorization: Bearer AT2}
  reply: "null"
revoked: {status: 401, reply: '{"error_summary":"invalid_access_token/","error":{".tag":"invalid_access_token"}}'}
